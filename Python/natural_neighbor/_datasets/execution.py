# SPDX-License-Identifier: GPL-3.0-or-later
"""One execution of a filter: its samples, from where they are read to where Core takes them."""
from typing import Any, Dict, List, Optional, Tuple

import numpy as np

from .. import _lines, _task
from .._library import Array, Result, floats
from .._table import plain
from .arrays import Column, columns_of
from .leaves import CELLS, POINTS, Leaf, blocks_of, is_leaf, leaves_of
from .lines import add_lines
from .normals import normals_of
from .samples import Samples

LISTS = ["pointarrays", "cellarrays", "categoricalarrays", "anglearrays", "eastnortharrays", "totalarrays"]
OF_DATASETS = dict(weightarray=None, markblankpointsandcells=False, passpointarrays=False, passcellarrays=False,
                   passfieldarrays=True, gatherlimit=0, progress=None, boundary=None, faults=None, breaklines=None,
                   uncertaintyarray=None, filled=None)  # the last is the dataset whose gaps are filled


def samples_or(data: Any, breaklines: Any) -> Any:
    """Where there are no samples, the points of a dataset of breaklines stand in."""
    empty = not any(data.GetNumberOfElements(where) for where in (POINTS, CELLS))
    return breaklines if empty and hasattr(breaklines, "IsA") else data


def configure(task: _task.Task, options: Dict[str, Any]) -> Dict[str, Any]:
    """Sets those that are Core's, and returns all by their plain names."""
    for name, value in options.items():
        if plain(name) not in (*OF_DATASETS, *LISTS):
            task.set(name, value)
    own = dict(OF_DATASETS, **{plain(name): value for name, value in options.items()})
    for kind, name in enumerate(LISTS):
        task.choose(kind, own.get(name))
    return own


def location_in(options: Dict[str, Any], name: str) -> int:
    return CELLS if plain(options.get(name)) in ("1", "cellcenters") else POINTS


def has_values(data: Any, where: int) -> bool:
    return any(_task.Task().offer(name, not column.textual and not column.ids)[1]
               for block in blocks_of(data) if is_leaf(block, where)
               for name, column in columns_of(block.GetAttributes(where), block.GetNumberOfElements(where)).items())


