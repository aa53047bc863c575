# SPDX-License-Identifier: GPL-3.0-or-later
"""Filled gaps against GDAL's fillnodata, on real ground, through the Python package.

Usage: python holes.py, with the package, Rasterio and Matplotlib importable. The rasters come with Matplotlib.
"""
import time
from typing import Any, Callable, Dict, List

import numpy as np
from matplotlib.cbook import get_sample_data
from rasterio.fill import fillnodata

import natural_neighbor as nn
from trials import table

Array = Any
GROUNDS = {"Jacksboro fault": ("jacksboro_fault_dem.npz", "elevation"),
           "Coast and sea floor": ("topobathy.npz", "topo")}
FILLERS: Dict[str, Callable[[Array], Array]] = {
    "GDAL": lambda given: fillnodata(given.copy(), np.isfinite(given)),
    "Sibson": nn.fill, "Farin C1": lambda given: nn.fill(given, "farin_c1"),
    "Automatic": lambda given: nn.fill(given, "automatic")}


def holes_in(shape: Any, radius: float, seed: int) -> Array:
    """Round ones, which take a twentieth of it, and leave its edge."""
    rng, (rows, columns) = np.random.default_rng(seed), np.indices(shape)
    holes = np.zeros(shape, bool)
    while holes.mean() < 0.05:
        row, column = rng.uniform(radius + 1, np.array(shape) - radius - 2)
        holes |= np.hypot(rows - row, columns - column) < radius
    return holes


def errors(name: str, radius: float) -> List[str]:
    file, key = GROUNDS[name]
    rasters: Any = get_sample_data(file)
    ground = rasters[key].astype(float)
    squares, taken = dict.fromkeys(FILLERS, 0.0), dict.fromkeys(FILLERS, 0.0)
    for seed in range(5):
        holes = holes_in(ground.shape, radius, seed)
        for filler, fill in FILLERS.items():
            start = time.perf_counter()
            found = fill(np.where(holes, np.nan, ground))
            taken[filler] += time.perf_counter() - start
            squares[filler] += np.mean((found - ground)[holes] ** 2) / 5
    return [name, f"{2 * radius:g}", *(f"{np.sqrt(each):.3g}" for each in squares.values()),
            f"{taken['Sibson'] / taken['GDAL']:.1f}x"]


table("Filled holes: RMS error in metres", ["Ground", "Width in pixels", *FILLERS, "Sibson's time, against GDAL's"],
      (errors(name, radius) for name in GROUNDS for radius in (2, 5, 12)))
