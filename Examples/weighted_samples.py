# SPDX-License-Identifier: GPL-3.0-or-later
"""Interpolates among discs of different sizes, and draws them with their power cells.

Usage: pvpython weighted_samples.py [PICTURE]
"""
from typing import List

import numpy as np
from paraview import simple

import common

common.load_plugin()
random = np.random.default_rng(3)
discs: List[List[float]] = []
for x, y, radius in random.uniform([0, 0, 0.02], [1.4, 1, 0.14], (300, 3)):
    if all(np.hypot(x - u, y - v) > radius + r for u, v, r in discs):
        discs.append([x, y, radius])
centres, radii = np.array(discs) * [1, 1, 0], np.array(discs)[:, 2].copy()
samples = common.point_source(centres, radius=radii, weight=radii ** 2)

grid = simple.NaturalNeighborResampleToImage(Input=samples, WeightArray=["POINTS", "weight"], PointArrays=["radius"])
tessellation = simple.NaturalNeighborTessellation(Input=samples, WeightArray=["POINTS", "weight"])

view = common.new_view([800, 520])
common.show_values(grid, view, "radius")
ring = simple.Disk(InnerRadius=0.999, OuterRadius=1, CircumferentialResolution=64)
circles = simple.GlyphWithCustomSource(Input=samples, GlyphSource=ring, ScaleArray=["POINTS", "radius"],
                                       OrientationArray=["POINTS", "No orientation array"], GlyphMode="All Points")
circles.ScaleFactor = 1
for lines, colour in [(simple.OutputPort(tessellation, 1), [0.0, 0, 0]), (circles, [0.9, 0.25, 0.1])]:
    shown = simple.Show(lines, view, Representation="Wireframe", ColorArrayName=["POINTS", ""], AmbientColor=colour,
                        DiffuseColor=colour, LineWidth=1.5)
    common.shift(shown, [0, 0, 0.01])
common.look_from_above(view, grid.GetDataInformation().GetBounds())
common.save(view, common.picture_path(__file__))
