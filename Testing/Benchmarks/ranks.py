# SPDX-License-Identifier: GPL-3.0-or-later
"""Peak memory and time under MPI. Each case runs this file in pvbatch."""
import json
import os
import pathlib
import shutil
import subprocess
import sys
from typing import Any, Dict, Iterator, List

import numpy as np
from paraview import simple
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from harness import (franke, in_turns, memory, mpi_environment, point_source, random_points, reset_peak_memory, seconds,
                     table)

COUNT, SIDE = 4_000_000, 2048
OPTIONS: List[Dict[str, Any]] = [dict(Period=[1, 1, 0]), dict(Period=[1, 0, 0]), dict(KeepInRange=1),
                                 dict(ComputeGradient=1), dict(ComputeError=1), dict(MergeInCells=1),
                                 dict(SmoothRim=1), dict(Method="Automatic")]


def measure() -> None:
    """Each rank has samples from all over the square, which is the worst split."""
    controller = vtkMultiProcessController.GetGlobalController()
    rank, size = controller.GetLocalProcessId(), controller.GetNumberOfProcesses()
    idle = memory("VmRSS")
    points = random_points(COUNT // size, 2, seed=rank)
    samples = point_source(points, v=franke(points))
    del points
    reset_peak_memory()
    resampler = simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=[SIDE, SIDE, 1],
                                                      NumberOfThreads=1)
    simple.SetProperties(resampler, **json.loads(os.environ["NN_OPTIONS"]))
    resampler.GetClientSideObject().Modified()
    controller.Barrier()
    taken = seconds(resampler.UpdatePipeline)
    if resampler.GetClientSideObject().GetErrorCode() != 0:
        sys.exit("The filter failed.")
    os.write(1, (json.dumps([taken, memory("VmHWM") - idle]) + "\n").encode())


def time_and_memory(ranks: int, options: Dict[str, Any]) -> Any:
    pvbatch = str(pathlib.Path(os.readlink("/proc/self/exe")).with_name("pvbatch"))
    text = subprocess.check_output(["mpiexec", "-n", str(ranks), pvbatch, "--dr", "--symmetric", __file__],
                                   env=dict(mpi_environment(), NN_OPTIONS=json.dumps(options)), text=True)
    return np.max([json.loads(line) for line in text.splitlines() if line.startswith("[")], axis=0)


def rows() -> Iterator[List[str]]:
    cases: List[Any] = [({}, [2, 4]), *((options, [4]) for options in OPTIONS)]
    for options, counts in cases if shutil.which("mpiexec") else ():
        for ranks in counts:
            (taken, peak), (serial_time, serial_peak) = in_turns(
                lambda: time_and_memory(ranks, options), lambda: time_and_memory(1, options), 5 if ranks == 2 else 1)
            yield [", ".join(f"{name} {value}" for name, value in options.items()), str(ranks), f"{taken:.2f} s",
                   f"{serial_time / taken:.2f}x", f"{peak / 1e6:,.0f} MB", f"{peak / serial_peak:.2f}"]


def scaling() -> None:
    table(f"MPI, {COUNT:,} > {SIDE}^2, one thread a rank",
          ["Option", "Ranks", "Whole filter", "Faster than one rank by",
           "The largest rank's peak memory above an idle ParaView", "As a share of one rank's"], rows())


if __name__ == "__main__":
    measure()
