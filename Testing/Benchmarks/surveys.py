# SPDX-License-Identifier: GPL-3.0-or-later
"""Real survey shapes, against release 0.1, whose plugin is NN_RELEASE_PLUGIN and runs this file in a process."""
import dataclasses
import json
import os
import subprocess
import sys
from typing import Iterator

import numpy as np

from harness import Array, Problem, franke, in_turns, real_problems, table


def directions(azimuth: Array, elevation: Array) -> Array:
    a, e = np.radians(azimuth).ravel(), np.radians(elevation).ravel()
    return np.column_stack([np.cos(e) * np.cos(a), np.cos(e) * np.sin(a), np.sin(e)])


def problems() -> Iterator[Problem]:
    random = np.random.default_rng(1)

    def made(name: str, samples: Array, queries: Array) -> Problem:
        return Problem(f"{name}, {len(samples):,} > {len(queries):,} points",
                       "volume" if samples[:, 2].any() else "plane", samples, franke(samples), (), queries)

    along = np.tile(np.linspace(0, 1, 4000), 3)
    lines = np.column_stack([along, np.repeat([0, 0.5, 1], 4000) + 0.02 * np.sin(5 * along), 0 * along])
    yield made("Three survey lines", lines, random.uniform(0.05, 0.95, (2000, 3)) * [1, 1, 0])
    yield made("A dense rim", directions(np.arange(4000) * 0.09, np.zeros(4000)),
               random.uniform(-0.6, 0.6, (2000, 3)) * [1, 1, 0])
    collars, dips = random.random((30, 1, 3)) * [1, 1, 0], random.normal(0, 0.15, (30, 1, 3)) * [1, 1, 0] + [0, 0, 1]
    yield made("Slanted boreholes", (collars + np.linspace(0, 1, 200)[:, None] * dips).reshape(-1, 3),
               random.uniform(0.35, 0.65, (20000, 3)))
    rays = directions(*np.meshgrid(np.arange(0, 360, 4), [0.5, 1.5, 3, 5, 8, 12, 18]))
    inside = directions(random.uniform(0, 360, 20000), random.uniform(1, 17, 20000))
    yield made("A radar volume", np.multiply.outer(np.linspace(0.05, 1, 60), rays).reshape(-1, 3),
               random.uniform(0.2, 0.9, (20000, 1)) * inside)
    for real in real_problems("boreholes", "ship tracks"):
        yield dataclasses.replace(real, name=real.name + " > the default image", dimensions=[0, 0, 0])


def against_release() -> None:
    command = [os.readlink("/proc/self/exe"), "--dr", __file__]
    release = dict(os.environ, NN_PLUGIN=os.environ["NN_RELEASE_PLUGIN"])
    times = in_turns(lambda: [problem.filter_seconds() for problem in problems()],
                     lambda: json.loads(subprocess.check_output(command, env=release).splitlines()[-1]))
    table("Survey shapes", ["Samples > queries", "Whole filter", "Faster than release 0.1 by"],
          ([problem.name, f"{taken:.3f} s", f"{before / taken:.1f}x"]
           for problem, taken, before in zip(problems(), *times)))


if __name__ == "__main__":
    print(json.dumps([problem.filter_seconds() for problem in problems()]), file=sys.__stdout__)
