# SPDX-License-Identifier: GPL-3.0-or-later
"""Totals that are shared out, and means over cells."""
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from scipy.special import ndtr

import natural_neighbor as nn
import natural_neighbor.xarray  # noqa: F401

pytestmark = pytest.mark.filterwarnings("error")


def mesh(*axes):
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)


def share(points, amounts, queries, **options):
    return nn.griddata(points, amounts, queries, total_arrays=True, **options)


def with_corners(points):
    dimension = points.shape[1]
    return np.r_[mesh(*[[0.0, 1]] * dimension).reshape(-1, dimension), points]


def tents(points, axes):
    """Each sample's multilinear weights, along the first index."""
    weights = np.ones(len(points))
    for along, axis in zip(points.T, axes):
        tent = np.stack([np.interp(along, axis, row) for row in np.eye(len(axis))], axis=-1)
        weights = np.einsum("n...,ni->n...i", weights, tent)
    return weights


@pytest.mark.parametrize("dimension", [1, 2, 3])
@pytest.mark.parametrize("method", ["sibson", "laplace", "barycentric", "farin_c1"])
def test_totals_keep_their_sum_and_their_moment(dimension, method):
    rng = np.random.default_rng(dimension)
    points, amounts = rng.random((3000, dimension)), rng.random((3000, 2)).astype(np.float32)
    queries = with_corners(rng.random((200, dimension)))
    found = share(points, amounts, queries, method=method).reshape(-1, 2)
    assert found.min() >= 0 and found.dtype == float
    assert_allclose(found.sum(0), amounts.sum(0, float), rtol=1e-13)
    assert_allclose(queries.T @ found, points.T @ amounts, rtol=1e-12)
    assert_array_equal(share(points, amounts, queries, method=method, number_of_threads=1).ravel(), found.ravel())


@pytest.mark.parametrize("sizes", [(300,), (20, 15), (7, 6, 8), (3, 4), (2, 3, 2)])
def test_on_a_lattice_the_shares_are_multilinear(sizes):
    rng, axes = np.random.default_rng(1), [np.linspace(0, 1, size) for size in sizes]
    points, amounts = rng.random((500, len(sizes))), rng.normal(size=500)
    found = share(points, amounts, tuple(np.meshgrid(*axes, indexing="ij")))
    assert_allclose(found, np.tensordot(amounts, tents(points, axes), 1), atol=1e-11)


def test_many_equal_amounts_lose_nothing_on_any_number_of_threads():
    points, axis = np.random.default_rng(1).random((2_000_000, 2)), np.linspace(0, 1, 3)
    found = [nn.Interpolator(points, np.full(len(points), 0.1), total_arrays=True, method="nearest",
                             number_of_threads=threads).grid(axis, axis) for threads in (1, 2, 5)]
    assert_allclose(found[0], 0.1 * np.histogram2d(*points.T[::-1], [[0, 0.25, 0.75, 1]] * 2)[0], rtol=1e-14)
    assert_array_equal(found[1:], found[:1] * 2)


@pytest.mark.parametrize("size", [3, 21])
def test_what_lies_outside_goes_to_the_closest_place(size):
    axis = np.linspace(0, 1, size)
    with pytest.warns(nn.SampleWarning, match="2 samples lay outside.* 6 of 7 in 'values'"):
        found = share([[0.3, 0.4], [5, 0.25], [-1, 9]], [1, 2, 4], tuple(np.meshgrid(axis, axis, indexing="ij")))
    assert_allclose(found, np.tensordot([1, 2, 4], tents(np.array([[0.3, 0.4], [1, 0.25], [0, 1]]), [axis] * 2), 1),
                    atol=1e-13)


def test_one_sample_is_enough_and_missing_ones_are_counted():
    corners = with_corners(np.zeros((0, 3)))
    assert_allclose(share([[0.5, 0.5, 0.5]], [8], corners), 1)
    with pytest.warns(nn.SampleWarning,
                      match="1 sample left out of the totals, for.*1 sample left out of the totals in"):
        assert_allclose(share([[0.5] * 3, [np.nan] * 3, [0.1] * 3], [8, 1, np.nan], corners), 1)
    assert_allclose(share([[0.5, 0.5], [0.2, 0.1]], [3, 4], [[0, 0], [0, 0]]), 3.5)


