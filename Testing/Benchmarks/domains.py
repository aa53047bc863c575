# SPDX-License-Identifier: GPL-3.0-or-later
"""What the choice of a domain, the sphere and merging cost."""
import dataclasses
from typing import Any, List

import numpy as np
from paraview import simple

from harness import Array, Problem, point_source, random_points, random_problem, table, update_seconds


def best_seconds(samples: Array, **properties: Any) -> float:
    return min(update_seconds(simple.NaturalNeighborResampleToImage(Input=point_source(samples, v=samples[:, 0].copy()),
                                                                    **properties)) for _ in range(5))


def choice() -> None:
    def row(name: str, samples: Array, domain: str) -> List[str]:
        automatic, given = best_seconds(samples), best_seconds(samples, Domain=domain)
        return [name, f"{given:.3f} s", f"{automatic / given:.2f}x"]

    def terrain(count: int) -> Array:
        points = random_points(count, 2)
        points[:, 2] = 0.01 * np.sin(7 * points[:, 0]) * np.cos(11 * points[:, 1])
        return points

    table("Domain Automatic, onto the default image", ["Samples", "With the domain given", "Automatic, against that"],
          [row("100,000 in a plane", random_points(100_000, 2), "XY Plane"),
           row("20,000 on a terrain", terrain(20_000), "XY Plane"),
           row("1,000,000 on a terrain", terrain(1_000_000), "XY Plane"),
           row("20,000 in a volume", random_points(20_000, 3), "Volume")])


def on_the_globe(points: Array) -> Array:
    """Even on the sphere, from even in the unit square."""
    return np.column_stack([360 * points[:, 0] - 180, np.degrees(np.arcsin(2 * points[:, 1] - 1)), points[:, 2]])


def sphere() -> None:
    def row(problem: Problem) -> List[str]:
        world = dataclasses.replace(problem, domain="sphere", samples=on_the_globe(problem.samples),
                                    queries=None if problem.queries is None else on_the_globe(problem.queries))
        plane = problem.filter_seconds()
        return [problem.name, f"{plane:.2f} s", f"{world.filter_seconds() / plane:.1f}x"]

    scattered = dataclasses.replace(random_problem(100_000, 0), name="100,000 > 1,000,000 unordered", dimensions=(),
                                    queries=random_points(1_000_000, 2, seed=2))
    table("Longitude Latitude against the plane, for the whole filter", ["Samples > queries", "Plane", "Sphere"],
          map(row, [random_problem(10_000, 2048), random_problem(100_000, 2048), scattered]))


def merging() -> None:
    problem = random_problem(10_000_000, 512)
    plain, merged = (update_seconds(problem.filter(MergeInCells=choice)) for choice in (0, 1))
    table("MergeInCells", ["Samples > queries", "Without", "With, against that"],
          [[problem.name, f"{plain:.1f} s", f"{merged / plain:.2f}x"]])
