# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes a world map of made-up temperatures at stations, of which the oceans have none.

Usage: pvpython world_map.py [PICTURE]
"""
import numpy as np
from paraview import simple

import common

common.load_plugin()
random = np.random.default_rng(1)
continents = np.array([[-100, 42], [-60, -15], [15, 50], [22, 0], [95, 42], [135, -25], [175, 65], [40, -78]])
places = np.repeat(continents, 60, axis=0) + random.normal(size=(480, 2)) * [16, 8]
longitude, latitude = (places[:, 0] + 180) % 360 - 180, np.clip(places[:, 1], -89, 89)
temperature = 45 * np.cos(np.radians(latitude)) - 18 + 4 * np.sin(np.radians(3 * longitude)) + random.normal(size=480)
stations = common.point_source(np.column_stack([longitude, latitude, np.zeros(480)]), temperature=temperature)

world = simple.NaturalNeighborResampleToImage(Input=stations, Domain="Longitude Latitude")

view = common.new_view([900, 400])
common.show_values(world, view, "temperature")
common.show_samples(stations, view, 3)
common.look_from_above(view, [-180, 180, -90, 90, 0, 0])
common.save(view, common.picture_path(__file__))
