# SPDX-License-Identifier: GPL-3.0-or-later
"""Spreads the readings of sensors on a closed surface over a mesh of it.

Usage: pvpython values_on_a_surface.py [PICTURE]
"""
import numpy as np
from paraview import simple

import common

common.load_plugin()
around, across = np.random.default_rng(2).uniform(0, 2 * np.pi, (2, 900))
reach = 1 + 0.4 * np.cos(across)
points = np.column_stack([reach * np.cos(around), reach * np.sin(around), 0.4 * np.sin(across)])
sensors = common.point_source(points, reading=np.sin(3 * around + across))
torus = simple.Superquadric(Size=1.4, Thickness=0.4, ThetaResolution=256, PhiResolution=128)
mesh = simple.Transform(Input=torus)
mesh.Transform.Rotate = [90, 0, 0]

surface = simple.NaturalNeighborResampleWithDataset(SourceDataArrays=sensors, DestinationMesh=mesh, Domain="Surface")

view = common.new_view([800, 520])
common.show_values(surface, view, "reading")
common.show_samples(sensors, view, 4)
common.look_from(view, [0.3, -3.6, 3.4])
common.save(view, common.picture_path(__file__))
