# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws a made-up terrain with voids, as radar leaves them, and the same after Fill Gaps.

Usage: pvpython filled_terrain.py [PICTURE]
"""
import numpy as np
from numpy.typing import NDArray
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

import common

common.load_plugin()
rng = np.random.default_rng(3)
x, y = np.meshgrid(*[np.linspace(0, 1, 300)] * 2)


def hills(waves: float) -> NDArray[np.float64]:
    """Random ones, with about so many waves along a side."""
    each = [np.sin(waves * (a * x + b * y) * 4 + 9 * phase) for a, b, phase in rng.normal(size=(12, 3))]
    return np.asarray(sum(each), np.float64)


heights = 500 + sum(hills(waves) * 40 / waves ** 1.3 for waves in (1, 2, 4, 8, 16))
heights[(hills(4) + hills(12) / 2 > 3.2) & (np.maximum(abs(x - 0.5), abs(y - 0.5)) < 0.48)] = np.nan
image = vtkImageData()
image.SetDimensions(300, 300, 1)
image.SetSpacing(10, 10, 10)
image.GetPointData().SetScalars(numpy_to_vtk(heights.ravel(), deep=True))
image.GetPointData().GetScalars().SetName("height")
terrain = simple.TrivialProducer()
terrain.GetClientSideObject().SetOutput(image)

filled = simple.NaturalNeighborFillGaps(Input=terrain)

view = common.new_view([900, 400])
for column, source in enumerate([terrain, filled]):
    common.shift(common.show_values(source, view, "height", bar=column == 1), [3150 * column, 0, -1])
levels = simple.Contour(Input=filled, ContourBy=["POINTS", "height"], Isosurfaces=list(range(0, 1000, 50)))
common.show_lines([common.moved(levels, [3150, 0, 0])], view)
common.look_from_above(view, [0, 6140, 0, 2990, -1, 0])
common.save(view, common.picture_path(__file__))
