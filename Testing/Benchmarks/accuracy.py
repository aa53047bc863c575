# SPDX-License-Identifier: GPL-3.0-or-later
"""Errors on a known function, overshoot on real data, and the cost of cross-validation."""
from typing import Any, Iterator, List

import numpy as np
from paraview import simple
from scipy.interpolate import griddata
from vtkmodules.util.numpy_support import vtk_to_numpy

from harness import (Array, Problem, franke, point_source, random_points, random_problem, real_problems, seconds,
                     table, update_seconds)

SMOOTH = ["Sibson C1", "Sibson C1 Square", "Farin C1", "Quadratic"]
FITS = ["Quadratic", "Cubic", "Sibson"]


def result(problem: Problem, **properties: Any) -> Array:
    resampler = problem.filter(**properties)
    resampler.UpdatePipeline()
    return vtk_to_numpy(resampler.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray("v0")).copy()


def errors() -> None:
    samples, queries = random_points(2000, 2), random_points(200_000, 2, seed=2)
    problem = Problem("", "plane", samples, franke(samples), (), queries)
    inner = abs(queries[:, :2] - 0.5).max(axis=1) < 0.45

    def row(name: str, found: Array, taken: float) -> List[str]:
        squares = (found - franke(queries)) ** 2
        return [name, *(f"{np.sqrt(np.nanmean(part)):.1e}" for part in (squares[inner], squares)),
                f"{1000 * taken:.0f} ms"]

    def rows() -> Iterator[List[str]]:
        plain = [(method, "") for method in ["Nearest", "Barycentric", "Laplace", "Sibson"]]
        for method, fit in plain + [(method, fit) for method in SMOOTH for fit in FITS]:
            properties = {"Method": method, "GradientFit": fit or FITS[0]}
            yield row(method + (fit and f", {fit} fit"), result(problem, **properties),
                      problem.filter_seconds(**properties))
        for kind in ("linear", "cubic"):
            def scipy() -> Array:
                return griddata(samples[:, :2], problem.values, queries[:, :2], method=kind)
            yield row(f"SciPy griddata, {kind}", scipy(), seconds(scipy))

    table("Franke's function, 2,000 random samples > 200,000 points",
          ["Method", "RMS error, 0.05 or more from the edge", "RMS error, up to the hull", "Time"], rows())


def overshoot() -> None:
    def row(problem: Problem) -> List[str]:
        low, high = np.nanmin(problem.values), np.nanmax(problem.values)
        problem.dimensions = [0, 0, 0] if problem.domain == "plane" else [48, 48, 48]
        found = [np.concatenate([result(problem, Method=method, GradientFit=fit) for method in SMOOTH]) for fit in FITS]
        return [problem.name, *(f"{max(low - np.nanmin(v), np.nanmax(v) - high) / (high - low):.1%}" for v in found)]

    table("The worst overshoot of any smooth method, as a share of the data's range",
          ["Data", *(f"{fit} fit" for fit in FITS)], map(row, real_problems("ship tracks", "contours", "boreholes")))


def cross_validation() -> None:
    problem = random_problem(100_000, 0)
    problem.queries = problem.samples
    once = problem.filter_seconds(Method="Farin C1")
    taken = update_seconds(simple.NaturalNeighborCrossValidation(Input=point_source(problem.samples, v=problem.values),
                                                                 NumberOfThreads=2))
    table("Cross-validation, 100,000 samples in the plane",
          ["All methods", "Against one Farin C1 resampling onto the samples"],
          [[f"{taken:.1f} s", f"{taken / once:.0f}x"]])
