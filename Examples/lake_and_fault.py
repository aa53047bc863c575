# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws a made-up lake with a peninsula and a faulted horizon, each without its lines and with them.

Usage: pvpython lake_and_fault.py [PICTURE]
"""
from typing import Any

import numpy as np
from paraview import simple

import common

common.load_plugin()
view = common.new_view([860, 900])
dots, lines = [], []


def compare(row: int, points: Any, name: str, values: Any, kind: str, line: Any) -> None:
    samples = common.point_source(points, **{name: values})
    drawn = simple.PolyLineSource(Points=np.c_[line, np.zeros(len(line))].ravel().tolist(), Closed=kind == "Boundary")
    for column, given in enumerate([{}, {kind: drawn}]):
        grid = simple.NaturalNeighborResampleToImage(Input=samples, Method="Farin C1", **given)
        x, y = 1.1 * column, -1.15 * row
        common.shift(common.show_values(grid, view, name, limits=[min(values), max(values)], bar=False), [x, y, -0.1])
        dots.append(common.moved(samples, [x, y, 0]))
        title = simple.a3DText(Text=f"with {kind}" if given else f"{name}, plain")
        lines.extend([common.moved(drawn, [x, y, 0]), common.moved(title, [x, y + 1.02, 0], 0.045)])


places = np.random.default_rng(2).random((260, 3)) * [1, 1, 0]
turn, radius = np.arctan2(places[:, 0] - 0.5, 0.5 - places[:, 1]), np.hypot(*(places[:, :2] - 0.5).T)
wet = (radius < 0.44) & ((abs(places[:, 0] - 0.5) > 0.03) | (places[:, 1] < 0.35))
angles = np.linspace(-3.08, 3.08, 80)
shore = 0.5 + (0.47 + 0.02 * np.cos(7 * angles))[:, None] * np.c_[np.sin(angles), -np.cos(angles)]
compare(0, places[wet], "depth", (12 + 3 * turn[wet]) * (1 - 2 * radius[wet] ** 2), "Boundary",
        np.vstack([shore, [(0.52, 0.36), (0.48, 0.36)]]))

east = np.sign(places[:, 0] - 0.2 - 0.5 * places[:, 1])
compare(1, places, "horizon", np.sin(3 * places[:, 0]) + east * np.maximum(0, 0.8 - places[:, 1]), "Faults",
        np.array([(0.2, 0), (0.6, 0.8)]))
common.show_samples(simple.AppendDatasets(Input=dots), view, size=3)
common.show_lines(lines, view)
common.look_from_above(view, [0, 2.1, -1.15, 1.1, -1, 0], share=1)
common.save(view, common.picture_path(__file__))