@pytest.mark.parametrize("axis", [np.arange(20) / 20, np.linspace(0, 1, 21), np.arange(0, 1, 0.055),
                                  np.arange(-1, 1, 0.05)])
def test_totals_go_round_a_period(axis):
    rng = np.random.default_rng(1)
    points, amounts = rng.uniform([-2, 0], [3, 1], (400, 2)), rng.random(400)
    queries = mesh(axis, np.linspace(0, 1, 16))
    found = share(points, amounts, tuple(np.moveaxis(queries, -1, 0)), period=[1, 0])
    assert found.sum() == pytest.approx(amounts.sum(), rel=1e-13)
    assert_array_equal(found, share(points, amounts, queries, period=[1, 0]))
    places, which, copies = np.unique((axis.round(9) % 1).round(9), return_inverse=True, return_counts=True)
    assert_allclose(found.sum(1), (amounts @ np.stack([
        np.interp(points[:, 0], places, row, period=1) for row in np.eye(len(places))], -1) / copies)[which],
        atol=1e-9)


def test_an_image_that_overlaps_itself_unevenly_keeps_the_total():
    points = np.random.default_rng(1).uniform([-2, 0], [3, 1], (400, 2))
    found = share(points, np.ones(400), mesh(np.arange(0, 1.2, 0.07), np.linspace(0, 1, 16)), period=[1, 0])
    assert found.sum() == pytest.approx(400, rel=1e-13) and found.min() >= 0


def test_totals_on_the_globe_and_on_a_tube():
    rng = np.random.default_rng(1)
    points, amounts = rng.uniform([0, -90], [360, 90], (500, 2)), rng.random(500)
    data = xr.DataArray(amounts.astype(np.float32), dims="n",
                        coords=dict(lon=("n", points[:, 0]), lat=("n", points[:, 1])))
    found = data.nn.resample(lon=np.arange(-180, 180, 10), lat=np.arange(-90, 91, 10), total_arrays=True)
    assert float(found.sum()) == pytest.approx(data.values.sum(dtype=float), rel=1e-13) and found.min() >= 0

    def tube(around, along):
        turn, height = mesh(np.arange(around) * 2 * np.pi / around, np.linspace(0, 3, along)).reshape(-1, 2).T
        return np.c_[np.cos(turn), np.sin(turn), height]
    forces = 1 + tube(70, 31)[:, 0] / 2
    found = share(tube(70, 31), forces, tube(29, 14))
    assert found.sum() == pytest.approx(forces.sum(), rel=1e-13) and found.min() > 0
    assert_allclose(found @ tube(29, 14), forces @ tube(70, 31), rtol=0.02, atol=1)


def test_no_amount_crosses_a_fault():
    rng = np.random.default_rng(1)
    points, queries = rng.uniform([0.1, 0.1], [0.5, 0.9], (300, 2)), with_corners(rng.random((100, 2)))
    found = share(points, np.ones(300), queries, faults=[[0.5, -1], [0.5, 2]])
    assert found[queries[:, 0] < 0.5].sum() == pytest.approx(300, rel=1e-13)


def test_totals_have_no_gradient_and_name_idle_options():
    with pytest.warns(nn.OptionWarning, match="smoothing has no effect: totals"):
        f = nn.Interpolator([[0, 0], [1, 1]], [1, 2], total_arrays=True, smoothing="automatic")
    with pytest.raises(ValueError, match="shared out"):
        f.gradient(0, 0)


@pytest.mark.parametrize("axes", [[np.linspace(0.1, 0.9, 5)], [np.linspace(0.1, 0.9, 5), np.linspace(0.7, 0.2, 4)],
                                  [np.linspace(0.05, 0.95, 40)] * 2, [np.linspace(0.2, 0.8, 3)] * 3,
                                  [np.linspace(0.1, 0.9, 18)] * 3])
def test_the_mean_of_a_linear_field_is_exact(axes):
    points, slope = with_corners(np.random.default_rng(1).random((2000, len(axes)))), [2, -3, 5][:len(axes)]
    f = nn.Interpolator(points, 1 + points @ slope, cell_averages=True)
    assert_allclose(f(mesh(*axes)), 1 + mesh(*axes) @ slope, atol=1e-11)
    assert_allclose(f.gradient(mesh(*axes)), np.broadcast_to(slope, mesh(*axes).shape), atol=1e-6)


