# SPDX-License-Identifier: GPL-3.0-or-later
"""The points of all leaves as one table, without ghost duplicates and hidden points."""
from typing import Dict, List, Optional

import numpy as np

from .._library import Array, floats
from .arrays import Column, columns_of
from .leaves import POINTS, Leaf, cells_of


def joined(parts: List[Array]) -> Array:
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def join_columns(parts: List[Optional[Column]], counts: List[int]) -> Column:
    """Where a leaf lacks the array, it is NaN or empty text."""
    given = [part for part in parts if part]
    first = given[0]
    if any((part.textual, part.values.shape[1]) != (first.textual, first.values.shape[1]) for part in given):
        return Column(first.name, np.zeros((sum(counts), 1)), fault="differs from block to block in its kind or "
                      "number of components. Rename it in some blocks")
    kind = object if first.textual else np.float32 if first.values.dtype == np.float32 else float
    column = first.like(joined([part.values if part else np.full((count, first.values.shape[1]),
                                                                 "" if first.textual else np.nan, kind)
                                for part, count in zip(parts, counts)]))
    column.fault = max(part.fault for part in given)
    return column


def is_mesh(leaf: Leaf) -> bool:
    return leaf.where == POINTS and bool((cells_of(leaf.data)[0] > 2).any())  # more than vertices


class Samples:
    def __init__(self, leaves: List[Leaf], shared_once: bool) -> None:
        """With `shared_once`, a point that several pieces of a mesh have alike is one sample."""
        self.leaves = [leaf for leaf in leaves if leaf.count]
        counts = [leaf.count for leaf in self.leaves]
        tables = [columns_of(leaf.attributes, leaf.count) for leaf in self.leaves]
        columns = {name: join_columns([table.get(name) for table in tables], counts)
                   for name in {name: 0 for table in tables for name in table}}
        self._all = floats(joined([leaf.points for leaf in self.leaves] or [np.zeros((0, 3))]))
        kept = joined([leaf.shown for leaf in self.leaves] or [np.zeros(0, bool)])
        if shared_once and len(counts) > 1:
            rows = np.flatnonzero(kept & np.repeat([is_mesh(leaf) for leaf in self.leaves], counts))
            alike = np.hstack([self._all, *(column.values for column in columns.values()
                                            if not column.textual and not column.ids)])[rows]
            _, first, group = np.unique(np.nan_to_num(alike, nan=np.inf), axis=0, return_index=True,
                                        return_inverse=True)
            piece = np.repeat(np.arange(len(counts)), counts)[rows]
            kept[rows[piece[first][group.ravel()] < piece]] = False
        self.ids = np.flatnonzero(kept)
        self._rows = slice(None) if kept.all() else self.ids
        self.points = self._all[self._rows]
        self.rounded = any(leaf.rounded for leaf in self.leaves)
        self.columns: Dict[str, Column] = {name: column.like(column.values[self._rows])
                                           for name, column in columns.items()}

    def pick(self, parts: List[Array]) -> Array:
        """The samples' rows, from an array for each leaf."""
        return floats(joined(parts)[self._rows])

    def of_points(self) -> Array:
        """For each point of all leaves, its sample. A ghost duplicate has one at its place; any other has -1."""
        samples = np.full(len(self._all), -1)
        samples[self.ids] = np.arange(len(self.ids))
        ghosts = np.flatnonzero((samples < 0) & ~joined([leaf.hidden for leaf in self.leaves]))
        if len(ghosts):
            _, first, group = np.unique(np.vstack([self.points, self._all[ghosts]]), axis=0, return_index=True,
                                        return_inverse=True)
            found = first[group.ravel()[len(self.ids):]]
            samples[ghosts] = np.where(found < len(self.ids), found, -1)
        return samples
