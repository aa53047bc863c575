# SPDX-License-Identifier: GPL-3.0-or-later
"""The filters. Each reads: gather, call Core, write."""
from typing import Any, List, Optional, Sequence

import numpy as np

from .. import _task
from .._library import Array, floats
from . import writing
from .arrays import GHOSTS, Column, attach, new_cells, new_points, scalars_among
from .cells import cells_at
from .execution import Execution as Execution
from .leaves import CELLS, HIDDEN_POINT, POINTS, Leaf, copy_structure


def share_totals(execution: Execution, leaves: List[Leaf]) -> List[List[Column]]:
    """For each leaf, the totals of each array of amounts."""
    amounts = {column.name: floats(column.checked()) for column in execution.amounts}
    execution.task.require_memory(_task.RESAMPLING, sum(leaf.count for leaf in leaves), 0,
                                  8 * sum(values.shape[1] for values in amounts.values()))
    pieces = [_task.Recipients(leaf.queries(), [np.empty((leaf.count, values.shape[1])) for values in amounts.values()],
                               leaf.block, np.where(leaf.hidden, HIDDEN_POINT, ~leaf.shown).astype(np.uint8),
                               leaf.rounded) for leaf in leaves]
    execution.notes += execution.task.share_totals(amounts, pieces)
    return [[column.like(totals) for column, totals in zip(execution.amounts, piece.totals)] for piece in pieces]


def interpolate(execution: Execution, leaf: Leaf, mask: Array, dimensions: Optional[Sequence[int]]) -> List[Column]:
    task = execution.task
    slopes, errors, means = (bool(execution.options.get(name))
                             for name in ("computegradient", "computeerror", "cellaverages"))
    results = [np.empty((leaf.count, field.shape[1]), field.dtype) for field in task.fields]
    gradients = derived(execution, "_Gradient", "XYZ", leaf.count) if slopes else []
    estimates = [column.like(np.empty_like(result), "_Error")
                 for (column, _), result in zip(execution.fields, results) if errors]
    cells = cells_at(leaf, dimensions) if means else None
    task.evaluate(cells or leaf.queries(execution.domain == "Surface"), results, execution.normals(leaf), mask,
                  leaf.rounded, [column.values for column in gradients], [column.values for column in estimates])
    beside = [column for kind in (gradients, estimates) for column, (_, classes) in zip(kind, execution.fields)
              if classes is None]
    return [column.like(result if classes is None else writing.decode(result, classes, execution.null))
            for (column, classes), result in zip(execution.fields, results)] + beside


def resample(execution: Execution, leaves: List[Leaf], outputs: List[Any], explain: bool = True,
             dimensions: Optional[Sequence[int]] = None) -> None:
    """`dimensions` are those of the image of which the one leaf is a part."""
    task, valid = execution.task, 0
    progress, first = task.progress or (lambda share: None), 0.3 * bool(execution.amounts)
    task.progress = lambda share: progress(first * share)
    totals = share_totals(execution, leaves) if execution.amounts else [[] for _ in leaves]
    task.progress = lambda share: progress(first + (0.5 - first) * share)
    execution.prepare()
    task.progress = lambda share: progress((1 + share) / 2)
    scalars = scalars_among(execution.results())
    for leaf, output, shared in zip(leaves, outputs, totals):
        mask = np.zeros(leaf.count, np.int8)
        columns = interpolate(execution, leaf, mask, dimensions) if execution.interpolates else []
        valid += int(np.count_nonzero(mask))
        mask |= bool(shared)
        attributes = output.GetAttributes(leaf.where)
        attach([*columns, *shared, Column("vtkValidPointMask", mask)], attributes)
        if scalars:
            attributes.SetActiveScalars(scalars.name)
        if execution.options["markblankpointsandcells"]:
            writing.mark_blanks(leaf, mask == 0, output)
    execution.notes[:0] = task.explain(valid) if explain and execution.interpolates else []


def resample_to_image(execution: Execution, image: Any, whole: Sequence[int]) -> None:
    """The execution is planned, and the image has its shape: the `whole` extent, or a part."""
    leaf = Leaf(image, execution.query_where)
    execution.task.expect(leaf.queries())
    resample(execution, [leaf], [image], list(image.GetExtent()) == list(whole), [last + 1 for last in whole[1::2]])
    execution.label(image)


def resample_with_dataset(execution: Execution, destination: Any, output: Any) -> None:
    leaves = execution.plan_for(_task.RESAMPLING, destination)
    copies = copy_structure(destination, execution.query_where, output)
    for given, copy in [*zip((leaf.data for leaf in leaves), copies), (destination, output)]:
        for where, option in ((POINTS, "passpointarrays"), (CELLS, "passcellarrays")):
            arrays = given.GetAttributes(where)
            if arrays and execution.options[option]:
                copy.GetAttributes(where).ShallowCopy(arrays)
            elif arrays and arrays.HasArray(GHOSTS):
                copy.GetAttributes(where).AddArray(arrays.GetArray(GHOSTS))
        if execution.options["passfieldarrays"]:
            copy.GetFieldData().PassData(given.GetFieldData())
    resample(execution, leaves, copies)
    execution.label(output)


