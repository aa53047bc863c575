# SPDX-License-Identifier: GPL-3.0-or-later
"""One call, as SciPy's."""
from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, Dict, Optional

import numpy as np
from numpy.typing import ArrayLike

from . import _shapes
from ._interpolator import Interpolator
from ._library import Progress
from ._options import OptionsButMethod
from ._settings import drop_all_but_values, with_options
from ._table import ANYWHERE, options as all_options, plain
from ._types import Lines, Points, Queries, Results
from ._words import suggestion

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

SCIPY: Dict[str, Dict[str, str]] = {"linear": dict(method="barycentric"), "cubic": dict(method="farin_c1"),
                                    "nearest": dict(method="nearest", extrapolation="nearest")}


def fills_a_volume(points: Any) -> bool:
    finite = points[np.isfinite(points).all(axis=1)].astype(float)
    offsets = finite - finite[:1]
    extent = np.abs(offsets).max(axis=0, initial=0)
    return len(finite) > 3 and bool(extent.all() and np.linalg.matrix_rank(offsets / extent) == 3)


@with_options(ANYWHERE)
def griddata(points: Points, values: ArrayLike, xi: Queries, method: str = "sibson", fill_value: complex = np.nan,
             rescale: bool = False, *, weights: Optional[ArrayLike] = None, gradients: Optional[ArrayLike] = None,
             progress: Optional[Progress] = None, boundary: Lines = None, faults: Lines = None,
             breaklines: Lines = None, angle_arrays: bool = False, uncertainty: Optional[ArrayLike] = None,
             east_north_arrays: bool = False, total_arrays: bool = False,
             **options: Unpack[OptionsButMethod]) -> Results:
    """Interpolates `values` at `points` onto `xi`, with the arguments and shapes of SciPy's griddata.

    `method` is one of ours, such as "sibson" or "farin_c1", or SciPy's "linear", "nearest" or "cubic". With those,
    three coordinates are always a volume. `Interpolator` explains the other arguments.

    >>> x, y = np.meshgrid([0.5, 1], [0, 0.5])
    >>> griddata([(0, 0), (2, 0), (0, 2)], [1, 3, 5], (x, y)).round(9).tolist()
    [[1.5, 2.0], [2.5, 3.0]]
    """
    places, clocks = _shapes.sample_points(points)
    queries, shape = _shapes.query_points([xi], clocks)
    if len(clocks) == 1 and not isinstance(xi, tuple) and np.ndim(xi) == 2:
        shape = np.shape(xi)  # on a line SciPy keeps the last axis
    methods = [*SCIPY, *all_options()["method"].values]
    if isinstance(method, str) and not method.isdigit() and plain(method) not in map(plain, methods):
        raise ValueError(f"method cannot be {method!r}.{suggestion(method, methods)} "
                         f"Choose one of {', '.join(map(repr, dict.fromkeys(methods)))}.")
    given: Dict[str, Any] = dict(options)
    usual = dict(SCIPY.get(method, dict(method=method)))
    if method in SCIPY and len(clocks) == 3 and (method != "nearest" or fills_a_volume(places)):
        usual["domain"] = "volume"  # the nearest in the samples' own plane or line is the nearest in space too
    drop_all_but_values(given, "griddata")
    given.update({name: value for name, value in usual.items() if name not in map(plain, given)}, _queries=queries)
    found: Results = Interpolator(
        points if any(clocks) else places, values, fill_value, rescale, weights=weights, gradients=gradients,
        progress=progress, boundary=boundary, faults=faults, breaklines=breaklines, angle_arrays=angle_arrays,
        uncertainty=uncertainty, east_north_arrays=east_north_arrays, total_arrays=total_arrays,
        **given)._evaluate(queries, shape)[0]
    return found
