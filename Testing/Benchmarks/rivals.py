# SPDX-License-Identifier: GPL-3.0-or-later
"""Accuracy against splines and kriging, through the Python package.

Usage: python rivals.py, with the package, SciPy and PyKrige importable
"""
import time
import warnings
from typing import Any, Callable, Dict, Iterable, List, Optional

import numpy as np
from pykrige import OrdinaryKriging, OrdinaryKriging3D, ok3d
from scipy.interpolate import RBFInterpolator, griddata

import natural_neighbor as nn
import trials
from trials import table

Array = Any
Tool = Callable[[Array, Array, Array], Array]
# In a volume PyKrige always rates its variogram, which takes many minutes and changes no value.
ok3d._find_statistics = lambda *arguments: (np.ones(2),) * 3


def ours(**options: Any) -> Tool:
    return lambda points, values, queries: nn.Interpolator(points, values, **options)(queries)


def levelled(tool: Tool) -> Tool:
    """A peer gets axes of one length where they differ more than twentyfold, as its user would give it."""
    def run(points: Array, values: Array, queries: Array) -> Array:
        middle, lengths = points.mean(axis=0), np.ptp(points, axis=0)
        unit = lengths if lengths.max() > 20 * lengths.min() else lengths.max()
        return tool((points - middle) / unit, values, (queries - middle) / unit)
    return run


def cubic(points: Array, values: Array, queries: Array) -> Array:
    return griddata(points, values, queries, method="cubic" if points.shape[1] == 2 else "linear")


def spline(kernel: str, neighbors: Optional[int]) -> Tool:
    def run(points: Array, values: Array, queries: Array) -> Array:
        try:
            return RBFInterpolator(points, values, kernel=kernel, neighbors=neighbors)(queries)
        except np.linalg.LinAlgError:  # the nearest samples are in one line
            return RBFInterpolator(points, values, kernel=kernel)(queries)
    return run


def kriging(points: Array, values: Array, queries: Array) -> Array:
    """Ordinary kriging, with an exponential variogram whose fit favours short distances."""
    kind = OrdinaryKriging if points.shape[1] == 2 else OrdinaryKriging3D
    model = kind(*points.T, values, variogram_model="exponential", nlags=20, weight=True)
    return np.asarray(model.execute("points", *queries.T)[0])


OURS = {"Farin C1, rim": ours(method="farin_c1", smooth_rim=True),
        "Cubic, Spline, rim": ours(method="cubic", gradient_fit="spline", smooth_rim=True),
        "Hiyoshi C2, Spline, rim": ours(method="hiyoshi_c2", gradient_fit="spline", smooth_rim=True),
        "Automatic": ours(method="automatic")}
PEERS = {"griddata": levelled(cubic), "Thin plate": levelled(spline("thin_plate_spline", None)),
         "Quintic": levelled(spline("quintic", 30)), "Kriging": levelled(kriging)}


def rms(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors ** 2)))


def on_function(name: str) -> List[str]:
    dimension, function = 3 if "3D" in name else 2, trials.FUNCTIONS[name]
    errors: Dict[str, List[float]] = {tool: [] for tool in {**OURS, **PEERS}}
    for seed in range(5):
        rng = np.random.default_rng(seed)
        points, queries = rng.random((2000, dimension)), rng.random((5000, dimension))
        values = function(*points.T)
        queries = queries[np.isfinite(ours()(points, values, queries))]
        for tool, run in {**OURS, **PEERS}.items():
            if (dimension == 2 or "Hiyoshi" not in tool) and (seed == 0 or tool != "Kriging"):
                errors[tool].append(rms(run(points, values, queries) - function(*queries.T)))
    return [name, *(f"{np.median(found):.1e}" if found else "" for found in errors.values())]


def times() -> List[str]:
    rng = np.random.default_rng(1)
    points, queries = rng.random((2000, 2)), rng.random((100_000, 2))
    row = ["Time for 100,000 queries"]
    for tool, run in {**OURS, **PEERS}.items():
        start = time.perf_counter()
        if tool != "Kriging":  # it would take gigabytes
            run(points, trials.franke(*points.T), queries)
        row.append("" if tool == "Kriging" else f"{time.perf_counter() - start:.2f} s")
    return row