class Execution:
    def __init__(self, data: Any, options: Dict[str, Any], task: Optional[_task.Task] = None,
                 shared_once: bool = False) -> None:
        """A `task` that has served before may still have the triangulation."""
        self.task = task = task or _task.Task()
        self.data = data
        self.options: Dict[str, Any] = configure(task, options)
        self.notes: List[str] = []
        self.features = ["WeightArray"] * bool(self.options["weightarray"]) + ["AngleArrays"] * bool(
            self.options.get("anglearrays"))  # as Core's table of combinations names them
        task.progress = self.options["progress"]
        self.where, self.query_where = (location_in(self.options, name) for name in ("samplelocation", "querylocation"))
        self.null = float(self.options.get("nullvalue", 0)) if self.options.get("usenullvalue") else np.nan
        self.samples = Samples(leaves_of(data, self.where, "SampleLocation", self.notes), shared_once)
        if self.where == CELLS and not len(self.samples.points):
            raise ValueError("The input has no visible cells, and so no samples. Set SampleLocation to Points.")
        task.start(self.samples.points, self._weights(), self.samples.rounded)
        self._add_uncertainty()
        self.uses = {name: task.offer(name, not column.textual and not column.ids, column.values.shape[1])
                     for name, column in self.samples.columns.items()}
        self.amounts = [column for name, column in self.samples.columns.items()
                        if self.uses[name][0] == _task.USE_TOTALS]
        self.interpolates = len(self.amounts) < sum(use > 0 for use, _ in self.uses.values()) or not self.amounts
        self.features += ["TotalsAlone"] * (not self.interpolates)
        self.breakpoints = self._add_lines()
        self.domain = ""
        self.choices: List[str] = []
        self.fields: List[Tuple[Column, Optional[Array]]] = []  # each with its classes, if it has any

    def _add_lines(self) -> Array:
        """Returns the points of the breaklines."""
        widths = {name: column.values.shape[1] for name, column in self.samples.columns.items()
                  if self.uses[name][0] == _task.USE_VALUES}
        points = {name: add_lines(self.task, name, self.options[name], widths) for name in _lines.KINDS}
        self.features += [name.capitalize() for name in points if len(points[name])]
        if "Boundary" in self.features:
            self.task.set("Outline", "Convex Hull")
        elif plain(self.options.get("outline")) in ("2", "inputcells"):
            add_lines(self.task, "cells", self.options["filled"] or self.data, {})
        return points["breaklines"]

    def turn_of(self, name: str) -> float:
        """A full turn, if the array holds angles; else 0."""
        return float(self.options.get("angleperiod", 360)) if name in (self.options.get("anglearrays") or ()) else 0

    def _named(self, label: str, purpose: str) -> Optional[Column]:
        """The array that a property names, if it names any."""
        name = self.options[plain(label)]
        column = self.samples.columns.get(name)
        if not column and name and name != "None":
            raise ValueError(f"The samples have no {'cell' if self.where else 'point'} array '{name}' for {purpose}. "
                             f"Set {label} to one that they have, or to None.")
        return column

    def _weights(self) -> Optional[Array]:
        column = self._named("WeightArray", "weights")
        if column and (column.textual or column.checked().shape[1] != 1):
            raise ValueError(f"'{column.name}' is not one number a sample. Set WeightArray to a scalar array.")
        return floats(column.values) if column else None

    def _add_uncertainty(self) -> None:
        smooths = plain(self.options.get("smoothing")) not in ("0", "none")
        column = self._named("UncertaintyArray", "uncertainties") if smooths else None
        if column and column.textual:
            raise ValueError(f"'{column.name}' holds no numbers. Set UncertaintyArray to standard errors.")
        if column:
            self.task.add_uncertainty(floats(column.checked()))

    def _has_values_elsewhere(self) -> bool:
        return not any(values for _, values in self.uses.values()) and has_values(self.data, 1 - self.where)

    def plan(self, work: int) -> Result:
        """Reads the arrays that the work takes, and lets Core make its choices."""
        chosen = [(column, self.uses[name][0]) for name, column in self.samples.columns.items() if self.uses[name][0]]
        numbers = {column.name: floats(column.values) for column, _ in chosen if not (column.textual or column.fault)}
        for name, values in numbers.items():
            self.task.expect_values(name, values)
        interpolates = work not in (_task.COORDINATES, _task.TESSELLATION)
        for column, use in chosen if interpolates else ():
            if use != _task.USE_TOTALS:
                self._add_field(column, use == _task.USE_CLASSES, numbers.get(column.name))
        planned = self.task.plan(work, self._has_values_elsewhere(), interpolates, self._gradients("Elevation"),
                                 self.options["filled"] is not None)
        if interpolates and len(self.task.fields) > len(self.fields):
            self.fields.append((Column("Elevation", self.task.fields[-1]), None))
        self.notes += planned.texts("notes")
        self.domain, self.choices = planned.texts("domain")[0], planned.texts("choices")
        return planned

    def plan_for(self, work: int, destination: Any) -> List[Leaf]:
        leaves = leaves_of(destination, self.query_where, "QueryLocation", self.notes)
        for leaf in leaves:
            self.task.expect(leaf.queries(), leaf.rounded)
        self.plan(work)
        return leaves

    def results(self) -> List[Column]:
        """The arrays that resampling gives, in their order and types, but without rows."""
        found = {column.name: column.like(field[:0] if classes is None else column.values[:0])
                 for (column, classes), field in zip(self.fields, self.task.fields)}
        found.update({column.name: column.like(column.values[:0].astype(float)) for column in self.amounts})
        return [found[name] for name in dict.fromkeys([*self.samples.columns, *found]) if name in found]

    def prepare(self) -> None:
        self.notes += self.task.prepare()

    def normals(self, leaf: Leaf) -> Optional[Array]:
        return normals_of(leaf) if self.domain == "Surface" and not self.options.get("estimatenormals") else None

    def _gradients(self, name: str) -> Optional[Array]:
        given = self.samples.columns.get(name + "_Gradient") if self.options.get("useinputgradients") else None
        return floats(given.checked()) if given and not given.textual else None

    def _add_field(self, column: Column, has_classes: bool, numbers: Optional[Array]) -> None:
        values, classes = column.checked(), None
        if has_classes:
            if values.shape[1] != 1:
                raise ValueError(f"'{column.name}' has several components, so it holds no classes. "
                                 "Take it out of CategoricalArrays.")
            known = values != "" if column.textual else np.isfinite(values)
            ranks = np.full(values.shape, np.nan)
            classes, ranks[known] = np.unique(values[known], return_inverse=True)
            self.task.add(column.name, ranks, classes=True)
        else:
            self.task.add(column.name, numbers, gradients=self._gradients(column.name))
        self.fields.append((column, classes))

    def label(self, output: Any) -> None:
        for name, texts in (("NaturalNeighborDomain", [self.domain]), ("NaturalNeighborChoices", self.choices)):
            output.GetFieldData().RemoveArray(name)
            if texts:
                output.GetFieldData().AddArray(Column(name, np.array(texts, object)).to_vtk())
