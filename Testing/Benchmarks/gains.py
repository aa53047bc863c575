# SPDX-License-Identifier: GPL-3.0-or-later
"""What people wait for, against release 0.2, whose plugin is NN_LAST_PLUGIN and runs this file in a process."""
import dataclasses
import itertools
import json
import os
import subprocess
import sys
from typing import Any, Dict, Iterator, List, Tuple

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk

from harness import (Array, Problem, franke, in_turns, memory, random_points, random_problem, real_problems,
                     reset_peak_memory, seconds, table, update_seconds)


def slice_at(height: float) -> Array:
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(0, 1, 512)] * 2))
    return np.column_stack([x, y, height + 0.35 * x + 0.25 * y])


def probed(name: str, queries: Array) -> Problem:
    return dataclasses.replace(random_problem(2_000_000, 0, 3), name=f"2,000,000 > {name}", queries=queries)


def blob() -> Problem:
    samples = 0.5 + 0.05 * np.random.default_rng(1).normal(size=(5000, 3))
    return Problem("5,000 in a blob > 32^3", "volume", samples, franke(samples), (), random_points(32 ** 3, 3))


def cases() -> Iterator[Tuple[Problem, Dict[str, Any]]]:
    yield probed("an oblique 512^2 slice", slice_at(0.2)), {}
    yield probed("a line of 512 points", np.outer(np.linspace(0, 1, 512), [1, 0.8, 0.9])), {}
    choices: List[Dict[str, Any]] = [{}, dict(Method="Farin C1"), dict(Method="Cubic", GradientFit="Spline"),
                                     dict(Method="Automatic")]
    for choice in choices:
        yield random_problem(200_000, 1024), choice
        yield random_problem(30_000, 64, 3), choice
    for horizons in real_problems("horizons"):
        yield horizons, dict(Method="Automatic")
    yield random_problem(500, 32, 3), dict(Period=[1, 1, 1], ComputeError=1)
    yield random_problem(500, 32, 3), dict(Period=[1, 1, 1], Method="Automatic")
    yield blob(), {}
    yield blob(), dict(Period=[1, 1, 1])


def timed(problem: Problem, options: Dict[str, Any]) -> float:
    """The best of three, unless one takes long enough to stand alone."""
    first = update_seconds(problem.filter(**options))
    return first if first > 5 else min(first, *(update_seconds(problem.filter(**options)) for _ in range(2)))


def against_release() -> None:
    def rows() -> Iterator[List[str]]:
        for index, (problem, options) in enumerate(cases()):
            command = [os.readlink("/proc/self/exe"), "--dr", __file__, str(index)]
            taken = timed(problem, options)

            def before() -> float:
                text = subprocess.check_output(command, env=dict(os.environ, NN_PLUGIN=os.environ["NN_LAST_PLUGIN"]),
                                               timeout=max(60, 15 * taken))
                return float(json.loads(text.splitlines()[-1]))

            try:
                theirs = before()
                if theirs < 3:  # a longer run outlasts the machine's drift
                    taken, theirs = np.minimum([taken, theirs], in_turns(lambda: timed(problem, options), before, 2))
                gain = f"{theirs / taken:.2f}x"
            except subprocess.TimeoutExpired as late:
                gain = f"it did not end in {late.timeout:.0f} s"
            listed = ", ".join(f"{name} {value}" for name, value in options.items())
            yield [problem.name, listed, f"{taken:.3f} s", gain]

    table("Against release 0.2", ["Samples > queries", "Options", "Whole filter", "Faster by"], rows())


def parts() -> None:
    """Queries from all over ask for the whole triangulation, which then serves the slices."""
    def first_run(queries: Array) -> Tuple[Any, float, int]:
        resampler = probed("", queries).filter()
        idle = reset_peak_memory()
        return resampler, seconds(resampler.UpdatePipeline), memory("VmHWM") - idle

    def drag(resampler: Any) -> float:
        points, taken = resampler.DestinationMesh.GetClientSideObject().GetOutputDataObject(0).GetPoints(), 0.0
        for height in np.linspace(0.21, 0.39, 19):
            points.SetData(numpy_to_vtk(slice_at(height), deep=True))
            points.Modified()
            taken += seconds(resampler.GetClientSideObject().Update)
        return taken

    resampler, part, part_memory = first_run(slice_at(0.2))
    dragged = part + drag(resampler)
    update_seconds(resampler)
    resampler, whole, whole_memory = first_run(random_points(10_000, 3))
    all_whole = whole + drag(resampler) * 20 / 19
    update_seconds(resampler)
    table("A slice of 512^2 points through 2,000,000 samples", ["", "Takes", "Against the whole triangulation"],
          [["One slice", f"{part:.1f} s", f"{part / whole:.2f}x"],
           ["Its peak memory", f"{part_memory / 1e6:,.0f} MB", f"{part_memory / whole_memory:.2f}x"],
           ["Twenty positions", f"{dragged:.1f} s", f"{dragged / all_whole:.2f}x"]])


if __name__ == "__main__":
    print(json.dumps(timed(*next(itertools.islice(cases(), int(sys.argv[1]), None)))), file=sys.__stdout__)
