# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python package against other packages. Each peer runs in a process of its own, under a cap on memory and time.

Usage: python peers.py, with the package and the peers importable
"""
import resource
import subprocess
import sys
import time
import timeit
from typing import Any, Callable, Dict, Optional

import numpy as np

import natural_neighbor as nn

Array = Any
MEMORY, SECONDS = 8 << 30, 300
# A peer, and the samples, points a side and dimension that it finishes.
ROWS = [("SciPy griddata, linear", 100_000, 2048, 2), ("MetPy natural_neighbor_to_grid", 1000, 64, 2),
        ("startinpy NNI", 100_000, 512, 2), ("natinterp3d", 10_000, 48, 3)]


def ours(points: Array, values: Array, axes: Array) -> Array:
    return nn.griddata(points, values, axes)


def scipy(points: Array, values: Array, axes: Array) -> Array:
    return sys.modules["scipy.interpolate"].griddata(points, values, axes)


def metpy(points: Array, values: Array, axes: Array) -> Array:
    return sys.modules["metpy.interpolate"].natural_neighbor_to_grid(*points.T, values, *axes)


def startinpy(points: Array, values: Array, axes: Array) -> Array:
    mesh = sys.modules["startinpy"].DT()
    mesh.snap_tolerance = 1e-12
    mesh.insert(np.column_stack([points, values]))
    return mesh.interpolate({"method": "NNI"}, np.stack(axes, -1).reshape(-1, 2))


def natinterp3d(points: Array, values: Array, axes: Array) -> Array:
    return sys.modules["natinterp3d"].interpolate(np.stack(axes, -1).reshape(-1, 3), points, values[:, None])


PEERS: Dict[str, Callable[[Array, Array, Array], Array]] = {
    "scipy.interpolate": scipy, "metpy.interpolate": metpy, "startinpy": startinpy, "natinterp3d": natinterp3d}


def seconds(row: int, interpolate: Callable[[Array, Array, Array], Array]) -> float:
    _, count, side, dimension = ROWS[row]
    points = np.random.default_rng(1).random((count, dimension))
    axes = tuple(np.meshgrid(*[np.linspace(0, 1, side)] * dimension))
    start = time.perf_counter()
    interpolate(points, np.sin(5 * points).sum(axis=1), axes)
    return time.perf_counter() - start


def best_of(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=5))


def new_values(count: int, dimension: int) -> str:
    """As many queries as samples."""
    rng = np.random.default_rng(1)
    points, queries = rng.random((2, count, dimension))
    first = nn.Interpolator(points, rng.random(count))
    anew = best_of(lambda: nn.Interpolator(points, rng.random(count))(queries))
    alone = best_of(lambda: first.with_values(rng.random(count)))
    called = best_of(lambda: first.with_values(rng.random(count))(queries))
    return f"| {count:,} in {dimension} dimensions | {anew:.3f} s | {alone / anew:.2f}x | {called / anew:.2f}x |"


def peer_seconds(row: int) -> Optional[float]:
    try:
        return float(subprocess.check_output([sys.executable, __file__, str(row)], timeout=SECONDS).split()[-1])
    except subprocess.SubprocessError:
        return None


if len(sys.argv) > 1:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    module, peer = list(PEERS.items())[int(sys.argv[1])]
    __import__(module)
    print(seconds(int(sys.argv[1]), peer))
else:
    print("\n## The Python package\n\n| Peer | Samples > queries | Its time | Ours | Faster by |\n" + "|---" * 5 + "|")
    for index, (name, count, side, dimension) in enumerate(ROWS):
        own, theirs = min(seconds(index, ours) for _ in range(3)), peer_seconds(index)
        print(f"| {name} | {count:,} > {side}^{dimension} | "
              + (f"{theirs:.1f} s | {own:.3f} s | {theirs / own:,.1f}x |" if theirs else f"failed | {own:.3f} s | |"))
    print("\n| Samples, and as many queries | A new interpolator and its call | `with_values` | That and its call |\n"
          + "|---" * 4 + "|", new_values(100_000, 2), new_values(30_000, 3), sep="\n")
