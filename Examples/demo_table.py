# SPDX-License-Identifier: GPL-3.0-or-later
"""What the demo guesses of a table, where a user would set properties. It prints each guess."""
import pathlib
import re
import sys
from typing import Any, Dict, List, NamedTuple, Optional

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import common

DEPTH = r"(depth|pres|pressure)(\W|_|$)"
NO_MEASUREMENT = rf"{DEPTH}|(lon|long|longitude|lat|latitude|elev|elevation|height|id|station|hole)(\W|_|$)"


class Table(NamedTuple):
    samples: common.Proxy
    points: Any
    properties: Dict[str, Any]  # of Resample To Image
    downwards: bool = False  # Y is a depth


def numbers_of(data: Any) -> Dict[str, Any]:
    arrays = map(data.GetPointData().GetArray, range(data.GetPointData().GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array) for array in arrays if array}


def measurement_among(names: List[str]) -> str:
    """The first that is no position or label. The example's own table is known for its zinc."""
    return min(names, key=lambda name: (name != "zinc", bool(re.match(NO_MEASUREMENT, name, re.I))))


def missing_markers(arrays: Dict[str, Any]) -> List[float]:
    """The usual ones, where one is an array's least value and no other comes near it."""
    return [marker for marker in (-999, -9999, -99999)
            if any((values == marker).any() and not (values[values != marker] < marker / 2).any()
                   for values in arrays.values())]


def on_a_globe(points: Any) -> Optional[Any]:
    """Longitudes and latitudes, if many points lie on a sphere, and on both sides of its equator."""
    offsets = (points - points.mean(axis=0)) / np.ptp(points, axis=0).max()
    offsets -= np.linalg.lstsq(np.c_[2 * offsets, np.ones(len(points))], (offsets ** 2).sum(axis=1), rcond=None)[0][:3]
    radii, (x, y, z) = np.linalg.norm(offsets, axis=1), offsets.T
    if len(points) < 20 or np.ptp(radii) > 0.01 * radii.max() or min(z.max(), -z.min()) < 0.05 * radii.max():
        return None
    return np.degrees(np.c_[np.arctan2(y, x), np.arctan2(z, np.hypot(x, y)), np.zeros(len(z))])


def of_casts(points: Any, arrays: Dict[str, Any], depth: str) -> Table:
    """A section if the casts lie along a line, else a volume. Depths and distances have unlike units."""
    depths, (narrow, wide) = arrays.pop(depth), np.linalg.eigvalsh(np.cov(points[:, :2].T))
    section = narrow < 0.1 ** 2 * wide
    print(f"Samples stand above one another, so {depth} is taken for the vertical axis.")
    if section:
        points = np.c_[points[:, np.ptp(points[:, :2], axis=0).argmax()], depths, np.zeros(len(depths))]
    else:
        points = np.c_[points[:, :2], -depths]
    scale = [1 / (size or 1) for size in (np.nanmax(points, axis=0) - np.nanmin(points, axis=0)).tolist()]
    return Table(common.point_source(points, **arrays), points, dict(AxisScale=scale), section)


def read(path: pathlib.Path) -> Table:
    reader = simple.ScatteredPointsReader(FileName=str(path))
    reader.UpdatePipeline()
    data = reader.GetClientSideObject().GetOutputDataObject(0)
    if reader.GetClientSideObject().GetErrorCode() != 0 or data.GetNumberOfPoints() == 0:
        sys.exit(1)  # it has said why
    if markers := missing_markers(numbers_of(data)):
        print(f"Taking {' and '.join(map(str, markers))} for a missing value.")
        reader.MissingValues = list(map(str, markers))
        reader.UpdatePipeline()
    points, arrays = vtk_to_numpy(data.GetPoints().GetData()), numbers_of(data)
    if np.ptp(points[:, 2]) == 0:
        depth = next((name for name in arrays if re.match(DEPTH, name, re.I)), None)
        if depth and len(arrays) > 1 and 2 < len(np.unique(points, axis=0)) <= len(points) / 3:
            return of_casts(points, arrays, depth)
    elif arrays and (degrees := on_a_globe(points)) is not None:
        print("The samples lie on a sphere, which is drawn as a map.")
        return Table(common.point_source(degrees, **arrays), degrees, dict(Domain="Longitude Latitude"))
    return Table(reader, points, {})
