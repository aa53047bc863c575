# SPDX-License-Identifier: GPL-3.0-or-later
"""An interpolator's points, lines and options, and the tasks that they make with some values."""
import threading
from typing import Any, Dict, List, NamedTuple, Optional, Sequence, Tuple

import numpy as np

from . import _lines, _shapes, _task
from ._library import Array, Progress, floats
from ._settings import Settings
from ._task import Task
from ._values import Values

SHEETS = ("Surface", "Sphere")
KINDS = ("angle_arrays", "east_north_arrays", "total_arrays")
LENGTHS = {"maximum_distance", "merge_tolerance", "outline_length", "smoothing_length"}


class Prepared(NamedTuple):
    task: Task
    domain: str
    choices: List[str]


class Samples:
    """All but the values. Interpolators that differ in those alone share one."""

    def __init__(self, points: Array, clocks: _shapes.Clocks, settings: Settings, arguments: Dict[str, Any],
                 width: int, progress: Optional[Progress]) -> None:
        self.points, self.clocks, self.settings, self.progress = points, clocks, settings, progress
        self.weights = None if arguments["weights"] is None else floats(arguments["weights"])
        self.uncertainty = arguments["uncertainty"]
        self.angles, self.east_north, self.totals = (bool(arguments[name]) for name in KINDS)
        if self.angles + self.east_north + self.totals > 1:
            raise ValueError(f"The values can be of only one kind. Set just one of {', '.join(KINDS)}.")
        self.width, self.loose = width, bool(arguments.get("_loose"))
        self.lines = {name: _lines.with_values(name, _lines.read(name, arguments[name], clocks), clocks,
                                               width * (name == "breaklines")) for name in _lines.KINDS}
        self.on_lines: Optional[Array] = None  # the values at the points of the breaklines
        self.latest: Dict[Optional[str], Task] = {}  # by sheet: the next values start from these
        dimension = len(clocks)
        scale = np.atleast_1d(settings.values.get("axis_scale", np.ones(3))).astype(float)
        scale = np.r_[scale, np.ones(3 - dimension)] if len(scale) == dimension else scale
        finite = points[np.isfinite(points).all(axis=1)] if arguments["rescale"] and len(scale) == 3 else points[:0]
        if len(finite):
            scale[:dimension] /= np.where(np.ptp(finite, axis=0) > 0, np.ptp(finite, axis=0), 1)
        settings.values["axis_scale"] = scale
        if "period" in settings.values:
            settings.values["period"] = _shapes.lengths_on(clocks, settings["period"])
        for name in LENGTHS & set(settings.values):
            if _shapes.has_times(settings[name]) and settings[name] is not None:
                axis = next((axis for axis, clock in enumerate(clocks) if clock), 0)
                settings.values[name] = scale[axis] * _shapes.lengths_on(clocks[axis:axis + 1], settings[name])[0]

    def features(self) -> List[str]:
        """As Core's table of combinations names them."""
        return [*(name.capitalize() for name, parts in self.lines.items() if parts),
                *["WeightArray"] * (self.weights is not None), *["AngleArrays"] * self.angles,
                *["TotalsAlone"] * self.totals]

    def start(self, values: Values, queries: Any = None, sheet: Optional[str] = None) -> Task:
        task = Task()
        task.progress = self.progress
        for name, value in dict(self.settings.values, **{"domain": sheet} if sheet else {}).items():
            task.set(name, value)
        if values.complex:
            task.set("use_null_value", False)
        task.start(self.points, self.weights)
        task.choose(_task.TOTALS, ["values"] * self.totals)
        plain = not (self.loose or self.angles or self.east_north) and values.array.ndim == 2 and not values.complex
        task.offer("values", components=values.table.shape[1] if plain else 0)
        for name, parts in self.lines.items():
            table = _lines.add_to(task, name, parts, len(self.clocks)) if parts else None
            if name == "breaklines" and table is not None:
                self.on_lines = table[:, len(self.clocks):]
        if queries is not None:
            task.expect(queries)
        task.expect_values("values", values.table)
        return task

    def sheet_for(self, values: Values, queries: Any = None) -> Optional[str]:
        """The curved domain in which the samples lie together with the queries, or else by themselves."""
        try:
            domain = self.start(values, queries).place(_task.FOR_SAMPLES if queries is None else _task.FOR_QUERIES)
        except ValueError:
            return None  # it does not go with the options, or the plain domain will meet the same fault
        return domain if domain in SHEETS else None

    def prepare(self, values: Values, queries: Any = None, sheet: Optional[str] = None) -> Prepared:
        task = self.start(values, queries, sheet)
        if sheet in self.latest:
            task.inherit(self.latest[sheet])
        if not self.totals:
            values.add_to(task, self.on_lines, self.angles, self.east_north, self.uncertainty)
        planned = task.plan(_task.RESAMPLING)
        notes = task.prepare()
        self.latest[sheet] = task
        self.settings.tell(notes)
        return Prepared(task, planned.texts("domain")[0], planned.texts("choices"))


class Field:
    """Samples with values, ready for queries. If they lie on a curved sheet, each call's queries tell whether that is
    the domain."""

    def __init__(self, samples: Samples, values: Values, queries: Any = None) -> None:
        self.samples, self.values, self._lock = samples, values, threading.Lock()
        is_open = (queries is None and len(samples.clocks) == 3 and not samples.settings.has("domain")
                   and not samples.settings.has("outline") and not samples.totals)
        self._sheet = samples.sheet_for(values) if is_open else None
        # A volume that is bounded by a sheet takes long to build, and is seldom what is meant.
        first = self._sheet if self._sheet and samples.start(values).place(_task.FOR_QUERIES) == "Volume" else None
        self.last = samples.prepare(values, queries, first)
        self._prepared = {first: self.last}
        self.was_called = False
        self._knows_noise = samples.settings["method"] == "automatic" or samples.settings.has("compute_gradient")
        self._is_plain = not (self._sheet or samples.progress or any(samples.clocks) or values.complex
                              or len(self.last.task.fields) > 1 or not values.table.size or samples.totals
                              or samples.settings.has("cell_averages"))

    def tell_of_noise(self) -> None:
        """Once, and not if preparing has."""
        if not self._knows_noise:
            self._knows_noise = True
            self.samples.settings.tell(self.last.task.explain_noise())

    def at_few(self, queries: Sequence[Any]) -> Optional[Array]:
        """The quick way for a loop that asks for a point at a time. None if the case is any but the simplest."""
        few = _shapes.few_points(queries, len(self.samples.clocks)) if self.was_called and self._is_plain else None
        if few is None:
            return None
        return self.last.task.evaluate_few(few[0], len(self.samples.clocks), few[1] + self.values.array.shape[1:])

    def task_for(self, queries: Any, has_normals: bool = False) -> Tuple[Task, str]:
        """With its domain."""
        found = self.last
        if self._sheet:
            sheet = self.samples.sheet_for(self.values, queries) or (self._sheet if has_normals else None)
            with self._lock:
                if sheet not in self._prepared:
                    self._prepared[sheet] = self.samples.prepare(self.values, None, sheet)
                found = self.last = self._prepared[sheet]
        return found.task, found.domain
