# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws 52 spot heights with six methods, side by side.

Usage: pvpython compare_methods.py [PICTURE]
"""
import numpy as np
from paraview import simple

import common

common.load_plugin()
samples = simple.ScatteredPointsReader(FileName=str(common.HERE / "data" / "davis_topo.csv"))

view = common.new_view([1080, 760])
lines = []
for index, method in enumerate(["Nearest", "Barycentric", "Laplace", "Sibson", "Sibson C1", "Farin C1"]):
    grid = simple.NaturalNeighborResampleToImage(Input=samples, Domain="XY Plane", Method=method, CellSize=0.02)
    relief = simple.WarpByScalar(Input=grid, Scalars=["POINTS", "Elevation"], ScaleFactor=0.02)
    levels = simple.Contour(Input=grid, ContourBy=["POINTS", "Elevation"], Isosurfaces=list(np.arange(705.5, 960, 15)))
    x, y = 6.6 * (index % 3), -7 * (index // 3)
    common.shift(common.show_values(relief, view, "Elevation", limits=[690, 960], bar=False), [x, y, -20])
    lines += [common.moved(levels, [x, y, 0]), common.moved(simple.a3DText(Text=method), [x + 0.3, y + 6.3, 0], 0.3)]
common.show_lines(lines, view)
common.look_from_above(view, [0, 19.6, -7, 6.7, -7, 0], share=1)
common.save(view, common.picture_path(__file__))
