# SPDX-License-Identifier: GPL-3.0-or-later
"""SciPy's ways to give points."""
import struct
from typing import Any, List, Optional, Sequence, Tuple

import numpy as np

from ._library import Array, floats, grid_of
from ._times import Clock, clock_of, numbers_on, times_in

Clocks = Sequence[Optional[Clock]]  # one for each axis
PLAIN, PACK = frozenset([float, int, np.float64]), [struct.Struct("d" * count).pack for count in range(4)]
FEW = 64  # so many queries need no progress, and fit in any memory


def has_times(table: Any) -> bool:
    """Or may have, among other objects."""
    array = table if hasattr(table, "dtype") or hasattr(table, "columns") else np.asarray(table)
    kinds = list(array.dtypes) if hasattr(array, "columns") else [array.dtype]
    return any(getattr(kind, "kind", "O") in "mMO" for kind in kinds)


def columns_of(table: Any) -> List[Any]:
    """Along the last index. Those of a DataFrame each keep their type."""
    if hasattr(table, "columns"):
        return [table.iloc[:, index] for index in range(table.shape[1])]
    array = np.asanyarray(table)
    return [array[..., index] for index in range(array.shape[-1])]


def joined(columns: Sequence[Any], clocks: Clocks) -> Array:
    """Any columns after those of the axes are numbers."""
    axes = [*clocks, *[None] * len(columns)]
    return np.stack(np.broadcast_arrays(*map(numbers_on, axes, columns)), axis=-1)


def numbers_of(table: Any, clocks: Clocks) -> Array:
    """Of points whose last index is the axis."""
    return joined(columns_of(table), clocks) if any(clocks) or has_times(table) else floats(table)


def sample_points(points: Any) -> Tuple[Array, Clocks]:
    points = points.points if hasattr(points, "find_simplex") else points  # SciPy's Delaunay
    if isinstance(points, tuple) or has_times(points):
        columns = points if isinstance(points, tuple) else [points] if np.ndim(points) < 2 else columns_of(points)
        clocks = [clock_of(column) for column in columns]
        numbers = joined(columns, clocks)
        numbers = numbers.reshape(-1, len(clocks)) if isinstance(points, tuple) else numbers
    else:
        numbers = floats(points)
        numbers = numbers[:, None] if numbers.ndim == 1 else numbers
        clocks = [None] * (numbers.shape[1] if numbers.ndim == 2 else 0)
    if numbers.ndim != 2 or not 1 <= numbers.shape[1] <= 3:
        raise ValueError(f"The points have the shape {numbers.shape}. Give n x 1, 2 or 3 numbers, or a tuple of axes.")
    return floats(numbers), clocks


def query_points(given: Sequence[Any], clocks: Clocks, grids: bool = True) -> Tuple[Any, Tuple[int, ...]]:
    """The queries as Core takes them, and their shape. `given` is an array of points, or one for each axis."""
    dimension = len(clocks)
    if len(given) == 1 and isinstance(given[0], tuple):
        given = given[0]
    if len(given) == 1:
        points = given[0] if any(clocks) or has_times(given[0]) else floats(given[0])
        shape = np.shape(points)
        if dimension == 1 and (len(shape) < 2 or shape[-1] != 1):
            return floats(numbers_on(clocks[0], points)).reshape(-1, 1), shape
        if len(shape) == 1 and shape[0] % dimension == 0:
            points = np.asanyarray(points).reshape(-1, dimension)
        if np.shape(points)[-1:] == (dimension,):
            points = floats(numbers_of(points, clocks))
            return points.reshape(-1, dimension), points.shape[:-1]
    elif len(given) == dimension:
        axes = np.broadcast_arrays(*map(numbers_on, clocks, given))
        return (as_grid(axes) if grids else None) or np.stack(axes, axis=-1).reshape(-1, dimension), axes[0].shape
    raise ValueError(f"The samples have {dimension} coordinates, and the queries another number. Give an array whose "
                     f"last axis has {dimension}, or that many arrays.")


def few_points(given: Sequence[Any], dimension: int) -> Optional[Tuple[bytes, Tuple[int, ...]]]:
    """The bytes of what `query_points` would give, if that is a few points of plain doubles, in a tenth of the time."""
    if len(given) == 1 and type(given[0]) is tuple:
        given = given[0]
    if len(given) == dimension and PLAIN.issuperset(map(type, given)):
        return PACK[dimension](*given), ()
    if len(given) == 1 and dimension > 1 and type(given[0]) in (list, np.ndarray):
        points = np.asarray(given[0])
        if points.dtype == float and points.shape[-1:] == (dimension,) and 0 < points.size <= FEW * dimension:
            return points.tobytes(), points.shape[:-1] or (1,)
    return None


def lengths_on(clocks: Clocks, given: Any) -> Array:
    """Three lengths, from one for all axes or one for each. On an axis of times it may be a duration."""
    lengths = list(given) if np.ndim(given) else [given]
    lengths = lengths * len(clocks) if len(lengths) == 1 else lengths
    for axis, clock in enumerate(clocks[:len(lengths)]):
        duration = times_in(lengths[axis])
        if duration is not None and not clock:
            raise ValueError(f"Axis {axis} has numbers, and its length is a duration. Give a number for it.")
        lengths[axis] = clock.length(duration) if clock and duration is not None else lengths[axis]
    return np.array(lengths + [0] * (3 - len(clocks)) * (len(lengths) == len(clocks)), float)


def even_step(line: Array) -> Optional[float]:
    """The spacing, if it is even but for rounding."""
    step = (float(line[-1]) - float(line[0])) / max(1, len(line) - 1)
    misfit = np.abs(float(line[0]) + step * np.arange(len(line)) - line).max()
    return step if misfit <= 4 * np.finfo(float).eps * np.abs(line).max() else None


def as_grid(axes: Sequence[Array], least: int = 256) -> Any:
    """A grid, if each coordinate runs evenly along one index, as those of meshgrid and mgrid do. Else None."""
    shape = axes[0].shape
    if len(shape) != len(axes) or axes[0].size < least:
        return None
    origin, steps = np.zeros(3), np.zeros((3, 3))
    for world, axis in enumerate(axes):
        lines = [axis[tuple(slice(None if index == along else 1) for index in range(len(shape)))]
                 for along in range(len(shape))]
        along = int(np.argmax([line.flat[0] != line.flat[-1] for line in lines]))
        step = even_step(lines[along].ravel())
        if step is None or not (axis == lines[along]).all():
            return None
        origin[world], steps[len(shape) - 1 - along, world] = axis.flat[0], step
    if not steps[:len(shape)].any(axis=1).all():
        return None
    return grid_of(origin, steps, [*shape[::-1], 1, 1][:3])
