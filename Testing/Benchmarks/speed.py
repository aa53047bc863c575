# SPDX-License-Identifier: GPL-3.0-or-later
"""Speed against CGAL, SciPy and ParaView."""
import dataclasses
from typing import Iterator, List, Tuple

import numpy as np
from paraview import simple
from scipy.interpolate import griddata
from scipy.spatial.transform import Rotation
from vtkmodules.vtkCommonDataModel import vtkImageData

from harness import (Array, Problem, franke, point_source, random_points, random_problem, real_problems, seconds,
                     table, update_seconds)


def torus_problem() -> Problem:
    def points(count: int, seed: int) -> Tuple[Array, Array]:
        around, across = np.random.default_rng(seed).uniform(0, 2 * np.pi, (2, count))
        ring = np.column_stack([np.cos(around), np.sin(around), np.zeros(count)])
        normals = ring * np.cos(across)[:, None] + np.outer(np.sin(across), [0, 0, 1])
        return ring + 0.4 * normals, normals

    samples, (queries, normals) = points(100_000, 1)[0], points(200_000, 2)
    return Problem("100,000 on a torus > 200,000 points", "surface", samples, samples[:, 0].copy(), (), queries,
                   normals)


def problems() -> Iterator[Problem]:
    yield random_problem(10_000, 4096)
    yield random_problem(100_000, 2048)
    yield random_problem(1_000_000, 2048)
    yield dataclasses.replace(random_problem(1_000_000, 0), name="1,000,000 > 1,000,000 unordered", dimensions=(),
                              queries=random_points(1_000_000, 2, seed=2))
    yield random_problem(100_000, 128, 3)
    yield torus_problem()
    yield from real_problems("bathymetry", "boreholes")


def against_cgal(program: str) -> None:
    def row(problem: Problem) -> List[str]:
        whole, times = problem.filter_seconds(), problem.kernels(program)
        return [problem.name, f"{1e9 * times['one_thread'] / times['queries']:,.0f} ns",
                f"{times['cgal_evaluate'] / times['one_thread']:.1f}x",
                f"{times['one_thread'] / times['two_threads']:.2f}x", f"{whole:.2f} s",
                f"{(times['cgal_build'] + times['cgal_evaluate']) / whole:.1f}x",
                f"{times['single']:.2%} / {times['extended']:.3%} / {times['exact']:.3%}", f"{times['agreeing']:.1%}"]

    table("Sibson against CGAL",
          ["Samples > queries", "A query, one thread", "Against CGAL's evaluation", "Two threads against one",
           "Whole filter, two cores", "Against CGAL's triangulation and evaluation",
           "Slow paths: one at a time / extended / exact", "Values as CGAL's"], map(row, problems()))


def turned_lattice(count: int, dimension: int) -> Array:
    side = np.arange(round(count ** (1 / dimension)))
    points = np.stack(np.meshgrid(side, side, side if dimension == 3 else [0]), axis=-1).reshape(-1, 3) / len(side)
    return points @ Rotation.from_rotvec([0.3, 0.2, 0.5] if dimension == 3 else [0, 0, 0.5]).as_matrix()


def later_step(problem: Problem) -> float:
    resampler = problem.filter()
    values = resampler.Input.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray("v0")
    for step in range(3):
        resampler.GetClientSideObject().Update()
        values.SetTuple1(0, step)
        values.Modified()
    return update_seconds(resampler)


def costs() -> None:
    def row(problem: Problem) -> List[str]:
        lattice = turned_lattice(len(problem.samples), 2 if problem.domain == "plane" else 3)
        turned = dataclasses.replace(problem, samples=lattice, values=franke(lattice))
        plain = problem.filter_seconds()
        again = problem.filter()
        again.UpdatePipeline()
        others = [update_seconds(again), problem.filter_seconds(Method="Farin C1"), problem.filter_seconds(arrays=8),
                  problem.filter_seconds(arrays=8, missing=0.01), later_step(problem), turned.filter_seconds()]
        return [problem.name, f"{plain:.2f} s", *(f"{taken / plain:.2f}x" for taken in others)]

    table("What costs more or less, for the whole filter",
          ["Samples > queries", "Sibson", "Again, with the triangulation kept", "Farin C1", "Eight arrays",
           "Eight, each missing its own 1%", "A later step of a time series", "A turned lattice"],
          map(row, [random_problem(100_000, 2048), random_problem(100_000, 128, 3)]))


def threads(program: str) -> None:
    problems = [random_problem(1_000_000, 2048), random_problem(300_000, 128, 3)]
    table("Two threads against one, for the whole filter", ["Samples > queries", "Faster by"],
          ([each.name, f"{each.filter_seconds(NumberOfThreads=1) / each.filter_seconds():.2f}x"] for each in problems))
    phases = [each.kernels(program, "phases") for each in problems]
    totals = [sum(taken for taken, _ in each.values()) for each in phases]
    table("Each phase's share of the time on one thread, and that of its serial part",
          ["Phase", *(each.name for each in problems)],
          ([name, *(f"{each[name][0] / total:.1%}, {each[name][1] / total:.1%}" for each, total in zip(phases, totals))]
           for name in phases[0]))


def against_other_tools() -> None:
    problem = random_problem(100_000, 2048)
    ours = problem.filter_seconds()
    grid = tuple(np.meshgrid(*[np.linspace(0, 1, 2048)] * 2))

    def scipy(method: str) -> float:
        return seconds(lambda: griddata(problem.samples[:, :2], problem.values, grid, method=method))

    def paraview(kernel: str) -> float:
        pixels = vtkImageData()
        pixels.SetDimensions(2048, 2048, 1)
        image = simple.TrivialProducer()
        image.GetClientSideObject().SetOutput(pixels)
        samples = point_source(problem.samples * 2047, v=problem.values)
        interpolator = simple.PointDatasetInterpolator(Input=samples, Source=image, Kernel=kernel)
        if kernel == "ShepardKernel":
            simple.SetProperties(interpolator.Kernel, KernelFootprint="N Closest", NumberOfPoints=8)
        return update_seconds(interpolator)

    peers = [("SciPy griddata, linear", scipy("linear")), ("SciPy griddata, cubic", scipy("cubic")),
             ("Point Dataset Interpolator, Voronoi", paraview("VoronoiKernel")),
             ("Point Dataset Interpolator, Shepard on 8 points", paraview("ShepardKernel"))]
    table(f"The whole filter against other tools, {problem.name}", ["Peer", "Its time", "Sibson is faster by"],
          [[name, f"{taken:.2f} s", f"{taken / ours:.1f}x"] for name, taken in peers])
