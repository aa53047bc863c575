# SPDX-License-Identifier: GPL-3.0-or-later
"""SciPy's ways to give points."""
from typing import Any, Optional, Sequence, Tuple

import numpy as np

from ._library import Array, floats, grid_of


def sample_points(points: Any) -> Array:
    if isinstance(points, tuple):
        points = np.stack(np.broadcast_arrays(*map(floats, points)), axis=-1).reshape(-1, len(points))
    points = floats(points)
    points = points[:, None] if points.ndim == 1 else points
    if points.ndim != 2 or not 1 <= points.shape[1] <= 3:
        raise ValueError(f"The points have the shape {points.shape}. Give n x 1, 2 or 3 numbers, or a tuple of axes.")
    return points


def query_points(given: Sequence[Any], dimension: int) -> Tuple[Any, Tuple[int, ...]]:
    """The queries as Core takes them, and their shape. `given` is an array of points, or one for each axis."""
    if len(given) == 1 and isinstance(given[0], tuple):
        given = given[0]
    if len(given) == 1:
        points = floats(given[0])
        if dimension == 1 and (points.ndim < 2 or points.shape[-1] != 1):
            points = points[..., None]
        elif points.ndim == 1 and len(points) % dimension == 0:
            points = points.reshape(-1, dimension)
        if points.shape[-1:] == (dimension,):
            return points.reshape(-1, dimension), points.shape[:-1]
    elif len(given) == dimension:
        axes = np.broadcast_arrays(*(axis if isinstance(axis, np.ndarray) and axis.dtype == float
                                     and not isinstance(axis, np.ma.MaskedArray) else floats(axis) for axis in given))
        return as_grid(axes) or np.stack(axes, axis=-1).reshape(-1, dimension), axes[0].shape
    raise ValueError(f"The samples have {dimension} coordinates, and the queries another number. Give an array whose "
                     f"last axis has {dimension}, or that many arrays.")


def even_step(line: Array) -> Optional[float]:
    """The spacing, if it is even but for rounding."""
    step = (float(line[-1]) - float(line[0])) / max(1, len(line) - 1)
    misfit = np.abs(float(line[0]) + step * np.arange(len(line)) - line).max()
    return step if misfit <= 4 * np.finfo(float).eps * np.abs(line).max() else None


def as_grid(axes: Sequence[Array]) -> Any:
    """A grid, if each coordinate runs evenly along one index, as those of meshgrid and mgrid do. Else None."""
    shape = axes[0].shape
    if len(shape) != len(axes) or axes[0].size < 256:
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
