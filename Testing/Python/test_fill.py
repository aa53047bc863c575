# SPDX-License-Identifier: GPL-3.0-or-later
"""Gaps in arrays."""
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import natural_neighbor as nn
import natural_neighbor.xarray  # noqa: F401

pytestmark = pytest.mark.filterwarnings("error")
SHAPES = [(60,), (50, 64), (22, 18, 20), (1, 40, 30)]


def holes_in(shape, seed, inside=True):
    rng, indices = np.random.default_rng(seed), np.indices(shape).T
    holes = rng.random(shape) < 0.003
    for _ in range(3):
        holes |= (np.linalg.norm(indices - rng.random(len(shape)) * (np.array(shape) - 1), axis=-1) < rng.uniform(2,
                                                                                                                  6)).T
    if inside:
        holes[np.ix_(*[[0, -1]] * len(shape))] = False
    return holes


def wavy(shape):
    return sum(np.sin(0.2 * (axis + 1) * index + axis) for axis, index in enumerate(np.indices(shape))) ** 2


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("method", ["sibson", "laplace", "farin_c1", "cubic", "linear"])
def test_a_plane_comes_back_and_known_values_keep_their_bits(shape, method):
    plane, holes = 0.1 + np.indices(shape).T @ [0.3, -0.7, 1.1][:len(shape)], holes_in(shape, 1)
    given = np.where(holes, np.nan, plane.T)
    found = nn.fill(given, method)
    assert np.isnan(given[holes]).all() and found[~holes].tobytes() == given[~holes].tobytes()
    assert_allclose(found, plane.T, atol=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("options", [
    {}, dict(method="farin_c1"), dict(method="sibson_c1", gradient_fit="spline", extrapolation="linear"),
    dict(method="laplace", extrapolation="hull_projection", maximum_distance=3.3), dict(keep_in_range=True)])
def test_the_entries_around_the_gaps_give_what_all_would(shape, seed, options):
    holes, spacing = holes_in(shape, seed, False), [1, 0.4, 2.3][:len(shape)] if seed == 2 else [1] * len(shape)
    holes.flat[:2] = True
    points, values = np.moveaxis(np.indices(shape), 0, -1) * spacing, wavy(shape)
    expected = nn.griddata(points[~holes], values[~holes], points[holes], **options)
    assert_allclose(nn.fill(np.where(holes, np.nan, values), spacing=spacing, **options)[holes], expected.ravel(),
                    atol=1e-8)


@pytest.mark.parametrize("shape", SHAPES[1:3])
@pytest.mark.parametrize("method", ["sibson", "laplace", "farin_c1", "quadratic"])
def test_the_lattices_diagonals_do_not_matter(shape, method):
    given = np.where(holes_in(shape, 3), np.nan, wavy(shape))
    expected = nn.fill(given, method)
    assert_allclose(nn.fill(given[::-1], method)[::-1], expected, atol=1e-9)
    assert_allclose(nn.fill(given.T, method).T, expected, atol=1e-9)


def test_the_middle_of_a_large_hole_stays_masked():
    hole = np.zeros((30, 30), bool)
    hole[5:20, 8:25] = True
    found = nn.fill(np.ma.array(np.full((30, 30), 7, np.int16), mask=hole), spacing=10, maximum_distance=30)
    hole[:] = False
    hole[8:17, 11:22] = True
    assert_array_equal(found.mask, hole)
    assert (found == 7).all() and found.dtype == float


def test_types_coordinates_and_arrays_without_gaps():
    assert nn.fill(np.float32([1, np.nan, 3])).tolist() == [1, 2, 3] and nn.fill(np.float32([1, 2])).dtype == np.float32
    assert_allclose(nn.fill([1j, np.nan, 4 + 1j, np.inf], spacing=[0, 1, 4, 5]), [1j, 1 + 1j, 4 + 1j, np.inf])
    assert_allclose(nn.fill([350, np.nan, 20], angle_arrays=True), [350, 5, 20])
    assert_allclose(nn.fill(np.tile([np.nan, 2, 3, 4], (5, 1)), period=[0, 4]), [[3, 2, 3, 4]] * 5)
    assert nn.fill(np.zeros((0, 3))).shape == (0, 3)


@pytest.mark.parametrize("array, options, words", [
    (np.full((3, 3), np.nan), {}, "no known values"), (np.zeros((2,) * 4), {}, "1, 2 or 3"), (["a"], {}, "numbers"),
    (np.zeros((3, 3)), dict(spacing=[1, 0]), "spacing"), (np.zeros(3), dict(cell_averages=True), "no cell_averages"),
    (np.zeros(3), dict(metod=1), "no option 'metod'")])
def test_what_cannot_be_filled_is_refused_in_words(array, options, words):
    with pytest.raises(ValueError, match=words):
        nn.fill(array, **options)


def test_the_accessor_fills_each_slice_and_keeps_all_else():
    x, y = np.linspace(0, 1, 20) ** 2, np.linspace(5, 0, 15)
    whole = (xr.DataArray(x, dict(x=x)) + xr.DataArray([1, 2, 3], dict(time=[7, 8, 9])) * xr.DataArray(y, dict(y=y)))
    holes = np.stack([holes_in((20, 15), seed) for seed in range(3)], axis=1)
    data = whole.where(~holes).rename("depth").assign_attrs(units="m")
    found = data.chunk(dict(time=1, x=7)).nn.fill(["y", "x"])
    assert found.chunks and found.dims == data.dims and (found.name, found.attrs) == ("depth", data.attrs)
    assert_allclose(found, whole, atol=1e-12)
    data[:, 1] = np.nan
    with pytest.warns(nn.SampleWarning, match="1 slice"):
        both = xr.Dataset(dict(depth=data, label=("time", list("abc")))).nn.fill(["y", "x"], method="farin_c1")
    assert_allclose(both.depth, whole.where(whole.time != 8), atol=1e-9)
    assert both.label.values.tolist() == list("abc")
    with pytest.raises(ValueError, match="Name 1, 2 or 3"):
        data.nn.fill(["z"])


def test_the_accessor_fills_a_wind_across_the_date_line_and_a_pole():
    lon, lat = np.arange(-180, 180, 4.0), np.arange(-88, 90, 4.0)
    east, north = np.meshgrid(np.radians(lon), np.radians(lat))
    whole = xr.Dataset(dict(u=(("lat", "lon"), np.sin(north) * np.sin(east)), v=(("lat", "lon"), np.cos(east))),
                       dict(lon=lon, lat=lat))
    data = whole.where((whole.lat < 80) & ((abs(whole.lon) < 170) | (abs(whole.lat) > 10)))
    found = data.nn.fill(["lat", "lon"], east_north_arrays=["u", "v"], method="farin_c1")
    assert_allclose([found.u, found.v], [whole.u, whole.v], atol=2e-3)
    places, known = np.degrees(np.stack([east, north], -1)), data.u.notnull().values
    expected = nn.griddata(places[known], np.stack([data.u, data.v], -1)[known], places, "farin_c1",
                           domain="longitude_latitude", east_north_arrays=True)
    assert_allclose(np.stack([found.u, found.v], -1), expected, atol=1e-9)
