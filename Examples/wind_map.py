# SPDX-License-Identifier: GPL-3.0-or-later
"""Maps a made-up wind that blows across both poles, from its parts east and north at 1,500 stations.

Usage: pvpython wind_map.py [PICTURE]
"""
from typing import Any

import numpy as np
from paraview import simple

import common

common.load_plugin()
view = common.new_view([1080, 330])
lines = []

x, y, z = np.random.default_rng(1).normal(size=(3, 1500))
longitude, latitude = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
east = 20 * np.sin(latitude) * np.sin(longitude) + 12 * np.cos(latitude) * np.sin(2 * latitude) ** 2
wind = np.column_stack([east, 20 * np.cos(longitude), 0 * east])
stations = common.point_source(np.degrees(np.column_stack([longitude, latitude, 0 * east])), wind=wind)


def panel(column: int, title: str, **properties: Any) -> None:
    world, coarse = (simple.NaturalNeighborResampleToImage(Input=stations, Domain="Longitude Latitude", CellSize=size,
                                                           **properties) for size in (1, 15))
    common.shift(common.show_values(world, view, "wind", limits=[0, 30], bar=column == 1), [390 * column, 0, -1])
    arrows = simple.Glyph(Input=coarse, GlyphType="2D Glyph", OrientationArray=["POINTS", "wind"],
                          ScaleArray=["POINTS", "wind"], ScaleFactor=0.55, GlyphMode="All Points")
    lines.extend([common.moved(arrows, [390 * column, 0, 0]),
                  common.moved(simple.a3DText(Text=title), [390 * column - 180, 101, 0], 11)])


panel(0, "As plain numbers")
panel(1, "with EastNorthArrays", EastNorthArrays=["wind"])
common.show_lines(lines, view)
common.look_from_above(view, [-180, 570, -90, 115, -1, 0], share=0.86)
common.save(view, common.picture_path(__file__))