def test_the_mean_of_a_quadratic_on_an_uneven_grid():
    points = with_corners(np.random.default_rng(1).random((3000, 2)))
    x, y = np.array([0.1, 0.2, 0.5, 0.7]), np.array([0.3, 0.6])
    found = nn.Interpolator(points, points[:, 0] ** 2, method="farin_c1", cell_averages=True).grid(x, y)
    edges = np.array([0.05, 0.15, 0.35, 0.6, 0.8])
    assert_allclose(found, [np.diff(edges ** 3 / 3) / np.diff(edges)] * 2, atol=1e-9)


@pytest.mark.parametrize("seed, width", [(1, 0.02), (2, 0.01), (3, 0.04)])
def test_a_clumps_mass_is_the_same_at_any_resolution(seed, width):
    rng = np.random.default_rng(seed)
    middle = rng.random(3)
    offsets = np.r_[rng.random((3000, 3)) - 0.5, rng.normal(0, width, (150, 3))]
    f = nn.Interpolator(middle + offsets, 300 * np.exp(-(offsets ** 2).sum(1) / (2 * width ** 2)), period=1,
                        cell_averages=True)
    masses = [f.grid(*[np.arange(size) / size] * 3).mean() for size in (2, 8, 17, 40)]
    assert np.ptp(masses) < 0.02 * np.mean(masses)


@pytest.mark.parametrize("dimension, sizes", [(2, (2, 5, 16, 64, 300)), (3, (2, 8, 17, 40))])
def test_the_integral_of_a_rough_field_is_the_same_at_any_resolution(dimension, sizes):
    rng = np.random.default_rng(1)
    f = nn.Interpolator(rng.random((3000, dimension)), rng.lognormal(0, 2, 3000), period=1, cell_averages=True)
    integrals = [f.grid(*[np.arange(size) / size] * dimension).mean() for size in sizes]
    assert np.ptp(integrals) < 0.02 * np.mean(integrals)


@pytest.mark.parametrize("periods", [1, 3, 16])
def test_a_cell_of_whole_periods_has_the_mean_of_one(periods):
    points = np.random.default_rng(1).random((200, 2))
    f = nn.Interpolator(points, np.cos(np.pi * points).prod(axis=1) ** 4, period=1, cell_averages=True)
    fine = np.arange(100) / 100
    assert_allclose(f.grid([0, periods], [0, periods]), f.grid(fine, fine).mean(), rtol=0.01)


def test_a_cell_that_is_partly_valid_has_the_mean_of_that_part():
    corners = np.array([[0, 0], [1, 0], [0, 1.0]])
    x, y = np.meshgrid([0.25, 0.75, 1.25], [0.25, 0.75])
    found = nn.griddata(corners, corners, (x, y), cell_averages=True, fill_value=-9)
    assert_allclose(found, [[[0.25, 0.25], [2 / 3, 1 / 6], [-9, -9]], [[1 / 6, 2 / 3], [-9, -9], [-9, -9]]], atol=1e-3)
    # All samples lie within one box, and away from its centre.
    found = nn.griddata(corners / 10 + 0.6, corners, (x, y), cell_averages=True)
    assert_allclose(found[1, 1], [1 / 3, 1 / 3], atol=2e-3)
    assert np.isfinite(found).sum() == 2


@pytest.mark.parametrize("period", [0, 1])
@pytest.mark.parametrize("sizes", [(4000, 2), (3, 700), (50, 24), (50, 20), (64, 64, 2), (2, 2, 300), (2, 30, 200)],
                         ids=str)
def test_slender_boxes_have_their_own_share_of_a_clump(sizes, period):
    width, points = 0.08, np.random.default_rng(1).random((8000, len(sizes)))
    points = points if period else with_corners(points)
    values = np.exp(-((points - 0.4) ** 2).sum(1) / (2 * width ** 2))
    f = nn.Interpolator(points, values, method="cubic", cell_averages=True, period=period)
    found = f.grid(*[(np.arange(size) + 0.5) / size for size in sizes]).T
    expected = np.ones(())
    for size in sizes:
        shares = np.diff(ndtr((np.arange(size + 1) / size - 0.4) / width))
        expected = np.multiply.outer(expected, shares * size * width * np.sqrt(2 * np.pi))
    assert_allclose(found.mean(), expected.mean(), rtol=0.01)
    assert_allclose(found, expected, atol=0.05 * expected.max())


