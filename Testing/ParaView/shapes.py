# SPDX-License-Identifier: GPL-3.0-or-later
"""Made-up samples in the shapes that people bring. Each function takes a NumPy generator first."""
import numpy as np
from scipy.spatial.transform import Rotation


def turned(rng, *clouds):
    """All by one random rotation."""
    matrix = Rotation.from_quat(rng.normal(size=4)).as_matrix()
    return [points @ matrix for points in clouds]


def as_text(points, style):
    """As they come back from a file, with a format such as .6g."""
    return np.array([float(format(x, style)) for x in points.ravel()]).reshape(points.shape)


def square(rng, count, margin=0.0):
    return np.c_[rng.uniform(margin, 1 - margin, (count, 2)), np.zeros(count)]


def lattice(dimension, count, step=1.0):
    axes = [np.arange(count) * step] * dimension + [[0.0]] * (3 - dimension)
    return np.stack(np.meshgrid(*axes), -1).reshape(-1, 3)


def directions(longitude, latitude):
    east, north = np.radians(longitude).ravel(), np.radians(latitude).ravel()
    return np.c_[np.cos(east) * np.cos(north), np.sin(east) * np.cos(north), np.sin(north)]


def globe(rng, count):
    points = rng.normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1)[:, None]


def hills(rng, count, margin=0.0):
    points = square(rng, count, margin)
    points[:, 2] = 0.012 * np.sin(7 * points[:, 0]) * np.cos(11 * points[:, 1])
    return points


def rough_ground(rng, count):
    """Relief at every scale."""
    points = square(rng, count)
    for wavenumber in 3 * 1.2 ** np.arange(40):
        angle, phase = rng.uniform(0, 2 * np.pi, 2)
        points[:, 2] += 0.1 * wavenumber ** -0.8 * np.sin(
            wavenumber * points[:, :2] @ [np.cos(angle), np.sin(angle)] + phase)
    return points


def tracks(rng, count, lines=30):
    """Soundings along straight lines over hills."""
    starts, ends = rng.random((2, lines, 1, 2))
    along = np.linspace(0, 1, count // lines)[:, None]
    x, y = (starts + along * (ends - starts)).reshape(-1, 2).T
    return np.c_[x, y, 0.01 * np.sin(5 * x) * np.cos(4 * y)]


def cap(rng, count, lowest=0.0):
    """On an oval head, evenly spread above a latitude."""
    height = np.sin(np.radians(lowest))
    k = np.arange(count) + rng.random()
    return directions(137.508 * k, np.degrees(np.arcsin(1 - (1 - height) * k / count))) * [8, 10, 9]


def torus(rng, count, tube=0.4):
    around, across = rng.uniform(0, 2 * np.pi, (2, count))
    ring = 1 + tube * np.cos(across)
    return np.c_[ring * np.cos(around), ring * np.sin(around), tube * np.sin(across)]


def skin(angle, span, thickness=0.06, camber=0.0, sharp=False):
    """A wing with the chord 1. sin(angle) tells its two sides apart."""
    angle, span = angle.ravel(), span.ravel()
    x = 0.5 * np.cos(angle)
    half = thickness * np.sin(angle) * (np.sqrt(0.5 - x + 1e-3) * 1.2 if sharp else 1)
    return np.c_[x, span, half + camber * (1 - 4 * x * x)]


def wing(rng, sections=20, taps=200, **shape):
    """Taps in rows, queries between them, and the values of both."""
    angle, span = np.meshgrid(np.linspace(0, 2 * np.pi, taps, endpoint=False), np.linspace(0, 3, sections))
    at = rng.uniform(0, 2 * np.pi, 600)
    return (skin(angle, span, **shape), np.sin(angle).ravel(), skin(at, rng.uniform(0.01, 2.99, 600), **shape),
            np.sin(at))


def layers(rng, side, count=5, gap=30.0, relief=40.0):
    x, y, layer = np.meshgrid(np.linspace(0, 4e4, side), np.linspace(0, 4e4, side), np.arange(count))
    z = gap * layer + relief * np.sin(x / 9e3 + rng.random()) * np.cos(y / 7e3)
    return np.c_[x.ravel(), y.ravel(), z.ravel()]


def planes(rng, count, levels):
    points = square(rng, count)
    points[:, 2] = 0.1 * rng.integers(levels, size=count)
    return points


def boreholes(rng, holes, readings, dip=0.15):
    directions = np.c_[dip * rng.normal(size=(holes, 2)), np.ones(holes)]
    return (square(rng, holes)[:, None] + np.linspace(0, 1, readings)[:, None] * directions[:, None]).reshape(-1, 3)


def horizons(rng, count, levels, gap, relief):
    """Folded sheets above one another, each with samples of its own."""
    points = square(rng, count)
    points[:, 2] = gap * rng.integers(levels, size=count) + relief * np.sin(5 * points[:, 0]) * np.cos(4 * points[:, 1])
    return points


def atmosphere(rng, stations, levels):
    """Columns 20 km high on the Earth."""
    return (globe(rng, stations)[:, None] * np.linspace(6371, 6391, levels)[:, None]).reshape(-1, 3)


def straight_lines(rng, lines, count):
    starts, ends = rng.random((2, lines, 1, 3))
    return (starts + np.linspace(0, 1, count)[:, None] * (ends - starts)).reshape(-1, 3)


def terraces(rng, count):
    points = square(rng, count)
    points[:, 2] = 0.05 * (points[:, 0] > rng.uniform(0.3, 0.7))
    return points


def ramp(rng, lines, count):
    """Straight profiles down a slope that twists."""
    x, y = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 1, lines), np.linspace(0, 1, count)))
    return np.c_[x, y, y * (1 + rng.uniform(0.3, 0.7) * x * x)]


def shell(rng, count, thickness):
    return globe(rng, count) * rng.uniform(1 - thickness, 1, (count, 1))
