# SPDX-License-Identifier: GPL-3.0-or-later
"""Results as VTK's data."""
from typing import Any, Dict, List

import numpy as np
from vtkmodules.vtkCommonCore import vtkBitArray
from vtkmodules.vtkCommonDataModel import VTK_LINE, VTK_POLYGON, VTK_POLYHEDRON, VTK_TETRA, VTK_TRIANGLE

from .._library import Array, Result
from .arrays import GHOSTS, Column, attach, ghosts_of, new_cells, new_points, scalars_among, to_numpy
from .execution import Execution
from .leaves import CELLS, HIDDEN_CELL, HIDDEN_POINT, POINTS, Leaf, cells_of, copy_structure


def decode(ranks: Array, classes: Array, null: float) -> Array:
    """Where there is no class: `null`, or 0 if an integer type cannot hold that, or empty text."""
    kind = classes.dtype
    fits = kind.kind == "f" or kind.kind in "iu" and np.iinfo(kind).min <= null <= np.iinfo(kind).max
    labels = np.concatenate([classes, np.array([null if fits else "" if kind == object else 0], kind)])
    return labels[np.nan_to_num(ranks, nan=-1).astype(int)]


def hide(attributes: Any, invalid: Array, flag: int) -> None:
    attributes.AddArray(Column(GHOSTS, ghosts_of(attributes, len(invalid)) | invalid * np.uint8(flag)).to_vtk())


def cells_with(points: Array, mesh: Any) -> Array:
    """Which cells have any of the flagged points."""
    if mesh.IsA("vtkImageData") and len(points):
        cells = points.reshape(mesh.GetDimensions()[::-1])
        for _ in range(3):
            cells = np.moveaxis(cells[1:] | cells[:-1] if len(cells) > 1 else cells, 0, 2)
        return cells.ravel()
    _, offsets, corners = cells_of(mesh)
    return np.diff(np.r_[0, np.cumsum(points[corners])][offsets]) > 0


def mark_blanks(leaf: Leaf, invalid: Array, output: Any) -> None:
    if leaf.nodes:
        mask = vtkBitArray()
        masked = np.zeros(leaf.count, np.uint8)
        given = to_numpy(leaf.data.GetMask()).ravel()[:leaf.count] if leaf.data.HasMask() else masked[:0]
        masked[:len(given)] = given
        mask.DeepCopy(Column("", masked | leaf.nodes[1] & invalid).to_vtk())
        output.SetMask(mask)
        return
    cells = invalid
    if leaf.where == POINTS:
        cells = cells_with(invalid, output)
        hide(output.GetPointData(), invalid, HIDDEN_POINT)
    hide(output.GetCellData(), cells, HIDDEN_CELL)


def add_at_samples(execution: Execution, columns: List[Column], output: Any) -> None:
    """Makes `output` the input with further arrays. Points that are no samples get NaN."""
    rows, leaves = execution.samples.of_points(), iter(execution.samples.leaves)
    for copy in copy_structure(execution.data, execution.where, output):
        if not (copy.GetNumberOfCells() if execution.where == CELLS else copy.GetNumberOfPoints()):
            continue
        leaf = next(leaves)
        for where in (POINTS, CELLS):
            if leaf.data.GetAttributes(where):
                copy.GetAttributes(where).ShallowCopy(leaf.data.GetAttributes(where))
        copy.GetFieldData().PassData(leaf.data.GetFieldData())
        own, rows, attributes = rows[:leaf.count], rows[leaf.count:], copy.GetAttributes(execution.where)
        attach([column.like(np.where(own[:, None] < 0, column.values.dtype.type("nan"), column.values[own]))
                for column in columns], attributes)
        if columns and not attributes.GetScalars() and columns[0].values.shape[1] <= 3:
            attributes.SetActiveScalars(columns[0].name)
    output.GetFieldData().PassData(execution.data.GetFieldData())
    execution.label(output)


def merge_values(columns: List[Column], found: Result) -> None:
    """An array keeps its type unless that cannot hold a mean."""
    merged, values = found.numbers("merged", int), found.numbers("values")
    for column in columns if len(merged) else ():
        size = len(merged) * column.values.shape[1]
        own, values = values[:size].reshape(len(merged), -1), values[size:]
        keeps = column.values.dtype == np.float32 or (own == np.floor(own)).all()
        column.values = column.values.astype(column.values.dtype if keeps else float)
        column.values[merged] = own


def add_rows(execution: Execution, rows: Array, attributes: Any, on_lines: Array, values: Dict[str, Array]) -> None:
    """The rows `on_lines` are no samples. Arrays of floats have `values` there, and others the nearest sample's."""
    columns = [column.like(column.values[rows]) for column in execution.samples.columns.values() if not column.fault]
    ids = execution.samples.ids[rows]
    ids[on_lines] = -1
    for column in columns:
        if column.name in values and column.values.dtype.kind == "f":
            column.values[on_lines] = values[column.name]
    attach([*columns, Column("SampleId", ids, ids=True)], attributes, all_roles=True)
    scalars = scalars_among([column for column in columns if execution.uses[column.name][1]])
    if scalars:
        attributes.SetActiveScalars(scalars.name)


def set_polyhedra(grid: Any, sizes: Array, counts: Array, lengths: Array, points: Array) -> None:
    """Cells with `sizes` points of their own and `counts` faces, which have `lengths` of those `points`."""
    types = Column("", np.full(len(sizes), VTK_POLYHEDRON, np.uint8)).to_vtk()
    cells = new_cells(sizes, np.arange(sizes.sum()))
    if hasattr(grid, "SetPolyhedralCells"):  # ParaView 5.13 has it before VTK 9.4, and crashes in the older way
        grid.SetPolyhedralCells(types, cells, new_cells(counts, np.arange(len(lengths))), new_cells(lengths, points))
        return
    # One stream has each cell's number of faces, and then each face's length and points.
    faces = np.insert(points, np.cumsum(lengths) - lengths, lengths)
    starts = np.r_[0, np.cumsum(lengths + 1)][np.cumsum(counts) - counts]
    grid.SetCells(types, cells, *(Column("", ids.astype(np.int64), ids=True).to_vtk()
                                  for ids in (starts + np.arange(len(counts)), np.insert(faces, starts, counts))))


def write_tessellation(execution: Execution, fields: List[Column], found: Result, simplices: Any, cells: Any) -> None:
    dimension, corners = int(found.numbers("dimension")[0]), found.numbers("corners", int)
    simplices.SetPoints(new_points(found.numbers("points")))
    simplices.SetCells([VTK_LINE, VTK_TRIANGLE, VTK_TETRA][dimension - 1],
                       new_cells(np.full(len(corners) // (dimension + 1), dimension + 1), corners))
    on_lines, widths = found.numbers("line_points", int), [field.values.shape[1] for field in fields]
    parts = np.split(found.numbers("line_values"), len(on_lines) * np.cumsum(widths, dtype=int))
    add_rows(execution, found.numbers("rows", int), simplices.GetPointData(), on_lines,
             {field.name: part.reshape(-1, width) for field, part, width in zip(fields, parts, widths)})
    sizes = found.numbers("cell_sizes", int)
    cells.SetPoints(new_points(found.numbers("cell_points")))
    if dimension < 3:
        cells.SetCells([VTK_LINE, VTK_POLYGON][dimension - 1], new_cells(sizes, np.arange(sizes.sum())))
    else:
        set_polyhedra(cells, sizes, *(found.numbers(f"face_{part}", int) for part in ("counts", "lengths", "points")))
    add_rows(execution, found.numbers("cell_samples", int), cells.GetCellData(), on_lines[:0], {})
