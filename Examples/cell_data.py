# SPDX-License-Identifier: GPL-3.0-or-later
"""Resamples the cell arrays of a coarse mesh, as a finite-volume solver writes them, onto an image.

Usage: pvpython cell_data.py [PICTURE]
"""
from paraview import simple

import common

common.load_plugin()
seeds = simple.Transform(Input=simple.PointSource(NumberOfPoints=150, Radius=1))
seeds.Transform.Scale = [1, 1, 0]
nodes = simple.Calculator(Input=simple.Delaunay2D(Input=seeds), ResultArrayName="pressure",
                          Function="sin(3 * coordsX) * cos(2 * coordsY)")
cells = simple.PointDatatoCellData(Input=nodes)

image = simple.NaturalNeighborResampleToImage(Input=cells, SampleLocation="Cell Centers", Method="Farin C1")

view = common.new_view([900, 400])
common.shift(common.show_values(cells, view, "pressure", "CELLS", [-1, 1], bar=False), [-2.1, 0, 0])
common.show_values(image, view, "pressure", limits=[-1, 1])
common.look_from_above(view, [-3.1, 1, -1, 1, 0, 0])
common.save(view, common.picture_path(__file__))
