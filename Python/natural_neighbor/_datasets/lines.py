# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries, faults and breaklines, from any dataset."""
from typing import Any, Dict, List, Tuple

import numpy as np
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

from .. import _lines
from .._library import Array, floats
from .._task import Task
from .arrays import Column, columns_of, ghosts_of, to_numpy
from .leaves import DUPLICATE, HIDDEN_CELL, POINTS, Leaf, blocks_of

Run = Tuple[Array, bool]  # a row for each point, with its values; and whether it is a polygon


def surface_of(block: Any) -> Any:
    if block.IsA("vtkPolyData"):
        return block
    surface = vtkDataSetSurfaceFilter()
    surface.SetInputData(block)
    surface.Update()
    return surface.GetOutput()


def runs_of(mesh: Any, wanted: List[Column]) -> List[Run]:
    leaf = Leaf(mesh, POINTS)
    own = columns_of(leaf.attributes, leaf.count)
    table = np.hstack([leaf.points.astype(float), *(
        own[column.name].values if column.name in own and not own[column.name].textual
        and own[column.name].values.shape[1] == column.values.shape[1]
        else np.full((leaf.count, column.values.shape[1]), np.nan) for column in wanted)])
    flags = iter(ghosts_of(mesh.GetCellData(), mesh.GetNumberOfCells())[mesh.GetNumberOfVerts():])
    runs: List[Run] = []
    for kind, cells in enumerate((mesh.GetLines(), mesh.GetPolys(), mesh.GetStrips())):
        if not cells.GetNumberOfCells():
            continue
        offsets, corners = (to_numpy(ids).ravel() for ids in (cells.GetOffsetsArray(), cells.GetConnectivityArray()))
        for rows, flag in zip(np.split(table[corners], offsets[1:-1]), flags):
            parts = [rows[at:at + 3] for at in range(len(rows) - 2)] if kind == 2 else [rows]
            runs += [(part, kind > 0) for part in parts if len(part) > 1 and not flag & (DUPLICATE | HIDDEN_CELL)]
    return runs


def add_dataset(task: Task, name: str, data: Any, columns: Dict[str, Column]) -> Array:
    """`name` is one of KINDS, or "cells" for the samples' own. Returns the points."""
    wanted = [column for column in columns.values() if name == "breaklines" and not column.textual]
    meshes = [surface_of(block) for block in blocks_of(data) if block.IsA("vtkDataSet")]
    blocks = [runs_of(mesh, wanted) for mesh in meshes]
    runs = [run for block in blocks for run in block]
    if not runs and name != "cells" and (name == "boundary" or any(mesh.GetNumberOfPoints() for mesh in meshes)):
        raise ValueError(f"The input {name.capitalize()} has neither lines nor polygons. Choose one that has, such as "
                         "a Poly Line Source, or none.")
    groups = {_lines.POLYGONS: [rows for rows, polygon in runs if polygon],
              _lines.RINGS: [rows for rows, polygon in runs if not polygon and name == "boundary"]}
    if name in ("faults", "breaklines"):
        groups = {_lines.KINDS[name]: [np.vstack([rows, rows[:int(polygon)]]) for rows, polygon in runs]}
    for kind, group in groups.items():
        table = np.concatenate([np.zeros((0, 3 + sum(column.values.shape[1] for column in wanted))), *group])
        task.lines(kind, floats(table[:, :3]), np.cumsum([len(rows) for rows in group]),
                   any(Leaf(mesh, POINTS).rounded for mesh in meshes))
    if name == "cells":
        task.blocks(np.cumsum([sum(polygon for _, polygon in block) for block in blocks]))
    parts = np.split(table[:, 3:], np.cumsum([column.values.shape[1] for column in wanted], dtype=int), axis=1)
    for column, values in zip(wanted, parts):
        if np.isfinite(values).any():
            task.line_values(column.name, floats(values))
    return table[:, :3]
