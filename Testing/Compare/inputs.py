# SPDX-License-Identifier: GPL-3.0-or-later
"""Seeded samples of many shapes, units, offsets and precisions. Each shape spans about 0 to 1."""
from types import SimpleNamespace

import numpy as np


def lattice(rng, count, dimension):
    sides = np.maximum(2, np.round(count ** (1 / dimension) * rng.uniform(0.5, 1.5, dimension))).astype(int)
    return np.stack(np.meshgrid(*(np.linspace(0, 1, side) for side in sides)), -1).reshape(-1, dimension)


def cloud(rng, count, dimension):
    return rng.random((count, dimension))


def jittered(rng, count, dimension):
    points = lattice(rng, count, dimension)
    return points + rng.normal(0, 10 ** rng.uniform(-5, -1.5), points.shape)


def blob(rng, count, dimension):
    return rng.normal(0.5, 0.2, (count, dimension))


def clusters(rng, count, dimension):
    centres = rng.random((rng.integers(5, 12), dimension))
    return centres[np.arange(count) % len(centres)] + rng.normal(0, 10 ** rng.uniform(-4, -1), (count, dimension))


def graded(rng, count, dimension):
    return rng.random((count, dimension)) ** rng.uniform(2, 6)


def casts(rng, count, dimension):
    places = rng.random((max(5, int(count ** 0.5)), dimension - 1))
    return np.c_[places[np.arange(count) % len(places)], rng.random(count)]


def boreholes(rng, count, dimension):
    points = casts(rng, count, dimension)
    points[:, 0] += 0.2 * points[:, -1] * np.sin(40 * points[:, 0])
    return points


def levels(rng, count, dimension):
    layers = rng.integers(2, 7)
    return np.c_[rng.random((count, dimension - 1)), np.arange(count) % layers / (layers - 1)]


def dives(rng, count, dimension):
    time = np.sort(rng.random(count))
    waves = [0.5 + 0.5 * np.sin(rng.uniform(15, 200) * time) for _ in range(dimension - 1)]
    return np.column_stack([time, *waves])


def printed(rng, count, dimension):
    return np.round(rng.random((count, dimension)), rng.integers(1, 5))


def repeated(rng, count, dimension):
    points = rng.random((count, dimension))
    return np.r_[points, points[:count // 3]]


SHAPES = [cloud, lattice, jittered, blob, clusters, graded, casts, boreholes, levels, dives, printed, repeated]


def draw(seed):
    """Samples, queries inside their hull, and the same in the shape's own coordinates."""
    rng = np.random.default_rng(seed)
    shape, dimension = SHAPES[seed % len(SHAPES)], int(rng.integers(2, 4))
    own = shape(rng, int(rng.choice([5, 8, 15, 30, 60, 150, 400, 1200])), dimension)
    units = rng.choice(["alike", "unlike", "one thin", "any"])
    powers = {"alike": np.zeros(3), "unlike": rng.uniform(-3, 3, 3), "any": rng.uniform(-9, 9, 3),
              "one thin": -rng.uniform(4, 13) * np.eye(3)[rng.integers(dimension)]}[units]
    size = 10 ** np.clip(rng.uniform(-12, 18) + powers, -12, 18)
    start = size * [np.zeros(3), np.full(3, -0.5), rng.normal(size=3) * 10 ** rng.uniform(0, 7, 3)][rng.integers(3)]
    turn = rng.choice(["none", "none", "swapped", "turned", "turned first"])
    rotation = np.linalg.qr(rng.normal(size=(3, 3)))[0]
    if dimension == 2 and rng.random() < 0.5:
        rotation = np.eye(3)
        rotation[:2, :2] = np.linalg.qr(rng.normal(size=(2, 2)))[0]
    matrix = {"none": np.diag(size), "swapped": np.diag(size)[:, rng.permutation(3)],
              "turned": np.diag(size) @ rotation, "turned first": rotation @ np.diag(size)}[turn]
    if turn in ("swapped", "turned"):
        start = start / size @ matrix
    single = rng.random() < 0.25
    points = (own @ matrix[:dimension] + start).astype(np.float32 if single else float)
    corners = rng.integers(len(own), size=(30, 6))
    queries = (points.astype(float)[corners] - points[0]).mean(axis=1) + points[0]
    return SimpleNamespace(
        points=points, queries=queries, own=own, own_queries=own[corners].mean(axis=1), rng=rng, single=single,
        label=f"seed {seed}: {len(own)} {shape.__name__} in {dimension}-D, units {units}, {turn}"
              f"{', float32' * single}, sizes {np.array2string(np.ptp(points, axis=0), precision=1)}")
