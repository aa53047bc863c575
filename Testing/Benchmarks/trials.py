# SPDX-License-Identifier: GPL-3.0-or-later
"""What accuracy is judged on: known functions, and real data with parts held out."""
import os
from typing import Any, Callable, Dict, Iterable, Iterator, NamedTuple, Sequence

import numpy as np
import pandas

Array = Any


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def franke(x: Array, y: Array, z: Array = None) -> Array:
    """Franke's first function, or its usual extension to the unit cube."""
    def bump(*centre: float) -> Array:
        return sum((9 * axis - at) ** 2 for axis, at in zip((x, y, z), centre) if axis is not None)

    slope = (9 * x + 1) ** 2 / 49 + (9 * y + 1) / 10 + (0 if z is None else (9 * z + 1) / 10)
    return (0.75 * np.exp(-bump(2, 2, 2) / 4) + 0.75 * np.exp(-slope) + 0.5 * np.exp(-bump(7, 3, 5) / 4)
            - 0.2 * np.exp(-bump(4, 7, 5)))


# The six of Franke (1979), on the unit square.
FUNCTIONS: Dict[str, Callable[..., Array]] = {
    "Franke": franke,
    "Cliff": lambda x, y: (np.tanh(9 * y - 9 * x) + 1) / 9,
    "Saddle": lambda x, y: (1.25 + np.cos(5.4 * y)) / (6 + 6 * (3 * x - 1) ** 2),
    "Gentle": lambda x, y: np.exp(-81 / 16 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)) / 3,
    "Steep": lambda x, y: np.exp(-81 / 4 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)) / 3,
    "Sphere": lambda x, y: np.sqrt(64 - 81 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)) / 9 - 0.5,
    "Franke, 3D": franke}


class Survey(NamedTuple):
    name: str
    points: Array
    values: Array
    folds: Array  # the fold in which each sample is held out


def blocks(points: Array, across: int) -> Array:
    """The same number for all points in one square, of which `across` span the longest side."""
    cells = ((points - points.min(axis=0)) / np.ptp(points, axis=0).max() * across).astype(int)
    return cells[:, 0] * (across + 1) + cells[:, 1]


def surveys(most: int = 3000, seed: int = 1) -> Iterator[Survey]:
    """The sets in NN_DATA_DIR, without repeated places, and thinned to the `most` samples that kriging can take."""
    folder = os.environ.get("NN_DATA_DIR")

    def survey(name: str, file: str, axes: Sequence[str], value: str, unit: Any, folds: int = 5) -> Survey:
        """`unit` is a column, or the number of blocks across. Each unit is held out whole."""
        rows: Array = pandas.read_csv(f"{folder}/{file}.csv", dtype={"hole": str}).to_records()
        rows = rows[np.isfinite(rows[value])]
        if "elevation_m" in rows.dtype.names:
            rows = rows[(abs(rows["lon"] + 95) < 30) & (abs(rows["lat"] - 37) < 12) & (rows[value] < 60)]
        rows = rows[np.sort(np.unique(np.column_stack([rows[axis] for axis in axes]), axis=0, return_index=True)[1])]
        rows = rows[::-(-len(rows) // most)]
        points, values = np.column_stack([rows[axis] for axis in axes]).astype(float), rows[value].astype(float)
        units = np.unique(rows[unit] if isinstance(unit, str) else blocks(points, unit), return_inverse=True)[1]
        dealt = units if isinstance(unit, str) else np.random.default_rng(seed).permutation(units.max() + 1)[units]
        return Survey(name, points, np.log(values) if value == "zinc" else values, dealt % folds)

    if folder:
        yield survey("Meuse, log zinc, by blocks", "meuse", "xy", "zinc", 16, 10)
        yield survey("Davis's heights, by blocks", "davis_topo", "xy", "z", 8, 10)
        yield survey("Ocean section, by casts", "woce_a03_ocean", ["lon", "pressure_dbar"], "temperature_c",
                     "station", 4)
        yield survey("US temperatures, by blocks", "metar_global_sphere", ["lon", "lat"], "temperature_c", 40)
        yield survey("Ship tracks, by blocks", "nnc_ex2_shiptrack", "xy", "z", 30)
        yield survey("Contours, by levels", "nnc_ex6_contours_utm", "xy", "z", "z", 3)
        yield survey("Bathymetry, by blocks", "baja_bathymetry", ["longitude", "latitude"], "bathymetry_m", 40)
        yield survey("Boreholes, by holes", "babbitt_boreholes", "xyz", "cu", "hole")
