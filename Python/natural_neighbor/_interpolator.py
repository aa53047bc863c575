# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples, prepared once for any number of queries."""
from __future__ import annotations

import math
import sys
from typing import TYPE_CHECKING, Any, Dict, List, NamedTuple, Optional, Tuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _boxes, _lines, _shapes, _task
from ._library import Array, Progress, floats, grid_of
from ._options import Options
from ._samples import Field, Samples
from ._settings import WITHOUT_GRADIENTS, Settings, with_options
from ._table import ANYWHERE, snake
from ._times import numbers_on
from ._types import Lines, Points, Queries, Results
from ._values import Values
from ._words import OptionWarning, warn

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

KEYWORDS = ["fill_value", "rescale", "weights", "gradients", "boundary", "faults", "breaklines", "angle_arrays",
            "uncertainty", "east_north_arrays", "total_arrays"]
NAMES = dict(weightarray="weights", pointarrays="values", anglearrays="angle_arrays", useinputgradients="gradients",
             uncertaintyarray="uncertainty", eastnortharrays="east_north_arrays", totalarrays="total_arrays")


class Score(NamedTuple):
    """How well one method predicts each sample from the others. The errors are over `samples` samples."""

    predictions: Results
    samples: int
    rmse: float
    mae: float
    bias: float
    max_error: float


