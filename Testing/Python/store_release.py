# SPDX-License-Identifier: GPL-3.0-or-later
"""Pickles interpolators that use what is new in this release, and writes the values that they give.

Usage: python store_release.py FOLDER, with the package importable
"""
import json
import pathlib
import pickle
import sys

import numpy as np

import natural_neighbor as nn


def cases():
    """Each interpolator, and its queries."""
    rng = np.random.default_rng(3)
    points, queries = rng.random((120, 2)), rng.uniform(0.3, 0.7, (6, 2)).round(3)
    noisy = np.sin(3 * points[:, 0]) + rng.normal(0, 0.1, len(points))
    places, corners = (points - 0.5) * [360, 170], [[0, 0], [0, 1], [1, 0], [1, 1]]
    grid = np.stack(np.meshgrid([0.3, 0.5, 0.7], [0.4, 0.6]), axis=-1)
    on_map = dict(domain="longitude_latitude")
    return dict(
        smoothed=(nn.Interpolator(points, noisy, smoothing="automatic", uncertainty=0.05 + points[:, 1] / 10), queries),
        robust=(nn.Interpolator(points, noisy, smoothing="robust", smoothing_length=0.4), queries),
        wind=(nn.Interpolator(places, points, east_north_arrays=True, **on_map), (queries - 0.5) * 400),
        coast=(nn.Interpolator(places, noisy, faults=[[10, -60], [-5, 50]], **on_map), (queries - 0.5) * 100),
        totals=(nn.Interpolator(points, noisy ** 2, total_arrays=True), np.r_[corners, queries]),
        means=(nn.Interpolator(points, noisy, cell_averages=True), grid),
        renewed=(nn.Interpolator(points, noisy).with_values(points[:, 1] ** 2), queries))


if __name__ == "__main__":
    folder, made = pathlib.Path(sys.argv[1]), cases()
    (folder / "interpolators.pickle").write_bytes(pickle.dumps({name: f for name, (f, _) in made.items()}, 4))
    rows = [f' "{name}": ' + json.dumps(dict(domain=f.domain, queries=at.tolist(), values=f(at).ravel().tolist()))
            for name, (f, at) in made.items()]
    (folder / "interpolators.json").write_text("{\n" + ",\n".join(rows) + "\n}\n")