def held_out(survey: trials.Survey, tool: Tool) -> Array:
    found = np.full(len(survey.values), np.nan)
    for out in (survey.folds == fold for fold in np.unique(survey.folds)):
        found[out] = tool(survey.points[~out], survey.values[~out], survey.points[out])
    return found


def estimate(points: Array, values: Array, queries: Array) -> Array:
    return nn.Interpolator(points, values, method="automatic", compute_error=True).error(queries)


def on_survey(survey: trials.Survey, peers: Dict[str, Tool]) -> List[str]:
    errors = np.array([held_out(survey, tool) - survey.values for tool in (ours(), OURS["Automatic"], *peers.values())])
    known = np.isfinite(errors).all(axis=0)
    own, sigma = abs(errors[1, known]), held_out(survey, estimate)[known]
    large = sigma > np.median(sigma)
    return [survey.name, *(f"{rms(row[known]):.3g}" for row in errors), f"{np.mean(own <= 2 * sigma):.0%}",
            f"{rms(own[large]) / rms(own[~large]):.1f}x"]


def seconds(action: Callable[[], Any]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def costs() -> Iterable[List[str]]:
    points, axes = np.random.default_rng(1).random((1_000_000, 2)), [np.linspace(0, 1, 1024)] * 2
    values = trials.franke(*points.T)
    start = time.perf_counter()
    f = nn.Interpolator(points, values, method="automatic")
    f.grid(*axes)
    automatic, chosen = time.perf_counter() - start, eval(f"dict({f.choices[0].partition(': ')[2]})")
    yield ["`Automatic`, 1,000,000 > 1024^2", "the settings that it chose",
           f"{automatic / seconds(lambda: nn.Interpolator(points, values, **chosen).grid(*axes)):.1f}x"]
    methods: List[Any] = ["sibson", "farin_c1"]
    for method in methods:
        f, mesh = nn.Interpolator(points[:100_000], values[:100_000], method=method), np.meshgrid(*axes)
        calls: List[Any] = [f, f.gradient]
        alone, both = (min(seconds(lambda: call(*mesh)) for _ in range(3)) for call in calls)
        yield [f"`ComputeGradient`, {method}, 100,000 > 1024^2", "the values alone", f"{both / alone:.1f}x"]


def boundaries() -> Iterable[List[str]]:
    def ratio(points: Array, side: int, repeats: int, **options: Any) -> str:
        axes = [np.linspace(0, 1, side)] * points.shape[1]
        plain, other = np.min([[seconds(lambda: nn.Interpolator(points, points[:, 0], **chosen).grid(*axes))
                                for chosen in (dict[str, Any](), options)] for _ in range(repeats)], axis=0)
        return f"{other / plain:.1f}x"

    rng, turn = np.random.default_rng(1), np.linspace(-np.pi, np.pi, 100_000, endpoint=False)
    radius = 0.42 + sum(0.06 / k ** 1.1 * np.sin(k * turn + k * k) for k in (3, 5, 9, 17, 37, 91, 233, 701, 2003))
    places = rng.random((200_000, 2)) - 0.5
    wet = 0.5 + places[np.hypot(*places.T) < np.interp(np.arctan2(*places.T[::-1]), turn, radius)][:100_000]
    coast = 0.5 + np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])
    yield ["A coast of 100,000 points, 100,000 > 2048^2", ratio(wet, 2048, 3, boundary=[coast])]
    yield ["`Period`, 1,000,000 > 1024^2", ratio(rng.random((1_000_000, 2)), 1024, 2, period=1)]
    yield ["`Period`, 1,000,000 > 64^3", ratio(rng.random((1_000_000, 3)), 64, 1, period=1)]


if __name__ == "__main__":
    warnings.simplefilter("ignore", nn.SampleWarning)
    table("RMS error over the whole hull, 2,000 random samples", ["Function", *OURS, *PEERS],
          (times() if name == "" else on_function(name) for name in [*trials.FUNCTIONS, ""]))
    table("Held-out RMSE on real data",
          ["Data", "Sibson", "Automatic", *PEERS, "Within twice the estimate", "Error at large estimates, over small"],
          (on_survey(survey, PEERS) for survey in trials.surveys()))
    table("What the choices cost", ["Choice", "Against", "Time"], costs())
    table("What boundaries cost", ["Work", "Time, against the plain run"], boundaries())