@with_options(ANYWHERE)
class Interpolator:
    """Interpolates `values` at `points`. It may be called from several threads, and pickled.

    Input that cannot work raises ValueError. The arrays are kept, and not copied.

    >>> f = Interpolator([(0, 0), (2, 0), (0, 2)], [1, 3, 5], extrapolation="linear")
    >>> f([0.5, 3], [0.5, 0]).round(9).tolist()
    [2.5, 4.0]

    Parameters
    ----------
    points : n x 1, 2 or 3 numbers, or a tuple with an array for each axis
        An axis may have dates or durations. It then counts in their unit, whichever the queries have.
    values : n x ... real or complex numbers
        A sample that is NaN or masked is left out of that column alone.
    fill_value : what queries without a value get
    rescale : whether each axis is scaled to the samples' extent
    weights : n power weights, which are squared lengths
    gradients : n x ... x dimension known derivatives of real values; those that are NaN are fitted
    uncertainty : for `smoothing`, the standard error of all values, of each sample, or of each value. 0 means exact
    progress : is called with the share done, and cancels by returning False
    boundary, faults : rings outside which there is no value, and lines that no value crosses
        Each is an n x 2 array, a DataFrame, a mesh, anything with ``__geo_interface__``, or a list of those.
        In a volume, the boundary is the polygons of a closed surface.
    breaklines : the same, with a column more for each value. The result follows them
        A mesh or a geometry has its heights as values, or else its one array or numeric property.
        With breaklines, `points` and `values` may be empty.
    angle_arrays : whether the values are directions, with a full turn of `angle_period`
    east_north_arrays : on a sphere, whether the values' last index runs over east, north and perhaps up
        A complex value has its east as the real part.
    total_arrays : whether the values are amounts. A call then shares them among its queries, and keeps their sum
    """

    def __init__(self, points: Points, values: ArrayLike, fill_value: complex = np.nan, rescale: bool = False, *,
                 weights: Optional[ArrayLike] = None, gradients: Optional[ArrayLike] = None,
                 progress: Optional[Progress] = None, boundary: Lines = None, faults: Lines = None,
                 breaklines: Lines = None, angle_arrays: bool = False, uncertainty: Optional[ArrayLike] = None,
                 east_north_arrays: bool = False, total_arrays: bool = False, **options: Unpack[Options]) -> None:
        given: Dict[str, Any] = dict(options)
        queries = given.pop("_queries", None)  # those of the one call that there will be
        self._arguments = dict(given, fill_value=fill_value, rescale=rescale, weights=weights, boundary=boundary,
                               faults=faults, breaklines=breaklines, angle_arrays=angle_arrays, uncertainty=uncertainty,
                               east_north_arrays=east_north_arrays, total_arrays=total_arrays)
        given.pop("_loose", None)  # the columns are slices of an array, and no vector's components
        places, clocks = _shapes.sample_points(points)
        if not len(places) and breaklines is not None:
            places, values = _lines.as_samples(breaklines, max(2, len(clocks)), np.shape(values)[1:])
            clocks = [None] * places.shape[1]
        self._given = points if any(clocks) else places
        own = Values(values, gradients, *places.shape)
        self._settings = settings = Settings(given, ANYWHERE, [*KEYWORDS, "progress"], NAMES)
        idle = [("compute_gradient", "call the interpolator's gradient.")] * settings.has("compute_gradient")
        if gradients is not None and not settings.uses_gradients() and not settings["compute_error"]:
            idle.append(("gradients", f"Method {settings['method']!r} takes none. Choose one such as Farin C1."))
        if uncertainty is not None and not settings.has("smoothing"):
            idle.append(("uncertainty", "it is for Smoothing."))
        idle += [(name, "totals are shared out, and not interpolated.") for name in ("weights", "breaklines")
                 if total_arrays and self._arguments[name] is not None]
        if not np.isnan(fill_value) and ("null_value" in settings.values or not settings.values.get(
                "use_null_value", True)):
            idle.append(("fill_value", "NullValue or UseNullValue takes its place."))
        self._fill = settings.values.get("null_value", fill_value) if settings.values.setdefault(
            "use_null_value", True) else np.nan
        self._check_fill(own)
        settings.values["null_value"] = np.real(self._fill) if settings["use_null_value"] else settings["null_value"]
        with settings:
            self._take(Field(Samples(places, clocks, settings, self._arguments, own.table.shape[1], progress), own,
                             queries))
        settings.warn_of_idle(self._field.last.domain, self._field.samples.features(), idle)

    def _check_fill(self, values: Values) -> None:
        if np.imag(self._fill) and not values.complex:
            raise ValueError("fill_value is complex, and the values are not. Give a real one.")

    def _take(self, field: Field) -> None:
        self._field = field
        self._lent: Optional[List[bytes]] = None  # the values in use, once the caller has got hold of them

    def _field_with(self, values: Any, gradients: Any = None) -> Field:
        samples = self._field.samples
        own = Values(values, gradients, *samples.points.shape)
        self._check_fill(own)
        if samples.lines["breaklines"] and own.table.shape[1] != samples.width:
            raise ValueError(f"The breaklines have {samples.width} value(s) at each point, and the samples now "
                             f"{own.table.shape[1]}. Make a new Interpolator.")
        if gradients is None and self._field.values.gradients is not None:
            warn(["The gradients were those of the old values, and are fitted now. Give new ones to with_values."],
                 OptionWarning)
        with self._settings:
            return Field(samples, own)

    def _current(self) -> Field:
        """The caller may have written into `values`."""
        if self._lent is not None and not self._field.values.equals(self._lent):
            self._field, self._lent = self._field_with(self._field.values.array), self._field.values.snapshot()
        return self._field

    @property
    def points(self) -> NDArray[np.float64]:
        """The samples' coordinates, n x 1, 2 or 3. Dates count their unit from 1970."""
        points, clocks = self._field.samples.points, self._field.samples.clocks
        found: NDArray[np.float64] = points + [clock.origin if clock else 0.0 for clock in clocks] if any(
            clocks) else points
        return found

    @property
    def values(self) -> Results:
        """The samples' values. Assign others, or write into these, to use them with no new triangulation."""
        values = self._field.values
        self._lent = values.snapshot() if self._lent is None else self._lent
        found: Results = values.array
        return found

    @values.setter
    def values(self, values: ArrayLike) -> None:
        old = self._field.values.array
        if np.shape(values) == (len(old), old.size // len(old)):  # as SciPy keeps them
            values = np.asanyarray(values).reshape(old.shape)
        self._take(self._field_with(values))

    @property
    def domain(self) -> str:
        """Where neighbors are sought. For samples on a curved surface, that is as the last queries called for."""
        return snake(self._field.last.domain)

    @property
    def choices(self) -> List[str]:
        """What ``method="automatic"``, ``automatic_anisotropy`` or ``smoothing`` chose, as the filters' settings."""
        return self._current().last.choices

    def with_values(self, values: ArrayLike, *, gradients: Optional[ArrayLike] = None) -> Interpolator:
        """Another interpolator with the same points and options, and no new triangulation.

        >>> Interpolator([(0, 0), (2, 0), (0, 2)], [1, 3, 5]).with_values([0, 2, 0])(0.5, 0.5).round(9).tolist()
        0.5
        """
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        other._take(self._field_with(values, gradients))
        return other

    def _evaluate(self, queries: Any, shape: Tuple[int, ...], normals: Any = None, beside: str = "",
                  each: int = 0) -> List[Array]:
        """The values; or for each of the `each` numbers that come `beside` a value, an array of their shape."""
        field, count = self._current(), math.prod(shape)
        if field.samples.totals and not each:
            return [self._share(field, queries, shape)]
        self._refuse_totals()
        places = queries
        if self._settings["cell_averages"] and count and isinstance(queries, np.ndarray):
            places = _boxes.cells_around(queries, shape)
        with self._settings:
            task, domain = field.task_for(queries, normals is not None)
            if normals is not None and domain not in ("Surface", "Sphere"):
                warn([f"normals has no effect: the domain is '{snake(domain)}', and not 'surface'."], OptionWarning)
            task.require_memory(_task.RESAMPLING, count, 1 + 2 * each)
            outputs, valid = [np.empty((count, part.shape[1])) for part in task.fields], np.empty(count, bool)
            more: Any = {beside: [np.empty((count, part.shape[1], each)) for part in task.fields]} if each else {}
            task.evaluate(places, outputs, None if normals is None else floats(normals).reshape(-1, 3), valid, **more)
            self._explain(task, queries, count, int(np.count_nonzero(valid)))
        kinds = [[floats(part[..., index]) for part in more[beside]] for index in range(each)] or [outputs]
        return [field.values.shaped(columns, shape, self._fill) for columns in kinds]

    def _share(self, field: Field, queries: Any, shape: Tuple[int, ...]) -> Array:
        task, values, count = field.last.task, field.values, math.prod(shape)
        if isinstance(queries, np.ndarray):  # the shares on a lattice must not depend on how it is given
            queries = _shapes.as_grid([axis.reshape(shape) for axis in queries.T], 2) or queries
        amounts = {name: floats(values.table[:, part]) for name, part in values.parts().items()}
        with self._settings:
            task.require_memory(_task.RESAMPLING, count, more=8 * values.table.shape[1])
            totals = [np.empty((count, part.shape[1])) for part in amounts.values()]
            self._settings.tell(task.share_totals(amounts, [_task.Recipients(queries, totals)]))
        return values.shaped(totals, shape)

    def _refuse_totals(self) -> None:
        if self._field.samples.totals:
            raise ValueError("With total_arrays, the values are shared out and not interpolated, so they have no "
                             "gradients, errors, weights or predictions. Make an Interpolator without it.")

    def _explain(self, task: _task.Task, queries: Any, count: int, valid: int) -> None:
        if 2 * valid < count:  # Core judges whether they are too few
            self._settings.tell(task.explain_at(queries, valid))

    def _queries(self, queries: Any, normals: Any) -> Tuple[Any, Tuple[int, ...], Any]:
        return (*_shapes.query_points(queries, self._field.samples.clocks, normals is None), normals)

    def __call__(self, *queries: Queries, normals: Optional[ArrayLike] = None) -> Results:
        """Values at ... x dimension points, or at an array for each axis, which are broadcast together.

        The result has the queries' shape, and then that of a value. `normals` are the queries', on a surface.
        """
        field = self._current()
        quick = field.at_few(queries) if normals is None else None
        found: Results = self._evaluate(*self._queries(queries, normals))[0] if quick is None else quick
        field.was_called = True
        return found

    def gradient(self, *queries: Queries, normals: Optional[ArrayLike] = None) -> Results:
        """The result's own derivatives, with one more index at the end for the axis.

        >>> Interpolator([(0, 0), (2, 0), (0, 2)], [1, 3, 5]).gradient(0.5, 0.5).round(6).tolist()
        [1.0, 2.0]
        """
        along = self._evaluate(*self._queries(queries, normals), "gradients", 3)
        self._field.tell_of_noise()
        return np.stack(along[:len(self._field.samples.clocks)], axis=-1)

    def error(self, *queries: Queries, normals: Optional[ArrayLike] = None) -> Results:
        """The estimated standard error of the result. The interpolator needs ``compute_error=True``."""
        if not self._settings["compute_error"]:
            raise ValueError("Errors are estimated when an interpolator is made. Give it compute_error=True.")
        found: Results = self._evaluate(*self._queries(queries, normals), "errors", 1)[0]
        return found

    def grid(self, *axes: ArrayLike) -> Results:
        """Values on the grid of x, y and perhaps z. The result is indexed [y, x] or [z, y, x]."""
        clocks = self._field.samples.clocks
        if len(axes) != len(clocks) or any(np.ndim(axis) != 1 for axis in axes):
            raise ValueError(f"The grid needs {len(clocks)} one-dimensional axes.")
        lines = list(map(numbers_on, clocks, axes))
        steps, sizes = [_shapes.even_step(line) if len(line) else None for line in lines], [len(line) for line in lines]
        if all(steps):
            queries = grid_of([*(line[0] for line in lines), 0, 0][:3], np.diag(np.r_[steps, 1, 1][:3]),
                              [*sizes, 1, 1][:3])
        else:
            queries = np.stack(np.meshgrid(*lines[::-1], indexing="ij")[::-1], axis=-1).reshape(-1, len(lines))
        found: Results = self._evaluate(queries, tuple(sizes[::-1]))[0]
        return found

    def weights(self, queries: Queries) -> csr_matrix:
        """The coordinates as a SciPy sparse matrix, queries x samples. A query without a value has an empty row.

        Of samples that coincide, the first stands for all. The points of breaklines have the last columns.
        If the matrix times the values would not give the result, as with the smooth methods, a warning says so.
        """
        from scipy.sparse import csr_matrix

        self._refuse_totals()
        if self._settings["cell_averages"]:
            raise ValueError("weights gives the coordinates of points. Make an Interpolator without cell_averages.")
        field = self._current()
        points = _shapes.query_points([queries], field.samples.clocks, False)[0]
        table = field.values.table if field.samples.on_lines is None else np.vstack([
            field.values.table, field.samples.on_lines])
        with self._settings:
            task = field.task_for(points)[0]
            found, results = task.coordinates(points), [np.empty((len(points), part.shape[1])) for part in task.fields]
            task.evaluate(points, results)
        matrix = csr_matrix((found.numbers("coordinates"), found.numbers("samples", int),
                             found.numbers("offsets", int)), shape=(len(points), len(table)))
        valid = np.diff(matrix.indptr) > 0
        self._explain(task, points, len(points), int(np.count_nonzero(valid)))
        rounding = 1e-6 * np.abs(table[np.isfinite(table)]).max(initial=0)
        if not np.allclose((matrix @ table)[valid], np.hstack(results)[valid], 0, rounding, equal_nan=True) or (
                self._settings["method"] not in WITHOUT_GRADIENTS and self._settings["method"] != "automatic"):
            warn(["These weights times the values do not give the interpolator's result. That also takes gradients "
                  "with a smooth method, smooth_rim, or extrapolation 'linear' or 'smooth'; and it merges duplicates, "
                  "angles and missing values in ways of their own. Nor do they smooth."], OptionWarning)
        return matrix

    def cross_validate(self) -> Dict[str, Score]:
        """Predicts each sample from the others, with every method. The keys are the methods' names."""
        self._refuse_totals()
        field = self._current()
        with self._settings:
            found = field.last.task.cross_validate()
        methods, count = found.texts("methods"), len(field.samples.points)
        errors = found.numbers("errors").reshape(-1, len(methods), 5)
        predictions = found.numbers("predictions").reshape(len(errors), len(methods), count, -1)
        scores = {}
        for index, method in enumerate(methods):
            counts, rmse, mae, bias, worst = errors[:, index].T
            shares = counts / max(1, counts.sum()) if counts.any() else counts * np.nan
            scores[snake(method)] = Score(
                field.values.shaped(predictions[:, index].copy(), (count,)), int(counts.max()),
                float(np.sqrt(shares @ rmse ** 2)), float(shares @ mae), float(shares @ bias), float(worst.max()))
        return scores

    def __getstate__(self) -> Dict[str, object]:
        values = self._current().values
        return dict(self._arguments, points=self._given, values=values.array, gradients=values.gradients)

    def __setstate__(self, state: Dict[str, object]) -> None:
        arguments: Any = state
        Interpolator.__init__(self, **arguments)
