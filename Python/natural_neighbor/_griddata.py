# SPDX-License-Identifier: GPL-3.0-or-later
"""One call, as SciPy's."""
from typing import Any, Dict

import numpy as np

from . import _shapes
from ._interpolator import Interpolator
from ._library import Array

SCIPY: Dict[str, Dict[str, str]] = {"linear": dict(method="barycentric"), "cubic": dict(method="farin_c1"),
                                    "nearest": dict(method="nearest", extrapolation="nearest")}


def griddata(points: Any, values: Any, xi: Any, method: str = "sibson", fill_value: float = np.nan,
             rescale: bool = False, **options: Any) -> Array:
    """Interpolates `values` at `points` onto `xi`, with the arguments and shapes of SciPy's griddata.

    `method` is one of ours, such as "sibson" or "farin_c1", or SciPy's "linear", "nearest" or "cubic". With those,
    three coordinates are always a volume. `Interpolator` has the other arguments.

    >>> x, y = np.meshgrid([0.5, 1], [0, 0.5])
    >>> griddata([(0, 0), (2, 0), (0, 2)], [1, 3, 5], (x, y)).round(9).tolist()
    [[1.5, 2.0], [2.5, 3.0]]
    """
    points = _shapes.sample_points(points)
    queries, shape = _shapes.query_points([xi], points.shape[1])
    if points.shape[1] == 1 and np.ndim(xi) == 2 and not isinstance(xi, tuple):
        shape = np.shape(xi)  # on a line SciPy keeps the last axis
    options = dict(SCIPY.get(method, dict(method=method)), **options)
    if method in SCIPY and points.shape[1] == 3:
        options.setdefault("domain", "volume")
    return Interpolator(points, values, fill_value, rescale, _queries=queries, **options)._evaluate(queries, shape)
