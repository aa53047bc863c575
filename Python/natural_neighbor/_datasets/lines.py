# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries, faults and breaklines from datasets, and for them."""
import dataclasses
from typing import Any, Dict, List

import numpy as np
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

from .. import _lines
from .._library import Array, floats
from .._lines import Runs
from .._task import Task
from .arrays import columns_of, ghosts_of, offsets_and_corners
from .leaves import DUPLICATE, HIDDEN_CELL, POINTS, Leaf, blocks_of


def surface_of(block: Any) -> Any:
    if block.IsA("vtkPolyData"):
        return block
    surface = vtkDataSetSurfaceFilter()
    surface.SetInputData(block)
    surface.Update()
    return surface.GetOutput()


def runs_of_mesh(mesh: Any) -> Runs:
    flags = ghosts_of(mesh.GetCellData(), mesh.GetNumberOfCells())[mesh.GetNumberOfVerts():]
    rows, sizes, polygon = [], [], []
    for kind, cells in enumerate((mesh.GetLines(), mesh.GetPolys(), mesh.GetStrips())):
        offsets, corners = offsets_and_corners(cells)
        counts = np.diff(offsets)
        shown, flags = (flags[:len(counts)] & (DUPLICATE | HIDDEN_CELL) == 0) & (counts > 1), flags[len(counts):]
        at, counts = np.flatnonzero(np.repeat(shown, counts)), counts[shown]
        if kind == 2:  # a strip has a triangle from each point but its last two
            at = at[at + 2 < np.repeat(offsets[1:][shown], counts)]
            at, counts = (at[:, None] + np.arange(3)).ravel(), np.full(len(at), 3)
        rows.append(corners[at])
        sizes.append(counts)
        polygon.append(np.full(len(counts), kind > 0))
    leaf, points = Leaf(mesh, POINTS), np.concatenate(rows)
    named = {name: column.values[points] for name, column in columns_of(leaf.attributes, leaf.count).items()
             if not (column.textual or column.fault)}
    return Runs(leaf.points[points], np.concatenate(sizes), np.concatenate(polygon), named, True, leaf.rounded)


def runs_of(name: str, data: Any) -> List[Runs]:
    """One for each block. `name` is one of KINDS, or "cells" for the samples' own."""
    meshes = [surface_of(block) for block in blocks_of(data) if block.IsA("vtkDataSet")]
    parts = [runs_of_mesh(mesh) for mesh in meshes]
    if name != "cells" and not any(len(part.sizes) for part in parts) and (
            name == "boundary" or any(mesh.GetNumberOfPoints() for mesh in meshes)):
        raise ValueError(f"The input {name.capitalize()} has neither lines nor polygons. Choose one that has, such as "
                         "a Poly Line Source, or none.")
    return parts


def with_arrays(name: str, part: Runs, widths: Dict[str, int]) -> Runs:
    """Gives the table three coordinates, and then the arrays of these names and widths, or NaN."""
    count, given = part.table.shape
    if given > 3 and given != 3 + sum(widths.values()):
        after = f", and then {', '.join(map(repr, widths))}: {3 + sum(widths.values())} in all" if widths else ""
        raise ValueError(f"The rows of {name} have {given} numbers. Give x, y and z{after}.")
    named = [part.named[key] if key in part.named and part.named[key].shape[1] == width
             else np.full((count, width), np.nan) for key, width in widths.items()]
    return part if given > 3 else dataclasses.replace(
        part, table=np.hstack([part.table, np.zeros((count, 3 - given)), *named]))


def add_lines(task: Task, name: str, lines: Any, widths: Dict[str, int]) -> Array:
    """`widths` has the arrays that are interpolated. Returns the points."""
    widths = widths if name == "breaklines" else {}
    parts = [with_arrays(name, part, widths) for part in _lines.read(name, lines, arrays=list(widths))]
    if not parts:
        return np.zeros((0, 3))
    table = _lines.add_to(task, name, parts, 3)
    if name == "cells":
        task.blocks(np.cumsum([np.count_nonzero(part.polygon) for part in parts]))
    for key, values in zip(widths, np.split(table[:, 3:], np.cumsum(list(widths.values()), dtype=int), axis=1)):
        if np.isfinite(values).any():
            task.line_values(key, floats(values))
    return table[:, :3]
