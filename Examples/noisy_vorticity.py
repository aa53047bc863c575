# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the vorticity of tracked particles: the true one, that of their noisy velocities, and that with Smoothing.

Usage: pvpython noisy_vorticity.py [PICTURE]
"""
from typing import Any

import numpy as np
from paraview import simple

import common

common.load_plugin()
view = common.new_view([1080, 400])
titles = []

rng = np.random.default_rng(1)
points = rng.random((8000, 3)) * [1, 1, 0]
velocities = np.zeros_like(points)
for x, y, strength in (0.3, 0.35, 1), (0.68, 0.62, -1), (0.3, 0.78, 0.5), (0.75, 0.2, 0.6):
    offsets = points - [x, y, 0]
    velocities += 10 * strength * np.cross([0, 0, 1], offsets) * np.exp(-50 * np.square(offsets).sum(axis=1))[:, None]


def panel(column: int, title: str, noise: float, **properties: Any) -> None:
    samples = common.point_source(points, velocity=velocities + rng.normal(0, noise, points.shape) * [1, 1, 0])
    grid = simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=[300, 300, 1], Method="Farin C1",
                                                 **properties)
    curl = simple.Gradient(Input=grid, ScalarArray=["POINTS", "velocity"], ComputeVorticity=1)
    upwards = simple.Calculator(Input=curl, Function="Vorticity_Z", ResultArrayName="vorticity")
    common.shift(common.show_values(upwards, view, "vorticity", limits=[-20, 20], bar=False), [1.08 * column, 0, -0.1])
    titles.append(common.moved(simple.a3DText(Text=title), [1.08 * column, 1.03, 0], 0.045))


panel(0, "No noise", 0)
panel(1, "Noise of 0.05", 0.05)
panel(2, "with Smoothing", 0.05, Smoothing="Automatic")
common.show_lines(titles, view)
common.look_from_above(view, [0, 3.16, 0, 1.1, -1, 0], share=1)
common.save(view, common.picture_path(__file__))
