# SPDX-License-Identifier: GPL-3.0-or-later
"""Fills a volume from particles, and draws a slice and an isosurface of the result.

Usage: pvpython particles_in_a_volume.py [PICTURE]
"""
import numpy as np
from paraview import simple

import common

common.load_plugin()
points = np.random.default_rng(1).uniform(-1, 1, (3000, 3))
from_ring = np.hypot(np.hypot(points[:, 0], points[:, 1]) - 0.55, points[:, 2] - 0.3 * points[:, 0])
particles = common.point_source(points, density=np.exp(-8 * from_ring ** 2))

volume = simple.NaturalNeighborResampleToImage(Input=particles, SamplingDimensions=[64, 64, 64])

view = common.new_view([800, 600])
section = simple.Slice(Input=volume)
section.SliceType.Normal = [0, 1, 0]
common.show_values(section, view, "density", limits=[0, 1])
common.show_values(simple.Contour(Input=volume, ContourBy="density", Isosurfaces=[0.6]), view, "density",
                   limits=[0, 1], bar=False)
common.show_samples(particles, view, 2)
common.look_from(view, [2.2, -4.6, 2.8])
common.save(view, common.picture_path(__file__))
