# SPDX-License-Identifier: GPL-3.0-or-later
"""Axes that repeat, and values that do."""
import itertools

import numpy as np
import pytest
from paraview import simple

from clouds import boxed_points, random_points
from helpers import output, resample, source, to_image, values


def at(points, v, queries, name="v", **properties):
    return values(resample(source(points, v=v), queries, **properties), name)


def tiled(points, v, period, reach=1):
    steps = np.arange(-reach, reach + 1)
    shifts = np.array(list(itertools.product(*(steps * length if length else [0] for length in period))))
    return (points + shifts[:, None]).reshape(-1, 3), np.tile(v, len(shifts))


@pytest.mark.parametrize("method", ["Sibson", "Farin C1"])
@pytest.mark.parametrize("count, dimension, period", [(3000, 2, [1, 1, 0]), (3000, 2, [1, 0, 0]), (500, 2, [1.5, 1, 0]),
                                                      (700, 3, [1, 1, 1]), (200, 3, [0, 1, 1]), (300, 3, [0, 0, 1])])
def test_a_period_equals_tiling_by_hand(count, dimension, period, method):
    points, v = random_points(count, dimension), np.random.default_rng(3).random(count)
    queries = random_points(2000, dimension, 2) * np.maximum(period, 1)
    reach = 1 if method == "Sibson" or all(period[:dimension]) else 5  # on the hull, each ring of a fit is a period
    found = at(points, v, queries, Period=period, Method=method)
    np.testing.assert_allclose(found, at(*tiled(points, v, period, reach), queries, Method=method), atol=1e-9)
    assert np.isfinite(found).all() or not all(period[:dimension])
    shift, length = np.multiply(period, [0.37, -2.6, 11.1]), np.where(period, period, np.inf)
    np.testing.assert_allclose(at((points + shift) % length, v, queries + shift, Period=period, Method=method), found,
                               atol=1e-9)


def test_the_other_filters_and_the_image_take_a_period():
    points = random_points(2000)
    samples, wave = source(points, v=np.sin(2 * np.pi * points[:, 0])), 2 * np.pi * np.cos(2 * np.pi * points[:, 0])
    image = values(to_image(samples, Period=[1, 1, 0], SamplingDimensions=[30, 30, 1]), "v").reshape(30, 30)
    np.testing.assert_allclose(image[0], image[-1], atol=1e-9, equal_nan=False)
    slopes = output(simple.NaturalNeighborDerivatives(Input=samples, Period=[1, 1, 0], GradientFit="Cubic"))
    np.testing.assert_allclose(values(slopes, "v_Gradient")[:, 0], wave, atol=0.01)
    check = output(simple.NaturalNeighborCrossValidation(Input=samples, Period=[1, 1, 0], Method="Farin C1"))
    by_hand = tiled(points, np.sin(2 * np.pi * points[:, 0]), [1, 1, 0])
    expected = output(simple.NaturalNeighborCrossValidation(Input=source(by_hand[0], v=by_hand[1]), Method="Farin C1"))
    np.testing.assert_allclose(values(check, "v_Residual"), values(expected, "v_Residual")[8000:10000], atol=1e-9)


def test_directions_average_the_short_way_round():
    points = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0.0]])
    middle = np.array([[0.5, 0.3, 0], [0, 0, 0], [2, 2, 0]])
    for turn, v, expected in ((360, [350, 10], [0, 350, -9]), (180, [170, 30], [10, 170, -9])):
        found = at(points, np.tile(v, 2), middle, AngleArrays=["v"], AnglePeriod=turn, UseNullValue=1, NullValue=-9)
        np.testing.assert_allclose(found, expected, atol=1e-9)


def test_a_wind_that_turns_through_north():
    points, queries = boxed_points(2000), random_points(500, seed=2, low=0.1, high=0.9)
    samples = source(points, v=(100 * points[:, 0] - 50) % 360)
    found = resample(samples, queries, AngleArrays=["v"], Method="Farin C1", ComputeGradient=1, ComputeError=1)
    np.testing.assert_allclose(values(found, "v"), (100 * queries[:, 0] - 50) % 360, atol=0.01)
    np.testing.assert_allclose(values(found, "v_Gradient")[:, 0], 100, atol=0.5)
    assert values(found, "v_Error").max() < 0.1
    check = output(simple.NaturalNeighborCrossValidation(Input=samples, AngleArrays=["v"], Method="Farin C1"))
    assert abs(values(check, "v_Residual")[abs(points[:, :2] - 0.5).max(axis=1) < 0.4]).max() < 0.1
    slopes = values(output(simple.NaturalNeighborDerivatives(Input=samples, AngleArrays=["v"])), "v_Gradient")
    assert abs(np.median(slopes[:, 0]) - 100) < 0.1
