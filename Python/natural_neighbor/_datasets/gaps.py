# SPDX-License-Identifier: GPL-3.0-or-later
"""Fill Gaps: a dataset's known values are resampled at its gaps, and written into a copy."""
from typing import Any, Dict, List, Optional

import numpy as np
from vtkmodules.vtkCommonCore import vtkBitArray, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkPolyData

from .. import _task
from .._library import Array
from .._table import plain
from . import filters, writing
from .arrays import GHOSTS, Column, attach, columns_of, ghosts_of, to_numpy
from .execution import Execution, configure, has_values, location_in
from .leaves import CELLS, HIDDEN_CELL, HIDDEN_POINT, POINTS, Leaf, copy_structure, leaves_of
from .normals import normals_of

MASK = "vtkValidPointMask"


class Gaps:
    """Where a leaf lacks values in the arrays that a task's settings choose."""

    def __init__(self, leaf: Leaf, task: _task.Task) -> None:
        self.leaf, self.columns = leaf, columns_of(leaf.attributes, leaf.count)
        self.chosen = [column for column in self.columns.values()
                       if task.offer(column.name, not column.textual and not column.ids)[0]]
        mask = self.columns.get(MASK)
        self.masked = mask.values[:, 0] == 0 if mask and not mask.fault else np.zeros(leaf.count, bool)
        self.absent, lacking = self.masked | leaf.hidden, self.masked.copy()
        for values in (column.checked() for column in self.chosen):
            if values.dtype.kind in "fO":
                unusable = np.flatnonzero((~np.isfinite(values) if values.dtype.kind == "f" else values == "").any(1))
                self.absent[unusable] = True
                lacking[unusable] |= (values[unusable] != values[unusable]).any(1)
        self.rows = np.flatnonzero(lacking)

    def cloud(self, rows: Array, with_arrays: bool) -> Any:
        if self.leaf.data.IsA("vtkImageData"):
            origin, steps, dimensions, first = self.leaf.lattice()
            places = origin + (np.column_stack(np.unravel_index(rows, np.maximum(1, dimensions), "F")) + first) @ steps
        else:
            places = self.leaf.points[rows]
        cloud = vtkPolyData()
        cloud.SetPoints(vtkPoints())
        cloud.GetPoints().SetData(Column("Points", places).to_vtk())
        if with_arrays:
            attach([column.like(column.values[rows]) for column in self.columns.values() if not column.fault],
                   cloud.GetPointData(), all_roles=True)
        return cloud

    def samples(self, task: Optional[_task.Task]) -> Any:
        """The known points; with a task, only those of an image that its settings need."""
        rows = task.around_gaps(self.absent.reshape(self.leaf.lattice()[2][::-1])) if task else None
        known = self.leaf.shown & ~self.masked
        return self.cloud(np.flatnonzero(known) if rows is None else rows[known[rows]], True)


def unhide(attributes: Any, shown: Array, flag: int) -> Array:
    """Returns which of those had the flag."""
    flags = ghosts_of(attributes, len(shown))
    shown = shown & (flags & flag != 0)
    if shown.any():
        attributes.AddArray(Column(GHOSTS, flags - shown * np.uint8(flag)).to_vtk())
    return shown


def open_copy(gaps: Gaps, copy: Any) -> Array:
    """Gives a copy the leaf's arrays, and shows what was hidden for being masked. Returns where that is."""
    leaf = gaps.leaf
    for where in (POINTS, CELLS):
        if leaf.data.GetAttributes(where):
            copy.GetAttributes(where).ShallowCopy(leaf.data.GetAttributes(where))
    copy.GetFieldData().PassData(leaf.data.GetFieldData())
    shown = unhide(copy.GetAttributes(leaf.where), gaps.masked, HIDDEN_CELL if leaf.where == CELLS else HIDDEN_POINT)
    if leaf.nodes and leaf.data.HasMask():
        covered, mask = np.zeros(leaf.count, bool), vtkBitArray()
        given = to_numpy(leaf.data.GetMask()).ravel()[:leaf.count]
        covered[:len(given)] = given
        mask.DeepCopy(Column("", (covered & ~gaps.masked).astype(np.uint8)).to_vtk())
        copy.SetMask(mask)
        return covered & gaps.masked
    if leaf.where == POINTS and shown.any():
        unhide(copy.GetCellData(), writing.cells_with(gaps.masked, copy), HIDDEN_CELL)
    return shown


