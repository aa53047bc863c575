# SPDX-License-Identifier: GPL-3.0-or-later
"""Smoothing against a smoothing spline and a fitted Gaussian process, through the Python package.

Usage: python noise.py, with the package, SciPy and GPBoost importable
"""
import os
import time
import warnings
from typing import Any, Callable, Dict, Iterator, List, Tuple

import gpboost
import numpy as np
import pandas
from scipy.interpolate import RBFInterpolator

import natural_neighbor as nn
import trials
from trials import table

Array = Any
DENSE = 2000  # the most samples that the peers take in one dense system
FITTED = 20_000  # the most samples that the process's parameters are fitted to. All of them then predict
CASES = [("Franke", 2000, 0.002), ("Franke", 2000, 0.1), ("Cliff", 2000, 0.02), ("Saddle", 2000, 0.02),
         ("Franke", 20_000, 0.02), ("Franke", 200_000, 0.1), ("Franke, 3D", 2000, 0.002), ("Franke, 3D", 2000, 0.1),
         ("Franke, 3D", 20_000, 0.02), ("Franke, 3D", 200_000, 0.1)]


def rms(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors ** 2)))


def timed(action: Callable[[], Array]) -> Tuple[Array, float]:
    start = time.perf_counter()
    return action(), time.perf_counter() - start


def process(points: Array, values: Array, queries: Array) -> Array:
    """Its parameters are those of greatest likelihood. Many samples are summed up at inducing points."""
    sparse = dict(gp_approx="fitc", num_ind_points=200 * points.shape[1] - 200) if len(points) > DENSE else {}
    kind, offsets = dict(cov_function="matern", cov_fct_shape=2.5, **sparse), values - values.mean()
    model = gpboost.GPModel(gp_coords=points[:FITTED], **kind)
    model.fit(y=offsets[:FITTED])
    parameters = np.array(model.get_cov_pars()).ravel()[:3]
    if len(points) > FITTED:
        model = gpboost.GPModel(gp_coords=points, **kind)
    return values.mean() + model.predict(y=offsets, cov_pars=parameters, gp_coords_pred=queries)["mu"]


def spline_error(points: Array, values: Array, queries: Array, truth: Array) -> float:
    """A thin plate, whose strength is chosen with the truth in hand."""
    return min(rms(RBFInterpolator(points, values, smoothing=strength)(queries) - truth)
               for strength in np.geomspace(1e-4, 10, 11))


def on_function(name: str, count: int, share: float) -> List[str]:
    rng, function, dimension = np.random.default_rng(1), trials.FUNCTIONS[name], 3 if "3D" in name else 2
    points, queries = rng.random((count, dimension)), rng.uniform(0.05, 0.95, (3000, dimension))
    clean, truth = function(*points.T), function(*queries.T)
    noise = share * np.ptp(clean)
    values = clean + rng.normal(0, noise, count)
    f, building = timed(lambda: nn.Interpolator(points, values, smoothing="automatic", method="automatic"))
    found, asking = timed(lambda: f(queries))
    peer, its_time = timed(lambda: process(points, values, queries))
    inside = np.isfinite(found)
    errors = [rms((each - truth)[inside]) for each in (nn.Interpolator(points, values)(queries), found, peer)]
    spline = f"{spline_error(points, values, queries[inside], truth[inside]):.2g}" if count <= DENSE else ""

    def error_of(given: Array, smoothing: Any) -> float:
        return rms((nn.Interpolator(points, given, smoothing=smoothing, method="automatic")(queries) - truth)[inside])

    blunders = (rng.random(count) < 0.02) * rng.choice([-1, 1], count) * rng.uniform(0.5, 1.5, count) * np.ptp(clean)
    return [f"{name}, {count:,}", f"{share:.1%}", *(f"{error:.2g}" for error in errors), spline,
            f"{its_time / (building + asking):.0f}x", f"{float(f.choices[0].rpartition('=')[2]) / noise:.2f}",
            f"{error_of(values + blunders, 'robust') / errors[1]:.2f}",
            f"{error_of(clean, 'automatic') / error_of(clean, 'none'):.2f}"]


def costs() -> Iterator[List[str]]:
    rng, axes = np.random.default_rng(1), [np.linspace(0, 1, 1024)] * 2
    points = rng.random((1_000_000, 2))
    values = trials.franke(*points.T) + rng.normal(0, 0.02, len(points))

    def seconds(**options: Any) -> float:
        return min(timed(lambda: nn.Interpolator(points, values, **options).grid(*axes))[1] for _ in range(3))

    for length in (0, 0.001, 0.002, 0.005, 0.03, 0.3):
        plain = seconds()
        yield [str(length or "chosen"), *(f"{seconds(smoothing=smoothing, smoothing_length=length) / plain:.1f}x"
                                          for smoothing in ("automatic", "robust"))]


def on_rainfall(folder: str) -> Iterator[List[str]]:
    rows: Array = pandas.read_csv(f"{folder}/na_rainfall.csv").to_records()
    points, values = np.c_[rows["longitude"], rows["latitude"]], rows["trend"]
    tools: Dict[str, Callable[[Array], Dict[str, Any]]] = {
        "Sibson": lambda kept: {}, "Smoothing": lambda kept: dict(smoothing="automatic"),
        "with uncertainties": lambda kept: dict(smoothing="automatic", uncertainty=rows["trendSE"][kept])}
    errors: Dict[str, List[Array]] = {name: [] for name in tools}
    for seed in range(3):
        folds = np.random.default_rng(seed).permutation(len(rows)) % 10
        for out in (folds == fold for fold in range(10)):
            for name, options in tools.items():
                f = nn.Interpolator(points[~out], values[~out], **options(~out))
                errors[name].append(f(points[out]) - values[out])
    for name, found in errors.items():
        joined = np.concatenate(found)
        yield [name, f"{rms(joined[np.isfinite(joined)]):.4g}"]


def on_temperatures(folder: str) -> Iterator[List[str]]:
    rows = pandas.read_csv(f"{folder}/metar_global_sphere.csv").drop_duplicates(["lon", "lat"])
    points, values = rows[["x", "y", "z"]].to_numpy(), rows["temperature_c"].to_numpy()
    false = values > 90
    choices: List[Any] = ["none", "robust"]
    for smoothing in choices:
        found = (nn.Interpolator(points, given, smoothing=smoothing, domain="sphere")(points[false])[0]
                 for given in (values, np.where(false, np.nan, values)))
        yield [smoothing, *(f"{value:.1f}" for value in found)]


if __name__ == "__main__":
    warnings.simplefilter("ignore", nn.SampleWarning)
    table("RMS error on noisy samples",
          ["Samples", "Noise, of the range", "Sibson", "Smoothing", "Gaussian process", "Smoothing spline",
           "Faster than the process by", "Estimated noise, over the true", "Error with blunders, over that without",
           "Error on clean data, over that without Smoothing"], (on_function(*case) for case in CASES))
    table("Smoothing 1,000,000 samples: time against Sibson's", ["SmoothingLength", "Automatic", "Robust"], costs())
    if os.environ.get("NN_DATA_DIR"):
        table("The rain's trend, in ten folds", ["Method", "Held-out RMSE"], on_rainfall(os.environ["NN_DATA_DIR"]))
        table("The temperature at a station that reported 91 degrees", ["Smoothing", "With that report", "Without it"],
              on_temperatures(os.environ["NN_DATA_DIR"]))
