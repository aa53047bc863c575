# SPDX-License-Identifier: GPL-3.0-or-later
"""Axes in unlike units, through the filters."""
import numpy as np
import pytest
from paraview import simple

from clouds import cloud, random_points
from helpers import data_path, domain_of, multiblock, output, points_of, resample, source, to_image, values

UNITS = {"milliseconds": ([1e7, 1, 0], 0), "nanoseconds": ([4e14, 200, 0], [1.7e18, 0, 0]),
         "a year of stations": ([3e7, 10, 10], [1.6e9, 5, 45]), "film": ([1e3, 1e3, 1e-4], 0),
         "film about 0": ([1e3, 1e3, 1e-4], [0, 0, -5e-5])}


@pytest.mark.parametrize("size, start", UNITS.values(), ids=UNITS)
def test_every_axis_is_kept(size, start):
    dimension = np.count_nonzero(size)
    own, inner = random_points(400, dimension), random_points(20, dimension, 2, 0.3, 0.7)
    points, v = own * size + start, own[:, dimension - 1]
    blocks = multiblock(cloud(points[:100], v=v[:100]), cloud(points[100:], v=v[100:]))
    for samples in (source(points, v=v), source(blocks)):
        found = resample(samples, inner * size + start)
        assert domain_of(found) == ["XY Plane", "Volume"][dimension - 2]
        np.testing.assert_allclose(values(found, "v"), inner[:, dimension - 1], atol=1e-8)
    image = to_image(samples, SamplingDimensions=[7, 7, 7])
    valid = values(image, "vtkValidPointMask") == 1
    heights = (points_of(image) - start)[valid, dimension - 1] / size[dimension - 1]
    assert valid.sum() >= 5 ** dimension - 8
    np.testing.assert_allclose(values(image, "v")[valid], heights, atol=1e-8)
    triangles = output(simple.NaturalNeighborTessellation(Input=source(points, v=v)))
    assert triangles.GetCell(0).GetCellDimension() == dimension


def test_depths_under_a_map_are_told_of(messages):
    own = random_points(500, 3)
    samples = source(own * [40, 30, 4000], warmth=np.exp(-3 * own[:, 2]), east=own[:, 0])
    to_image(samples, Domain="Longitude Latitude", SamplingDimensions=[9, 9, 1])
    messages.one("Warning", "above one another", "Longitude Latitude", "values of 'warmth' follow")
    to_image(samples, Domain="Longitude Latitude", SamplingDimensions=[9, 9, 1], PointArrays=["east"])


def test_real_casts_are_told_of_and_real_ground_is_not(messages):
    casts = simple.ScatteredPointsReader(FileName=data_path("woce_a03_ocean.csv"), ZColumn="pressure_dbar")
    to_image(casts, Domain="Longitude Latitude", PointArrays=["temperature_c"])
    messages.one("Warning", "above one another", "temperature_c")
    gauges = output(simple.ScatteredPointsReader(FileName=data_path("na_rainfall.csv"), ZColumn="elevation"))
    points = points_of(gauges)
    to_image(source(points, warmth=15 - 0.0065 * points[:, 2]), Domain="Longitude Latitude")
