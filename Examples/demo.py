# SPDX-License-Identifier: GPL-3.0-or-later
"""Interpolates a table of points onto an image, and draws it: as a map, a section, or slices of a volume.

Usage: pvpython demo.py TABLE FOLDER [ARRAY]
"""
import pathlib
import sys
from typing import Any, List, Optional

import numpy as np
from paraview import simple

import common
import demo_table
from common import Proxy


def colour_limits(values: Any) -> List[float]:
    """The range, less a long tail that would leave all else in one colour."""
    low, lower, upper, high = np.nanpercentile(values, [0, 1, 99, 100])
    return [lower if lower - low > (upper - lower) / 2 else low, upper if high - upper > (upper - lower) / 2 else high]


def draw_map(grid: Proxy, samples: Proxy, view: Proxy, name: str, limits: List[float], downwards: bool) -> None:
    bounds = np.reshape(grid.GetDataInformation().GetBounds(), (3, 2))
    width, height = np.ptp(bounds[:2], axis=1)
    stretch = 1 if 0.1 < height / width < 10 and not downwards else (-0.6 if downwards else 0.6) * width / height
    common.show_values(grid, view, name, limits=limits).Scale = [1, stretch, 1]
    count = samples.GetDataInformation().GetNumberOfPoints()
    dots = common.show_samples(samples, view, 5 if count < 500 else 2 if count < 3000 else 1)
    dots.Scale = [1, stretch, 0]
    dots.Opacity = 1 if count < 20000 else 0.4
    common.shift(dots, [0, 0, bounds[2, 1] + 0.01 * width])
    bounds[1] = np.sort(bounds[1] * stretch)
    common.look_from_above(view, bounds.ravel().tolist())


def draw_volume(grid: Proxy, samples: Proxy, view: Proxy, name: str, limits: List[float], middle: Any) -> None:
    """Three slices through `middle`; or all of an image that is one point thick."""
    solid = grid.GetClientSideObject().GetOutputDataObject(0).GetDataDimension() == 3
    for normal in np.eye(3).tolist() if solid else [None]:
        shown = simple.Slice(Input=grid, SliceType="Plane") if solid else grid
        if solid:
            simple.SetProperties(shown.SliceType, Origin=middle.tolist(), Normal=normal)
        simple.SetProperties(common.show_values(shown, view, name, limits=limits), Ambient=0.5, Diffuse=0.6)
    common.show_samples(samples, view, 1).Opacity = 0.25
    bounds = np.reshape(grid.GetDataInformation().GetBounds(), (3, 2))
    size = np.linalg.norm(np.ptp(bounds, axis=1))
    focus = bounds.mean(axis=1) + size * np.array([0.07, 0.05, 0])  # leaves room for the colour bar
    simple.Render(view)  # the first picture resets the camera
    simple.SetProperties(view, CameraFocalPoint=focus.tolist(), CameraViewUp=[0, 0, 1],
                         CameraPosition=(focus + size * np.array([0.9, -1.3, 1.0])).tolist())


def main(path: pathlib.Path, folder: pathlib.Path, array: Optional[str]) -> None:
    if not path.is_file():
        sys.exit(f"There is no file {path}.")
    common.load_plugin()
    table = demo_table.read(path)
    grid = simple.NaturalNeighborResampleToImage(Input=table.samples, **table.properties)
    grid.UpdatePipeline()
    image = grid.GetClientSideObject().GetOutputDataObject(0)
    results = demo_table.numbers_of(image)
    results.pop("vtkValidPointMask", None)
    results.pop("vtkGhostType", None)
    if not results:
        sys.exit(f"Nothing was interpolated from {path}. It needs columns x and y, and one of values.")
    name = array or demo_table.measurement_among(list(results))
    if name not in results:
        sys.exit(f"{path} has no column of numbers '{name}'. Choose one of: {', '.join(results)}.")
    domain = image.GetFieldData().GetAbstractArray("NaturalNeighborDomain").GetValue(0)
    print(f"Drawing {name}, in the domain {domain}.")
    folder.mkdir(parents=True, exist_ok=True)
    file = folder / f"{path.stem}.vti"
    simple.SaveData(str(file), grid, DataMode="Binary")  # Debian's ParaView cannot read large appended data back
    print(f"Wrote {file}")

    view, limits = common.new_view([900, 760]), colour_limits(results[name])
    if domain in ("XY Plane", "Longitude Latitude"):
        draw_map(grid, table.samples, view, name, limits, table.downwards)
    else:
        draw_volume(grid, table.samples, view, name, limits, np.median(table.points, axis=0))
    common.save(view, folder / f"{path.stem}.png")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]), (sys.argv[3:] or [""])[0])
