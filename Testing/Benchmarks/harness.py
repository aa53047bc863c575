# SPDX-License-Identifier: GPL-3.0-or-later
"""What the benchmarks share: problems, clocks and tables."""
import ctypes
import dataclasses
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time
from typing import Any, Callable, Iterable, Iterator, Optional, Sequence, Tuple

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger

sys.path[:0] = [str(pathlib.Path(__file__).resolve().parents[2] / folder) for folder in ("Examples", "Testing/Common")]
import common  # noqa: E402
import support  # noqa: E402

Array = Any
Proxy = Any
DOMAINS = {"plane": "XY Plane", "volume": "Volume", "surface": "Surface", "sphere": "Longitude Latitude"}
REAL_DATA = {"ship tracks": ["nnc_ex2_shiptrack", "x", "y", "z"], "contours": ["nnc_ex6_contours_utm", "x", "y", "z"],
             "bathymetry": ["baja_bathymetry", "longitude", "latitude", "bathymetry_m"],
             "boreholes": ["babbitt_boreholes", "x", "y", "z", "cu"],
             "horizons": ["claudius_horizons", "X", "Y", "Z", "val"]}
common.load_plugin()
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)  # real data has duplicates to warn of
point_source, franke, mpi_environment = common.point_source, support.franke, support.mpi_environment


@dataclasses.dataclass
class Problem:
    """Samples, and either the dimensions of an image over their bounds, or queries."""

    name: str
    domain: str
    samples: Array
    values: Array
    dimensions: Sequence[int] = ()
    queries: Optional[Array] = None
    normals: Optional[Array] = None

    def filter(self, arrays: int = 1, missing: float = 0, **properties: Any) -> Proxy:
        gaps = np.where(np.random.default_rng(1).random((arrays, len(self.values))) < missing, np.nan, 0)
        samples = point_source(self.samples, **{f"v{i}": self.values + i + gaps[i] for i in range(arrays)})
        usual = {"Domain": DOMAINS[self.domain], "NumberOfThreads": 2}
        if self.queries is None:
            # A new filter plans its image at once. With the properties it would tune then, and keep its choices.
            image = simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=self.dimensions, **usual)
            simple.SetProperties(image, **properties)
            return image
        properties = {**usual, **properties}
        mesh = point_source(self.queries, **({} if self.normals is None else {"Normals": self.normals}))
        return simple.NaturalNeighborResampleWithDataset(SourceDataArrays=samples, DestinationMesh=mesh, **properties)

    def filter_seconds(self, **options: Any) -> float:
        """The best of three new filters, so that none finds its triangulation made."""
        return sorted(update_seconds(self.filter(**options)) for _ in range(3))[0]

    def kernels(self, program: str, *more: str) -> Any:
        with tempfile.TemporaryDirectory() as folder:
            for name in ("samples", "values", "queries", "normals"):
                if getattr(self, name) is not None:
                    getattr(self, name).tofile(os.path.join(folder, name))
            command = [program, self.domain, folder, *map(str, self.dimensions), *more]
            return json.loads(subprocess.check_output(command))


def random_points(count: int, dimension: int, seed: int = 1) -> Array:
    points = np.zeros((count, 3))
    points[:, :dimension] = np.random.default_rng(seed).random((count, dimension))
    return points


def random_problem(count: int, side: int, dimension: int = 2) -> Problem:
    samples = random_points(count, dimension)
    return Problem(f"{count:,} > {side}^{dimension}", "plane" if dimension == 2 else "volume", samples,
                   franke(samples), [side, side, side if dimension == 3 else 1])


def real_problems(*names: str) -> Iterator[Problem]:
    """Those of the real data sets that are named, if NN_DATA_DIR gives their folder."""
    folder = os.environ.get("NN_DATA_DIR")
    for name in names if folder else ():
        file, *axes, value = REAL_DATA[name]
        rows: Array = np.genfromtxt(f"{folder}/{file}.csv", delimiter=",", names=True)
        rows = rows[np.isfinite(rows[value])]
        points = np.zeros((len(rows), 3))
        points[:, :len(axes)] = np.column_stack([rows[axis] for axis in axes])
        flat = len(axes) == 2
        yield Problem(f"{name.capitalize()}, {len(rows):,}", "plane" if flat else "volume", points, rows[value].copy(),
                      [2048, 2048, 1] if flat else [48, 48, 48])


def seconds(action: Callable[[], Any]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def in_turns(ours: Callable[[], Any], theirs: Callable[[], Any], turns: int = 3) -> Tuple[Array, Array]:
    """The least times of each. A shared machine's speed drifts within seconds, so the two take turns."""
    taken = np.min([(ours(), theirs()) for _ in range(turns)], axis=0)
    return taken[0], taken[1]


def update_seconds(proxy: Proxy) -> float:
    """Times all of a filter's passes through the pipeline, then deletes every source."""
    algorithm = proxy.GetClientSideObject()
    algorithm.Modified()
    taken = seconds(algorithm.Update)
    if algorithm.GetErrorCode() != 0:
        sys.exit("The filter failed.")
    for source in sorted(simple.GetSources().values(), key=lambda source: -int(source.GetGlobalID())):
        simple.Delete(source)
    return taken


def memory(field: str) -> int:
    """VmRSS or VmHWM, in bytes."""
    lines = pathlib.Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(field))


def reset_peak_memory() -> int:
    ctypes.CDLL(None).malloc_trim(0)  # else what earlier runs have freed is taken again, and not counted
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    return memory("VmRSS")


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints Markdown, a row as soon as it is measured."""
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|", file=sys.__stdout__)
    for row in rows:
        print(f"| {' | '.join(row)} |", file=sys.__stdout__, flush=True)