def write(gaps: Gaps, found: Dict[str, Column], with_errors: bool, attributes: Any) -> Array:
    """`found` has the arrays of a resampling at the gaps. Returns where values were filled in."""
    rows, filled = gaps.rows, np.zeros(gaps.leaf.count, bool)
    for column in gaps.chosen:
        errors, old = found.get(column.name + "_Error"), column.values[rows]
        lacking = gaps.masked[rows, None] | (old != old)
        if with_errors and column.name + "_Error" not in gaps.columns and (errors or not (found or column.textual)):
            estimates = np.zeros(column.values.shape, np.float32 if old.dtype == np.float32 else float)
            estimates[rows] = np.where(lacking, errors.values if errors else np.nan, 0)
            attributes.AddArray(column.like(estimates, "_Error").to_vtk())
        if column.name in found and len(rows):
            new, values = found[column.name].values, column.values.copy()
            lacking &= found[MASK].values != 0
            filled[rows] |= (lacking & (new == new)).any(axis=1)
            if old.dtype.kind in "iu" and new.dtype != old.dtype:
                lacking &= new == new
                limits = np.iinfo(old.dtype)
                new = np.clip(np.nan_to_num(np.trunc(new + np.copysign(0.5, new))), limits.min,
                              np.nextafter(limits.max + 1.0, 0)).astype(old.dtype)
            values[rows] = np.where(lacking, new, old)
            attributes.AddArray(column.like(values).to_vtk())
    attributes.AddArray(Column("NaturalNeighborFilled", filled.astype(np.int8)).to_vtk())
    if (filled & gaps.masked).any():
        mask = gaps.columns[MASK]
        attributes.AddArray(mask.like(np.where((filled & gaps.masked)[:, None], 1, mask.values).astype(
            mask.values.dtype)).to_vtk())
    return filled


def is_one_image(leaves: List[Leaf], options: Dict[str, Any]) -> bool:
    """With a lattice that the domain does not shear, and without lines or weights."""
    if len(leaves) != 1 or not leaves[0].data.IsA("vtkImageData") or options["weightarray"] not in (None, "", "None"):
        return False
    may_turn = plain(options.get("domain", 0)) in ("0", "automatic") and len(set(options.get("axisscale", [1]))) == 1
    return (may_turn or leaves[0].data.GetDirectionMatrix().IsIdentity()) and all(
        options[name] is None for name in ("boundary", "faults", "breaklines"))


def tree_of(clouds: List[Any]) -> Any:
    tree = vtkMultiBlockDataSet()
    for index, cloud in enumerate(clouds):
        tree.SetBlock(index, cloud)
    return tree


def fill_gaps(data: Any, given: Dict[str, Any], task: _task.Task, output: Any) -> List[str]:
    """Returns the warnings."""
    chooser, notes = _task.Task(), list[str]()
    options = configure(chooser, given)
    where = location_in(options, "samplelocation")
    leaves = leaves_of(data, where, "SampleLocation", notes)
    all_gaps, copies = [Gaps(leaf, chooser) for leaf in leaves], copy_structure(data, where, output)
    output.GetFieldData().PassData(data.GetFieldData())
    shown = [open_copy(gaps, copy) for gaps, copy in zip(all_gaps, copies)]
    results = [gaps.cloud(gaps.rows, False) for gaps in all_gaps]
    if any(gaps.chosen and len(gaps.rows) for gaps in all_gaps):
        image = is_one_image(leaves, options)
        options.update(samplelocation=POINTS, filled=output)
        if where == CELLS:
            options["pointarrays"] = options.get("cellarrays")
        if image and min(leaves[0].lattice()[2]) > 1 and plain(options.get("domain", 0)) in ("0", "automatic"):
            options["domain"] = "Volume"  # the points around a hole would pass for a surface
        execution = Execution(tree_of([gaps.samples(chooser if image else None) for gaps in all_gaps]), options, task)
        queries = execution.plan_for(_task.RESAMPLING, tree_of(results))
        for gaps, cloud in zip(all_gaps, results) if execution.domain == "Surface" else ():
            cloud.GetPointData().SetNormals(Column("Normals", normals_of(gaps.leaf)[gaps.rows]).to_vtk())
        filters.resample(execution, queries, results)
        execution.label(output)
        notes += execution.notes
    else:
        notes += chooser.describe_choice(has_values(data, 1 - where))
    for gaps, copy, hidden, result in zip(all_gaps, copies, shown, results):
        filled = write(gaps, columns_of(result.GetPointData(), len(gaps.rows)), bool(options.get("computeerror")),
                       copy.GetAttributes(where))
        if (hidden & ~filled).any():
            writing.mark_blanks(Leaf(copy, where), hidden & ~filled, copy)
    return notes