def coordinates(execution: Execution, destination: Any, output: Any) -> None:
    leaves, task = execution.plan_for(_task.COORDINATES, destination), execution.task
    execution.prepare()
    found = [task.coordinates(leaf.points, execution.normals(leaf)) for leaf in leaves]
    counts = np.concatenate([np.zeros(0, int), *(np.diff(each.numbers("offsets", int)) for each in found)])
    samples, weights, measures = (np.concatenate([[], *(each.numbers(name) for each in found)])
                                  for name in ("samples", "coordinates", "measures"))
    queries, rows = np.repeat(np.arange(len(counts)), counts), samples.astype(int)
    places = np.vstack([np.zeros((0, 3)), *(leaf.points for leaf in leaves)])
    ends = np.vstack([execution.samples.points, execution.breakpoints])[rows]
    ids = np.r_[execution.samples.ids, np.full(len(execution.breakpoints), -1)][rows]
    output.SetPoints(new_points(np.hstack([places[queries], ends])))
    output.SetLines(new_cells(np.full(len(rows), 2), np.arange(2 * len(rows))))
    columns = [Column("QueryId", queries, ids=True), Column("SampleId", ids, ids=True),
               Column("Coordinate", weights), Column("StolenMeasure", measures)]
    attach(columns[:3 if execution.options.get("method") else 4], output.GetCellData())
    output.GetCellData().SetActiveScalars("Coordinate")
    execution.notes[:0] = task.explain(int(np.count_nonzero(counts)))
    execution.label(output)


def tessellation(execution: Execution, simplices: Any, cells: Any) -> None:
    columns = [column for name, column in execution.samples.columns.items()
               if execution.uses[name][1] and not column.fault]
    for column in columns:
        execution.task.add(column.name, floats(column.values))
    execution.plan(_task.TESSELLATION)
    execution.prepare()
    found = execution.task.tessellate()
    execution.notes += found.texts("notes")
    writing.merge_values(columns, found)
    writing.write_tessellation(execution, columns, found, simplices, cells)
    execution.label(simplices)
    execution.label(cells)


def derived(execution: Execution, suffix: str, parts: Sequence[str], count: int) -> List[Column]:
    """For each field, room for a number for each of `parts` in each component."""
    return [Column(column.name + suffix, np.empty((count, field.shape[1] * len(parts)), field.dtype),
                   parts if field.shape[1] == 1 else
                   [f"{name or index}_{part}" for index, name in enumerate(column.parts) for part in parts])
            for (column, _), field in zip(execution.fields, execution.task.fields)]


def derivatives(execution: Execution, output: Any) -> None:
    second, count = bool(execution.options.get("computehessian")), len(execution.samples.points)
    execution.plan(_task.HESSIANS if second else _task.GRADIENTS)
    execution.prepare()
    gradients = derived(execution, "_Gradient", "XYZ", count)
    hessians = derived(execution, "_Hessian", [a + b for a in "XYZ" for b in "XYZ"], count) if second else []
    execution.task.derivatives([column.values for column in gradients], [column.values for column in hessians])
    writing.add_at_samples(execution, gradients + hessians, output)


def cross_validation(execution: Execution, output: Any, table: Any) -> None:
    execution.plan(_task.CROSS_VALIDATION)
    execution.prepare()
    normals = [execution.normals(leaf) for leaf in execution.samples.leaves]
    found = execution.task.cross_validate(None if normals[0] is None else execution.samples.pick(normals))
    execution.notes += found.texts("notes")
    methods, numbers, columns = found.texts("methods"), found.numbers("predictions"), []
    for (column, _), field in zip(execution.fields, execution.task.fields):
        own, numbers = np.split(numbers, [len(methods) * field.size])
        predicted = own.reshape(len(methods), *field.shape)[found.numbers("chosen", int)[0]]
        residuals, turn = field - predicted, execution.turn_of(column.name)
        residuals = residuals - turn * np.round(residuals / turn) if turn else residuals
        columns += [column.like(np.where(np.isnan(predicted), execution.null, values).astype(field.dtype), suffix)
                    for suffix, values in (("_Residual", residuals), ("_Predicted", predicted))]
    writing.add_at_samples(execution, columns, output)
    counts, *errors = found.numbers("errors").reshape(-1, 5).T
    attach([Column("Array", np.array([column.name for column, _ in execution.fields for _ in methods], object)),
            Column("Method", np.array(methods * len(execution.fields), object)),
            Column("Count", counts.astype(np.int64), ids=True),
            *map(Column, ("RMSE", "MAE", "Bias", "MaxError"), errors)], table.GetRowData())
    execution.label(table)
