# SPDX-License-Identifier: GPL-3.0-or-later
"""Values for the entries of an array that lack them."""
from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, Dict, List, Optional, Sequence, Tuple

import numpy as np
from numpy.typing import ArrayLike

from ._griddata import SCIPY, griddata
from ._interpolator import KEYWORDS, NAMES
from ._library import Array, Progress
from ._options import OptionsButMethod
from ._settings import Settings, drop_all_but_values, with_options
from ._table import ANYWHERE, options as all_options, plain
from ._task import Task
from ._types import Lines, Results

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

BY_ENTRY = ("weights", "uncertainty", "gradients")


def checked(options: Dict[str, Any]) -> Settings:
    """Takes out those that have no effect, and raises for those that cannot work."""
    drop_all_but_values(options, "fill")
    for name in options:
        if plain(name) in ("totalarrays", "cellaverages") and options[name]:
            raise ValueError(f"fill keeps the known values, so it has no {name}. Leave that out, or use griddata.")
    own = {name: value for name, value in options.items() if name not in (*KEYWORDS, "progress")}
    usual: Dict[str, str] = SCIPY.get(own.get("method", ""), {})
    own.update(usual)
    return Settings(own, ANYWHERE, [*KEYWORDS, "progress", "spacing"], NAMES)


def rows_needed(absent: Array, settings: Settings, options: Dict[str, Any]) -> Optional[Array]:
    """Of a lattice: the flat indices of the entries that its gaps depend on, or None for all."""
    if options.get("rescale") or any(settings.has(name) for name in ("period", "merge_tolerance", "axis_rotation")) or (
            any(options.get(name) is not None for name in ("weights", "boundary", "faults", "breaklines"))):
        return None
    task = Task()
    for name, value in settings.values.items():
        if all_options()[plain(name)].annotation not in ("float", "ArrayLike"):
            task.set(name, value)
    return task.around_gaps(absent)


def is_lattice(coordinates: Sequence[Array], shape: Tuple[int, ...]) -> bool:
    """Whether each runs one way along one index, and each index has one."""
    lines = [each.ravel() for each in coordinates]
    return (sorted(np.argmax(each.shape) for each in coordinates if each.size > 1)
            == [index for index, size in enumerate(shape) if size > 1]
            and all(each.size == max(each.shape) for each in coordinates) and len(shape) <= 3
            and all((line[1:] > line[:-1]).all() or (line[1:] < line[:-1]).all() for line in lines))


def fill_in(values: Array, coordinates: Sequence[Array], settings: Settings, options: Dict[str, Any]) -> None:
    """Fills the NaNs of a contiguous array. The `coordinates` are broadcast over its first indices."""
    shape = values.shape[:coordinates[0].ndim]
    table = values.reshape(-1, *values.shape[len(shape):])
    absent = ~np.isfinite(table)
    absent = absent.any(axis=1) if table.ndim > 1 else absent
    gaps = np.flatnonzero(absent)
    gaps = gaps[np.isnan(table[gaps]).reshape(len(gaps), table[:1].size).any(axis=1)]
    if not len(gaps):
        return
    own, lattice = dict(options), is_lattice(coordinates, shape)
    rows = rows_needed(absent.reshape(shape), settings, own) if lattice else None
    rows = np.flatnonzero(~absent) if rows is None else rows[~absent[rows]]
    if lattice and len(shape) == 3 and min(shape) > 1 and "domain" not in settings.values:
        own["domain"] = "volume"  # the entries around a hole would pass for a surface
    for name in BY_ENTRY:
        if name in own and np.ndim(own[name]):
            if np.shape(own[name])[:len(shape)] != shape:
                raise ValueError(f"{name} has the shape {np.shape(own[name])}, and the array {shape}. Give one alike.")
            own[name] = np.reshape(own[name], (-1, *np.shape(own[name])[len(shape):]))[rows]

    def places(indices: Array) -> Any:
        where = np.unravel_index(indices, shape)
        return tuple(np.broadcast_to(each, shape)[where] for each in coordinates)

    if not len(rows):
        raise ValueError("The array has no known values to fill its gaps from.")
    if own.get("method") in ("linear", "cubic"):  # by SciPy's names, three coordinates would have to fill a volume
        own.update(SCIPY[own["method"]])
    found = griddata(places(rows), table[rows], places(gaps), **own)
    table[gaps] = np.where(np.isnan(table[gaps]), found, table[gaps])


