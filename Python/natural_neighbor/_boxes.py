# SPDX-License-Identifier: GPL-3.0-or-later
"""The boxes around queries that form a grid, which may be small or uneven."""
from typing import List, Tuple

import numpy as np

from ._library import Array, Cells, boxes_of, grid_of, parts_of
from ._shapes import even_step


def axes_of(points: Array, shape: Tuple[int, ...]) -> List[Tuple[int, Array]]:
    """For each index with several points: the coordinate that runs along it, and its values."""
    table = points.reshape(*(size for size in shape if size > 1), points.shape[1])
    axes = []
    for index in range(table.ndim - 1):
        line = table[tuple(slice(None) if other == index else 0 for other in range(table.ndim - 1))]
        along = int(np.argmax(line[0] != line[-1]))
        axes.append((along, line[:, along].astype(float)))
    expected = np.broadcast_to(points[0].astype(float), table.shape).copy()
    for (along, _), values in zip(axes, np.meshgrid(*(line for _, line in axes), indexing="ij", sparse=True)):
        expected[..., along] = values
    ordered = all((np.diff(line) > 0).all() or (np.diff(line) < 0).all() for _, line in axes)
    if not axes or not ordered or len(dict(axes)) < len(axes) or not (expected == table).all():
        raise ValueError("cell_averages needs cells, and only the points of a grid have boxes around them. Give the "
                         "queries as meshgrid makes them, or use grid, or resample onto a mesh's cells.")
    return axes


def cells_around(points: Array, shape: Tuple[int, ...]) -> Cells:
    """Each box reaches halfway to the next point, and as far past the last."""
    axes, origin = axes_of(points, shape), np.r_[points[0], 0, 0][:3].astype(float)
    sizes = [len(line) for _, line in axes]
    steps = [even_step(line) for _, line in axes]
    if all(steps):
        vectors = [np.eye(3)[along] * step for (along, _), step in zip(axes, steps)][::-1]
        return boxes_of(grid_of(origin, [*vectors, np.zeros(3), np.zeros(3)][:3], [*sizes[::-1], 1, 1][:3]),
                        [axis >= len(axes) for axis in range(3)])
    edges = [np.r_[1.5 * line[0] - line[1] / 2, (line[1:] + line[:-1]) / 2, 1.5 * line[-1] - line[-2] / 2]
             for _, line in axes]
    corners = np.broadcast_to(origin, (*map(len, edges), 3)).copy()
    for (along, _), values in zip(axes, np.meshgrid(*edges, indexing="ij", sparse=True)):
        corners[..., along] = values
    numbers = np.arange(corners.size // 3).reshape(corners.shape[:-1])
    parts = [numbers[tuple(slice(corner >> index & 1, size + (corner >> index & 1))
                           for index, size in enumerate(sizes))].ravel() for corner in range(8)]
    return parts_of(corners.reshape(-1, 3), np.column_stack(parts), np.arange(len(points)), len(points))
