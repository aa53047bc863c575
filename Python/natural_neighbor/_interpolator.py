# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples, prepared once for any number of queries."""
from typing import Any, Dict, List, NamedTuple, Optional, Tuple

import numpy as np

from . import _lines, _shapes, _task
from ._library import Array, Progress, floats, grid_of

OF_FILTERS = {"samplelocation", "querylocation", "useinputbounds", "samplingbounds", "samplingdimensions", "cellsize",
              "mergeincells", "computehessian", "useinputgradients", "estimatenormals"}


class Score(NamedTuple):
    """How well one method predicts each sample from the others. The errors are over `samples` samples."""

    predictions: Array
    samples: int
    rmse: float
    mae: float
    bias: float
    max_error: float


class Interpolator:
    """Interpolates `values` at `points`. It may be called from several threads, and pickled.

    Parameters
    ----------
    points : n x 1, 2 or 3 numbers, or a tuple with an array for each axis
    values : n x ... real or complex numbers. A sample that is NaN or masked is left out of that column alone.
    fill_value : what queries without a value get
    rescale : whether each axis is scaled to the samples' extent
    weights : n power weights, which are squared lengths
    gradients : n x ... x dimension known derivatives of real values; those that are NaN are fitted
    boundary, faults : lists of n x 2 arrays: rings outside which there is no value, and lines that none crosses.
        In a volume, the boundary is the polygons of a closed surface
    breaklines : the same, with a column more for each value. The result follows them
    angle_arrays : whether the values are directions, with a full turn of `angle_period`
    progress : is called with the share done, and cancels by returning False
    options : the filters' properties and values in snake case, such as ``method="farin_c1"``

    `choices` lists what ``method="automatic"`` or ``automatic_anisotropy=True`` chose, as settings.
    Input that cannot work raises ValueError. The arrays are kept for `cross_validate` and pickling.

    >>> f = Interpolator([(0, 0), (2, 0), (0, 2)], [1, 3, 5], extrapolation="linear")
    >>> f([0.5, 3], [0.5, 0]).round(9).tolist()
    [2.5, 4.0]
    """

    def __init__(self, points: Any, values: Any, fill_value: float = np.nan, rescale: bool = False, *,
                 weights: Any = None, gradients: Any = None, progress: Optional[Progress] = None,
                 boundary: Any = None, faults: Any = None, breaklines: Any = None, angle_arrays: Any = False,
                 _queries: Any = None, **options: Any) -> None:
        self.points = _shapes.sample_points(points)
        self.values = values if isinstance(values, np.ma.MaskedArray) else np.asarray(values)
        if self.values.shape[:1] != self.points.shape[:1]:
            raise ValueError(f"The values have the shape {self.values.shape}, for {len(self.points)} points. "
                             "Give one, or one row, for each.")
        self._arguments = dict(options, fill_value=fill_value, rescale=rescale, weights=weights, gradients=gradients,
                               boundary=boundary, faults=faults, breaklines=breaklines, angle_arrays=angle_arrays)
        self._task = task = _task.Task()
        task.progress = progress
        self._set(dict(dict(use_null_value=True, null_value=fill_value), **options), rescale)
        task.start(self.points, None if weights is None else floats(weights))
        task.offer("values")
        dimension, width = self.points.shape[1], int(np.prod(self.values.shape[1:]))
        _lines.add_lines(task, "boundary", boundary, dimension)
        _lines.add_lines(task, "faults", faults, dimension)
        along = _lines.add_lines(task, "breaklines", breaklines, dimension, width * (1 + np.iscomplexobj(self.values)))
        self._rows = len(self.points) + (0 if along is None else len(along))
        if _queries is not None:
            task.expect(_queries)
        table = self._table()
        task.expect_values("values", table)
        self._add_values(table, gradients, along, bool(angle_arrays))
        planned = task.plan(_task.RESAMPLING)
        self.domain: str = planned.texts("domain")[0].lower().replace(" ", "_")
        self.choices: List[str] = planned.texts("choices")
        _task.warn(task.prepare())

    def _set(self, options: Dict[str, Any], rescale: bool) -> None:
        dimension = self.points.shape[1]
        scale = np.atleast_1d(options.pop("axis_scale", np.ones(dimension))).astype(float)
        scale = np.r_[scale, np.ones(3 - dimension)] if len(scale) == dimension else scale
        if rescale and np.isfinite(self.points).all(axis=1).any():
            extent = np.ptp(self.points[np.isfinite(self.points).all(axis=1)], axis=0)
            scale[:dimension] /= np.where(extent > 0, extent, 1)
        if "period" in options and np.size(options["period"]) in (1, dimension):
            options["period"] = np.r_[np.broadcast_to(options["period"], dimension), np.zeros(3 - dimension)]
        if "query_weight" in options:
            options.setdefault("query_weight_mode", "constant")
        for name, value in dict(options, axis_scale=scale).items():
            if name.replace("_", "").lower() in OF_FILTERS:
                raise ValueError(f"{name} is an option for datasets. Leave it out, or use resample.")
            self._task.set(name, value)

    def _table(self) -> Array:
        """The values as real numbers, a row for each sample."""
        table = self.values.reshape(len(self.values), int(np.prod(self.values.shape[1:])))
        if np.iscomplexobj(table):
            table = np.stack([floats(table.real), floats(table.imag)], axis=-1).reshape(len(table), -1)
        return floats(table)

    def _add_values(self, table: Array, gradients: Any, along: Optional[Array], angles: bool) -> None:
        """Columns that miss the same samples would do as one field, but that is known only if none misses any."""
        slopes = None
        if gradients is not None:
            slopes = np.zeros((*table.shape, 3))
            slopes[..., :self.points.shape[1]] = floats(gradients).reshape(*table.shape, self.points.shape[1])
        parts = {"values": slice(None)}
        if table.shape[1] > 1 and not np.isfinite(table).all():
            parts = {f"values[:, {index}]": slice(index, index + 1) for index in range(table.shape[1])}
        self._task.choose(3, list(parts) if angles else [])
        for name, part in parts.items():
            if along is not None:
                self._task.line_values(name, floats(along[:, part]))
            self._task.add(name, floats(table[:, part]), gradients=None if slopes is None else floats(slopes[:, part]))

    def _shaped(self, columns: Array, shape: Tuple[int, ...]) -> Array:
        table = columns[0] if len(columns) == 1 else np.hstack(columns)
        return (table.view(complex) if np.iscomplexobj(self.values) else table).reshape(shape + self.values.shape[1:])

    def _evaluate(self, queries: Any, shape: Tuple[int, ...], normals: Any = None) -> Array:
        count = int(np.prod(shape))
        self._task.require_memory(_task.RESAMPLING, count)
        outputs = [np.empty((count, field.shape[1])) for field in self._task.fields]
        valid = np.empty(count, bool) if np.iscomplexobj(self.values) else None
        self._task.evaluate(queries, outputs, None if normals is None else floats(normals).reshape(-1, 3), valid)
        result = self._shaped(outputs, shape)
        if valid is not None:
            result.imag[~valid.reshape(shape)] = 0
        return result

    def __call__(self, *queries: Any, normals: Any = None) -> Array:
        """Values at ... x dimension points, or at an array for each axis, which are broadcast together.

        The result has the queries' shape, and then that of a value. `normals` are the queries', on a surface.
        """
        return self._evaluate(*self._queries(queries, normals), normals)

    def _queries(self, queries: Any, normals: Any) -> Tuple[Any, Tuple[int, ...]]:
        points, shape = _shapes.query_points(queries, self.points.shape[1])
        if normals is not None and not isinstance(points, np.ndarray):
            points = np.stack(np.broadcast_arrays(*queries), axis=-1).reshape(-1, 3)
        return points, shape

    def _beside(self, queries: Any, normals: Any, kind: str, each: int) -> List[Array]:
        """What comes beside the values: for each of `each` numbers of a value, an array of the values' shape."""
        points, shape = self._queries(queries, normals)
        count, fields = int(np.prod(shape)), self._task.fields
        self._task.require_memory(_task.RESAMPLING, count, 1 + 2 * each)
        found: Any = {kind: [np.empty((count, field.shape[1], each)) for field in fields]}
        self._task.evaluate(points, [np.empty((count, field.shape[1])) for field in fields],
                            None if normals is None else floats(normals).reshape(-1, 3), **found)
        return [self._shaped([floats(part[..., index]) for part in found[kind]], shape) for index in range(each)]

    def gradient(self, *queries: Any, normals: Any = None) -> Array:
        """The result's own derivatives, with one more index at the end for the axis.

        >>> Interpolator([(0, 0), (2, 0), (0, 2)], [1, 3, 5]).gradient(0.5, 0.5).round(6).tolist()
        [1.0, 2.0]
        """
        return np.stack(self._beside(queries, normals, "gradients", 3)[:self.points.shape[1]], axis=-1)

    def error(self, *queries: Any, normals: Any = None) -> Array:
        """The estimated standard error of the result. The interpolator needs ``compute_error=True``."""
        if not any(name.replace("_", "").lower() == "computeerror" and on for name, on in self._arguments.items()):
            raise ValueError("Errors are estimated when an interpolator is made. Give it compute_error=True.")
        return self._beside(queries, normals, "errors", 1)[0]

    def grid(self, *axes: Any) -> Array:
        """Values on the grid of evenly spaced x, y and perhaps z. The result is indexed [y, x] or [z, y, x]."""
        lines = [floats(axis) for axis in axes]
        if len(lines) != self.points.shape[1] or any(line.ndim != 1 for line in lines):
            raise ValueError(f"The grid needs {self.points.shape[1]} one-dimensional axes.")
        steps = [_shapes.even_step(line) if len(line) else None for line in lines]
        if not all(steps):
            return self(*np.meshgrid(*lines[::-1], indexing="ij", sparse=True)[::-1])
        sizes = [len(line) for line in lines]
        return self._evaluate(grid_of([*(line[0] for line in lines), 0, 0][:3], np.diag(np.r_[steps, 1, 1][:3]),
                                      [*sizes, 1, 1][:3]), tuple(sizes[::-1]))

    def weights(self, queries: Any) -> Any:
        """The coordinates as a SciPy sparse matrix, queries x samples. A query without a value has an empty row.

        Of samples that coincide, the first stands for all. The smooth methods give Sibson's coordinates.
        The points of breaklines have the last columns.
        """
        from scipy.sparse import csr_matrix

        if isinstance(queries, tuple):
            queries = np.stack(np.broadcast_arrays(*queries), axis=-1)
        points = _shapes.query_points([queries], self.points.shape[1])[0]
        found = self._task.coordinates(points)
        return csr_matrix((found.numbers("coordinates"), found.numbers("samples", int), found.numbers("offsets", int)),
                          shape=(len(points), self._rows))

    def cross_validate(self) -> Dict[str, Score]:
        """Predicts each sample from the others, with every method. The keys are the methods' names."""
        found = self._task.cross_validate()
        methods, count = found.texts("methods"), len(self.points)
        errors = found.numbers("errors").reshape(-1, len(methods), 5)
        predictions = found.numbers("predictions").reshape(len(errors), len(methods), count, -1)
        scores = {}
        for index, method in enumerate(methods):
            counts, rmse, mae, bias, worst = errors[:, index].T
            shares = counts / max(1, counts.sum()) if counts.any() else counts * np.nan
            scores[method.lower().replace(" ", "_")] = Score(
                self._shaped(predictions[:, index].copy(), (count,)), int(counts.max()),
                float(np.sqrt(shares @ rmse ** 2)), float(shares @ mae), float(shares @ bias), float(worst.max()))
        return scores

    def __getstate__(self) -> Dict[str, Any]:
        return dict(self._arguments, points=self.points, values=self.values)

    def __setstate__(self, state: Dict[str, Any]) -> None:
        Interpolator.__init__(self, **state)