def with_nans(array: Any) -> Array:
    """A contiguous copy in floating point, in which masked entries are NaN."""
    given = np.asanyarray(array)
    if given.dtype.kind not in "biufc":
        raise ValueError(f"The array is of the type {given.dtype}. Give numbers.")
    values = np.array(given, dtype=given.dtype if given.dtype.kind in "fc" else float, order="C")
    if isinstance(given, np.ma.MaskedArray):
        values[np.broadcast_to(given.mask, values.shape)] = np.nan
    return values


def axes_from(spacing: Any, shape: Tuple[int, ...]) -> List[Array]:
    given = list(spacing) if isinstance(spacing, (list, tuple)) or np.ndim(spacing) else [spacing] * len(shape)
    given = [spacing] if len(shape) == 1 and len(given) == shape[0] > 1 else given
    if len(given) != len(shape) or any(np.shape(each) not in ((), (size,)) for each, size in zip(given, shape)) or any(
            not np.ndim(each) and not 0 < abs(each) < np.inf for each in given):
        raise ValueError(f"spacing needs one number that is not 0, or for each of the {len(shape)} indices such a "
                         "number or its coordinates.")
    lines = [np.asarray(each) if np.ndim(each) else each * np.arange(size, dtype=float)
             for each, size in zip(given, shape)]
    return list(np.meshgrid(*lines, indexing="ij", sparse=True))


@with_options(ANYWHERE)
def fill(array: ArrayLike, method: str = "sibson", spacing: Any = 1, *, weights: Optional[ArrayLike] = None,
         progress: Optional[Progress] = None, boundary: Lines = None, faults: Lines = None, breaklines: Lines = None,
         angle_arrays: bool = False, east_north_arrays: bool = False, uncertainty: Optional[ArrayLike] = None,
         **options: Unpack[OptionsButMethod]) -> Results:
    """A copy of a 1, 2 or 3-D array, with values in place of its NaN or masked entries.

    All other entries keep their bits, but integers become floats. Gaps outside the hull of the known entries stay NaN
    or masked, unless there is an `extrapolation`. So do those that are farther than `maximum_distance` from any.

    `spacing` is one step for all indices, or for each index a step or its coordinates. Lines, lengths and scales have
    their axes in the order of the indices. With `east_north_arrays`, one more index at the end runs over the
    components. `Interpolator` explains the other arguments.

    >>> fill([[1, 2, 3], [2, np.nan, 4], [3, 4, 5]]).round(9).tolist()
    [[1.0, 2.0, 3.0], [2.0, 3.0, 4.0], [3.0, 4.0, 5.0]]
    """
    values = with_nans(array)
    shape = values.shape[:-1] if east_north_arrays and not np.iscomplexobj(values) else values.shape
    if not 1 <= len(shape) <= 3:
        raise ValueError(f"The array has the shape {values.shape}. Give 1, 2 or 3 indices, or use xarray's fill.")
    given: Dict[str, Any] = dict(options, method=method, weights=weights, progress=progress, boundary=boundary,
                                 faults=faults, breaklines=breaklines, angle_arrays=angle_arrays,
                                 east_north_arrays=east_north_arrays, uncertainty=uncertainty)
    fill_in(values, axes_from(spacing, shape), checked(given), given)
    found: Any = values
    if isinstance(array, np.ma.MaskedArray):
        found = values.view(np.ma.MaskedArray)
        found.mask = np.isnan(values)
    filled: Results = found
    return filled