def test_a_slender_box_that_crosses_the_samples_has_their_mean():
    points = with_corners(np.random.default_rng(1).random((300, 2)))
    x = np.linspace(0.01, 0.99, 2000)
    found = nn.Interpolator(points, points @ [2, 3], cell_averages=True).grid(x, [1.4, 4.4])
    assert_allclose(found[0], 2 * x + 1.5, atol=0.01)
    assert np.isnan(found[1]).all()


def fewer_dimensions(domain, count, tilt):
    """Samples that span a part of the cube around the origin, as a domain sees it."""
    points = np.random.default_rng(1).uniform(-0.8, 0.8, (count, 3))
    if domain == "sphere":
        points = np.abs(points) * [1, 1, 0] + points * [0, 0, 1]
        points /= np.linalg.norm(points, axis=1, keepdims=True)
    else:
        points *= [1, domain != "line", 0]
    return Rotation.from_euler("zyx", [tilt, tilt / 2, tilt / 3], degrees=True).apply(points)


@pytest.mark.parametrize("tilt", [1, 30, 45])
@pytest.mark.parametrize("domain", ["best_fit_plane", "line"])
def test_boxes_above_a_tilted_plane_or_line_keep_a_linear_field(domain, tilt):
    points, boxes = fewer_dimensions(domain, 5000, tilt), mesh(*[[-0.15, 0, 0.15]] * 3)
    slope = points[0]
    found = nn.griddata(points, 1 + points @ slope, boxes, domain=domain, cell_averages=True)
    assert_allclose(found, 1 + boxes @ slope, atol=1e-11)


@pytest.mark.parametrize("count, tilt", [(300, 12), (300, 45), (3000, 30)])
@pytest.mark.parametrize("domain", ["best_fit_plane", "line", "sphere"])
def test_boxes_that_the_edge_of_a_plane_line_or_sphere_cuts_have_the_mean_of_their_points(domain, count, tilt):
    points, side, each = fewer_dimensions(domain, count, tilt), 4, 24
    values = np.sin(4 * points[:, 0]) + points[:, 1]

    def boxes(size):
        return mesh(*[(np.arange(size) + 0.5) / size * 2 - 0.97] * 3)
    found = nn.griddata(points, values, boxes(side), domain=domain, cell_averages=True)
    fine = nn.griddata(points, values, boxes(side * each), domain=domain).reshape([side, each] * 3)
    share, sums = np.isfinite(fine).mean((1, 3, 5)), np.nan_to_num(fine).mean((1, 3, 5))
    judged = share > 0.2
    assert (share[judged] < 0.9).sum() >= 4
    assert_allclose(found[judged], sums[judged] / share[judged], atol=0.02 * np.ptp(values))


def test_means_beside_a_fault_of_angles_and_on_the_globe():
    points, axis = with_corners(np.random.default_rng(1).random((300, 2))), np.array([0.25, 0.75])
    found = nn.Interpolator(points, points[:, 0] > 0.3, faults=[[0.3, -1], [0.3, 2]], cell_averages=True).grid(axis,
                                                                                                               axis)
    assert_allclose(found, [[0.4, 1]] * 2, atol=0.005)
    turns = nn.Interpolator(points, (40 * points[:, 0] - 9) % 360, angle_arrays=True, cell_averages=True).grid(axis,
                                                                                                               axis)
    assert_allclose(turns, [[1, 21]] * 2, atol=0.05)
    places = mesh(np.arange(0, 360, 3.0), np.arange(-88.5, 90, 3)).reshape(-1, 2)
    f = nn.Interpolator(places, np.sin(np.radians(places[:, 1])), domain="longitude_latitude", cell_averages=True)
    assert_allclose(f.grid([-90, 90], [-90, 0, 90])[:, 0], np.array([-1, 0, 1]) * (1 + 0.5 ** 0.5) / 2, atol=2e-3)


def test_scattered_queries_have_no_cells():
    points = np.random.default_rng(1).random((30, 2))
    with pytest.raises(ValueError, match="needs cells"):
        nn.griddata(points, points[:, 0], points, cell_averages=True)
