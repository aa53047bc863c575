# SPDX-License-Identifier: GPL-3.0-or-later
"""What totals, means over cells, filled gaps and a coast on the globe cost."""
import dataclasses
import functools
from typing import Any, List

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

from domains import on_the_globe
from harness import (Array, Problem, Proxy, in_turns, point_source, random_points, random_problem, seconds, table,
                     update_seconds)


def row(name: str, against: str, ours: Any, theirs: Any, turns: int = 3) -> List[str]:
    own, other = in_turns(ours, theirs, turns)
    return [name, f"{own:.2f} s", against, f"{own / other:.2f}x"]


def totals() -> List[str]:
    points, masses = random_points(10_000_000, 3), np.random.default_rng(2).random(10_000_000)
    return row("TotalArrays, 10,000,000 > 256^3", "NumPy's histogramdd",
               lambda: update_seconds(simple.NaturalNeighborResampleToImage(
                   Input=point_source(points, mass=masses), TotalArrays=["mass"], SamplingDimensions=[256] * 3)),
               lambda: seconds(lambda: np.histogramdd(points, 256, weights=masses)))


def averages(problem: Problem) -> List[str]:
    return row(f"CellAverages, {problem.name}", "the plain run", lambda: update_seconds(problem.filter(CellAverages=1)),
               lambda: update_seconds(problem.filter()))


def coast(kind: str) -> List[str]:
    """A continent around a pole, whose shore has bays of all sizes."""
    turn, rng = np.linspace(0, 2 * np.pi, 100_001), np.random.default_rng(1)
    latitude = 15 + sum(rng.normal(0, 6 / waves ** 0.8) * np.sin(waves * turn + rng.uniform(0, 7))
                        for waves in 2 ** np.arange(1, 14))
    shore = np.column_stack([np.degrees(turn) - 180, latitude, 0 * turn])
    flat = random_problem(100_000, 2048)
    problem = dataclasses.replace(flat, domain="sphere", samples=on_the_globe(flat.samples))

    def with_coast() -> float:
        line = point_source(shore)
        data = line.GetClientSideObject().GetOutputDataObject(0)
        data.Allocate()
        data.InsertNextCell(4, len(shore), range(len(shore)))  # VTK_POLY_LINE
        return update_seconds(problem.filter(**{kind: line}))
    return row(f"A coast of 100,000 points on the globe as {kind}, {problem.name}", "the plain run", with_coast,
               lambda: update_seconds(problem.filter()))


def image_of(values: Array) -> Proxy:
    image, producer = vtkImageData(), simple.TrivialProducer()
    image.SetDimensions(*values.shape[::-1], 1)
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel(), deep=True))
    image.GetPointData().GetScalars().SetName("height")
    producer.GetClientSideObject().SetOutput(image)
    return producer


def gaps() -> List[str]:
    heights = np.add.outer(*[np.sin(np.arange(4096) / 50)] * 2)
    hole = np.hypot(*np.ogrid[-13:14, -13:14]) < 13.4
    for first, second in np.random.default_rng(1).integers(1, 4060, (300, 2)):
        heights[first:first + 27, second:second + 27][hole] = np.nan
    return row("Fill Gaps, 4096^2 with 1% in 300 holes", "resampling all its points",
               lambda: update_seconds(simple.NaturalNeighborFillGaps(Input=image_of(heights))),
               lambda: update_seconds(simple.NaturalNeighborResampleToImage(Input=image_of(heights), CellSize=1)), 2)


def costs() -> None:
    problems = [random_problem(100_000, side, dimension) for side, dimension in
                ((2048, 2), (256, 2), (16, 2), (128, 3), (48, 3), (8, 3))]
    works: List[Any] = [totals, *(functools.partial(averages, each) for each in problems),
                        *(functools.partial(coast, kind) for kind in ("Boundary", "Faults")), gaps]
    table("Regridding", ["Work", "Whole filter", "Against", "Its time, against that"], (work() for work in works))
