# SPDX-License-Identifier: GPL-3.0-or-later
"""Interpolates a table with x and y columns onto an image, and draws it.

Usage: pvpython demo.py TABLE FOLDER
"""
import pathlib
import sys

from paraview import simple

import common


def main(table: pathlib.Path, folder: pathlib.Path) -> None:
    if not table.is_file():
        sys.exit(f"There is no file {table}.")
    common.load_plugin()
    samples = simple.ScatteredPointsReader(FileName=str(table))
    samples.UpdatePipeline()
    if samples.GetClientSideObject().GetErrorCode() != 0:
        sys.exit(1)  # it has said why
    grid = simple.NaturalNeighborResampleToImage(Input=samples, Domain="XY Plane")
    grid.UpdatePipeline()
    scalars = grid.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetScalars()
    if not scalars:
        sys.exit(f"Nothing was interpolated from {table}. It needs columns x and y, and one of values.")
    folder.mkdir(parents=True, exist_ok=True)
    image = folder / f"{table.stem}.vti"
    simple.SaveData(str(image), grid, DataMode="Binary")  # Debian's ParaView cannot read large appended data back
    print(f"Wrote {image}")

    view = common.new_view([900, 760])
    common.show_values(grid, view, "zinc" if "zinc" in grid.PointData.keys() else scalars.GetName())
    many = samples.GetDataInformation().GetNumberOfPoints() > 2000
    dots = common.show_samples(samples, view, 1 if many else 5)
    bounds = grid.GetDataInformation().GetBounds()
    dots.Scale = [1, 1, 0]
    common.shift(dots, [0, 0, bounds[5] + 0.01 * (bounds[1] - bounds[0])])
    common.look_from_above(view, bounds)
    common.save(view, folder / f"{table.stem}.png")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]))
