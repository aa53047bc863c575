# SPDX-License-Identifier: GPL-3.0-or-later
"""Time and peak memory with millions of samples. Each case runs this file in a process of its own."""
import json
import math
import os
import subprocess
import sys
from typing import Dict, Iterator, List

from harness import memory, random_problem, reset_peak_memory, table, update_seconds

SIDE = {2: 1024, 3: 64}


def measure(count: int, dimension: int) -> None:
    problem = random_problem(count, SIDE[dimension], dimension)
    resampler = problem.filter()
    before = reset_peak_memory()
    taken = update_seconds(resampler)
    output = (8 + 3) * SIDE[dimension] ** dimension
    print(json.dumps([taken, (memory("VmHWM") - before - output) / count]), file=sys.__stdout__)


def rows() -> Iterator[List[str]]:
    first: Dict[int, float] = {}
    for count, dimension in [(1_000_000, 2), (3_000_000, 2), (10_000_000, 2), (1_000_000, 3)]:
        command = [os.readlink("/proc/self/exe"), "--dr", __file__, str(count), str(dimension)]
        taken, bytes_each = json.loads(subprocess.check_output(command).splitlines()[-1])
        rate = taken / (count * math.log(count))
        first[dimension] = first.get(dimension, rate)
        yield [f"{count:,} > {SIDE[dimension]}^{dimension}", f"{taken:.2f} s", f"{rate / first[dimension]:.2f}",
               f"{bytes_each:.0f} bytes"]


def growth() -> None:
    table("Growth", ["Samples > queries", "Whole filter", "Time over n log n, against 1,000,000",
                     "Peak memory a sample, beyond input and output"], rows())


if __name__ == "__main__":
    measure(int(sys.argv[1]), int(sys.argv[2]))
