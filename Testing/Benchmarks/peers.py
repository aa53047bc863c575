# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python package against other packages, and against release 0.2, whose package is in NN_LAST_PACKAGE.

Each peer runs in a process of its own, under a cap on memory and time.

Usage: python peers.py, with the package and the peers importable
"""
import importlib
import json
import os
import resource
import subprocess
import sys
import timeit
import warnings
from typing import Any, Callable, Dict, Iterator, List, Optional, Tuple

import numpy as np

import natural_neighbor as nn
from trials import franke, table

Array = Any
MEMORY, SECONDS = 8 << 30, 300
# A peer, and the samples, points a side and dimension that it finishes.
ON_GRIDS = [("SciPy griddata, linear", "scipy.interpolate", 100_000, 2048, 2),
            ("MetPy natural_neighbor_to_grid", "metpy.interpolate", 1000, 64, 2),
            ("startinpy NNI", "startinpy", 100_000, 512, 2), ("natinterp3d", "natinterp3d", 10_000, 48, 3)]
# From the quickest to the most accurate.
SETTINGS: Dict[str, Dict[str, Any]] = {
    "Sibson": {}, "Farin C1, rim": dict(method="farin_c1", smooth_rim=True),
    "Cubic, Cubic fit, rim": dict(method="cubic", gradient_fit="cubic", smooth_rim=True),
    "Cubic, Spline, rim": dict(method="cubic", gradient_fit="spline", smooth_rim=True)}


def best_of(work: Callable[[], object], repeats: int = 3) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def problem(count: int, side: int, dimension: int) -> Tuple[Array, Array, Array]:
    points = np.random.default_rng(1).random((count, dimension))
    return points, franke(*points.T), tuple(np.meshgrid(*[np.linspace(0, 1, side)] * dimension))


def listed(axes: Array) -> Array:
    return np.stack(axes, -1).reshape(-1, len(axes))


def onto_grid(name: str, count: int, side: int, dimension: int) -> float:
    def startinpy() -> None:
        mesh = module.DT()
        mesh.snap_tolerance = 1e-12
        mesh.insert(np.column_stack([points, values]))
        mesh.interpolate({"method": "NNI"}, listed(axes))

    module = importlib.import_module(name)
    points, values, axes = problem(count, side, dimension)
    ways = {"metpy.interpolate": lambda: module.natural_neighbor_to_grid(*points.T, values, *axes),
            "natinterp3d": lambda: module.interpolate(listed(axes), points, values[:, None]), "startinpy": startinpy}
    return best_of(ways.get(name, lambda: module.griddata(points, values, axes)), 3 if module is nn else 1)


def time_and_error(setting: str, count: int, side: int, dimension: int, used: Optional[int] = None) -> List[float]:
    """The error is the RMS within the hull. A setting that is none of ours is a kernel of ferreus-rbf, which takes the
    first `used` samples."""
    def interpolate() -> Array:
        if setting in SETTINGS:
            return nn.griddata(points, values, axes, **SETTINGS[setting]).ravel()
        ferreus = importlib.import_module("ferreus_rbf")
        config = importlib.import_module("ferreus_rbf.interpolant_config")
        kernel = config.InterpolantSettings(getattr(config.RBFKernelType, setting))
        return ferreus.RBFInterpolator(points[:used], values[:used, None], kernel).evaluate(listed(axes)).ravel()

    points, values, axes = problem(count, side, dimension)
    found: List[Array] = []
    taken = best_of(lambda: found.append(interpolate()), 3 if setting in SETTINGS else 1)
    errors = (found[0] - franke(*axes).ravel())[np.isfinite(nn.griddata(points, values, axes).ravel())]
    return [taken, float(np.sqrt(np.mean(errors ** 2)))]


def by_shull(count: int, dimension: int) -> float:
    shull, points = importlib.import_module("shull"), problem(count, 2, dimension)[0]
    return best_of(lambda: shull.Delaunay(points))


def single_queries(name: str) -> float:
    module, (points, values, _) = importlib.import_module(name), problem(10_000, 2, 2)
    f = (module.Interpolator if module is nn else module.LinearNDInterpolator)(points, values)
    queries = np.random.default_rng(2).random((5000, 2)).tolist()
    return best_of(lambda: [f(x, y) for x, y in queries]) / len(queries)


def gappy_columns() -> float:
    rng = np.random.default_rng(1)
    points, queries = rng.random((2, 3000, 2))
    values = np.where(rng.random((3000, 1000)) < 0.02, np.nan, rng.random((3000, 1000)))
    return best_of(lambda: nn.Interpolator(points, values)(queries))


def apart(measure: Callable[..., Any], *arguments: Any, package: Optional[str] = None) -> Any:
    """What `measure` returns in a process of its own, or NaN if that passes a cap."""
    command = [sys.executable, __file__, measure.__name__, json.dumps(arguments)]
    try:
        text = subprocess.check_output(command, timeout=SECONDS,
                                       env=dict(os.environ, PYTHONPATH=package or os.environ["PYTHONPATH"]))
    except subprocess.SubprocessError:
        return np.nan
    return json.loads(text.splitlines()[-1])


def sizes(count: int, side: int, dimension: int) -> str:
    return f"{count:,} > {side}^{dimension}"


def on_grids() -> Iterator[List[str]]:
    for peer, module, count, side, dimension in ON_GRIDS:
        own = onto_grid(nn.__name__, count, side, dimension)
        theirs = apart(onto_grid, module, count, side, dimension)
        yield [peer, sizes(count, side, dimension), f"{theirs:.1f} s", f"{own:.3f} s", f"{theirs / own:,.1f}x"]


def at_equal_error() -> Iterator[List[str]]:
    """Where the peer is more accurate than all our settings, it drops half of its samples until it no longer is."""
    for size in (50_000, 512, 2), (30_000, 64, 3):
        ours = {setting: time_and_error(setting, *size) for setting in SETTINGS}
        for kernel in "ThinPlateSpline", "Cubic":
            for used in (size[0] >> halvings for halvings in range(8)):
                taken, error = np.broadcast_to(apart(time_and_error, kernel, *size, used), 2)
                setting = next((name for name, (_, own) in ours.items() if own <= error), None)
                yield [sizes(*size), f"{kernel}, {used:,} samples", f"{taken:.1f} s", f"{error:.1e}",
                       *([setting, f"{ours[setting][1]:.1e}", f"{taken / ours[setting][0]:.1f}x"] if setting
                         else ["none", "", ""])]
                if setting:
                    break


def triangulations() -> Iterator[List[str]]:
    for count, dimension in (1_000_000, 2), (300_000, 3):
        points, values, _ = problem(count, 2, dimension)
        theirs = apart(by_shull, count, dimension)
        own = (best_of(lambda: nn.Interpolator(points, values, number_of_threads=threads)) for threads in (1, 2))
        yield [f"{count:,} in {dimension} dimensions", f"{theirs:.2f} s", *(f"{theirs / each:.1f}x" for each in own)]


def calls() -> Iterator[List[str]]:
    last = os.environ["NN_LAST_PACKAGE"]
    own = single_queries(nn.__name__)
    yield ["A single query", f"{1e6 * own:.1f} us", f"{apart(single_queries, nn.__name__, package=last) / own:.1f}x",
           f"{apart(single_queries, 'scipy.interpolate') / own:.1f}x"]
    own = gappy_columns()
    yield ["1,000 columns on 3,000 samples, each missing its own 2%, at 3,000 queries", f"{own:.2f} s",
           f"{apart(gappy_columns, package=last) / own:.1f}x", ""]


def new_values(count: int, dimension: int) -> List[str]:
    """As many queries as samples."""
    rng = np.random.default_rng(1)
    points, queries = rng.random((2, count, dimension))
    first = nn.Interpolator(points, rng.random(count))
    anew = best_of(lambda: nn.Interpolator(points, rng.random(count))(queries), 5)
    alone = best_of(lambda: first.with_values(rng.random(count)), 5)
    called = best_of(lambda: first.with_values(rng.random(count))(queries), 5)
    return [f"{count:,} in {dimension} dimensions", f"{anew:.3f} s", f"{alone / anew:.2f}x", f"{called / anew:.2f}x"]


warnings.simplefilter("ignore", nn.SampleWarning)
if len(sys.argv) > 1:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    print(json.dumps(globals()[sys.argv[1]](*json.loads(sys.argv[2]))))
else:
    table("The Python package", ["Peer", "Samples > queries", "Its time", "Ours", "Faster by"], on_grids())
    table("Against ferreus-rbf, at equal error",
          ["Samples > queries", "Its kernel", "Its time", "Its error", "Our quickest setting that is as accurate",
           "Our error", "Faster by"], at_equal_error())
    table("A new interpolator against shull's triangulation",
          ["Samples", "Its time", "Faster by, on one thread", "On two"], triangulations())
    table("Small calls", ["Work", "Ours", "Faster than release 0.2 by", "Than SciPy's linear interpolator"], calls())
    table("New values",
          ["Samples, and as many queries", "A new interpolator and its call", "`with_values`", "That and its call"],
          [new_values(100_000, 2), new_values(30_000, 3)])
