# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws what SmoothRim, AutomaticAnisotropy and ComputeError do, in a column each.

Usage: pvpython rim_scale_error.py [PICTURE]
"""
from typing import Any, Sequence

import numpy as np
from paraview import simple

import common

common.load_plugin()
view = common.new_view([1080, 760])
dots, lines = [], []


def panel(column: int, row: int, title: str, samples: common.Proxy, name: str, limits: Sequence[float],
          **properties: Any) -> None:
    grid = simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=[300, 300, 1], **properties)
    levels = simple.Contour(Input=grid, ContourBy=["POINTS", name],
                            Isosurfaces=np.linspace(0, limits[1], 14)[1:-1].tolist())
    x, y = 1.08 * column, -1.15 * row
    common.shift(common.show_values(grid, view, name, limits=limits, bar=False), [x, y, -0.1])
    dots.append(common.moved(samples, [x, y, 0]))
    lines.extend([common.moved(levels, [x, y, 0]), common.moved(simple.a3DText(Text=title), [x, y + 1.03, 0], 0.045)])


points = np.random.default_rng(4).random((150, 3)) * [1, 1, 0]
waves = common.point_source(points, wave=1 + np.sin(7 * points[:, 0]) * np.cos(6 * points[:, 1]))
panel(0, 0, "Farin C1", waves, "wave", [0, 2], Method="Farin C1")
panel(0, 1, "with SmoothRim", waves, "wave", [0, 2], Method="Farin C1", SmoothRim=1)

holes = np.array([[x, y, 0] for x in np.linspace(0, 1, 7) for y in np.linspace(0, 1, 60)])
beds = common.point_source(holes, bed=1 + np.sin(30 * (holes[:, 1] - 0.4 * holes[:, 0])))
panel(1, 0, "Sibson", beds, "bed", [0, 2])
panel(1, 1, "with AutomaticAnisotropy", beds, "bed", [0, 2], AutomaticAnisotropy=1)

panel(2, 0, "Sibson", waves, "wave", [0, 2])
panel(2, 1, "its ComputeError", waves, "wave_Error", [0, 0.25], ComputeError=1)
common.show_samples(simple.AppendDatasets(Input=dots), view, size=2)
common.show_lines(lines, view)
common.look_from_above(view, [0, 3.16, -1.15, 1.1, -1, 0], share=1)
common.save(view, common.picture_path(__file__))
