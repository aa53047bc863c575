# SPDX-License-Identifier: GPL-3.0-or-later
"""The accessor: labels in, labels out."""
import doctest
import pickle

import dask
import numpy as np
import pandas
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import natural_neighbor as nn
import natural_neighbor.xarray

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*missing", "ignore:.*too few values")
RNG = np.random.default_rng(1)
X, Y = np.linspace(0.2, 0.8, 5), np.linspace(0.7, 0.3, 4)


def stations():
    x, y = RNG.random((2, 200))
    days = xr.DataArray(np.arange(6.0), coords=dict(time=pandas.date_range("2024-05-01", periods=6)))
    places = xr.DataArray(x + 2 * y, dims="station", coords=dict(
        x=("station", x, dict(units="km")), y=("station", y), station=[f"S{index}" for index in range(200)]))
    return (days + places).assign_coords(height=2).assign_attrs(units="mm").rename("rain")


def northward(longitude, latitude):
    return np.cos(np.radians(latitude)) * np.cos(np.radians(longitude)) + np.sin(np.radians(latitude))


def test_the_docstrings_example():
    failed, tried = doctest.testmod(natural_neighbor.xarray)
    assert tried and not failed


def test_stations_in_time_onto_a_grid():
    data = stations()
    before = data.copy(deep=True)
    found = data.nn.resample(x=X, y=Y)
    assert (found.dims, found.name, found.attrs) == (("time", "y", "x"), "rain", dict(units="mm"))
    assert set(found.coords) == {"time", "x", "y", "height"} and found.x.attrs == dict(units="km")
    assert_allclose(found.sel(x=X[1], time="2024-05-03"), 2 + X[1] + 2 * Y)
    assert data.T.nn.resample(x=X, y=Y).dims == ("y", "x", "time")
    assert_allclose(data.nn.resample(x=0.5, y=0.25), np.arange(6) + 1)
    assert data.astype(np.float32).nn.resample(x=X, y=Y).dtype == np.float32
    xr.testing.assert_identical(data, before)


def test_data_arrays_are_queries_with_their_own_dimensions():
    track = xr.Dataset(coords=dict(x=("station", X[:4]), y=("station", Y), station=list("abcd")))
    found = stations().nn.resample(x=track.x, y=track.y, method="farin_c1")
    assert found.dims == ("time", "station")
    assert_allclose(found.sel(station="b"), np.arange(6) + X[1] + 2 * Y[1])
    with pytest.raises(ValueError, match="dimension 'time'"):
        stations().nn.resample(x=track.x.rename(station="time"), y=0.5)


def test_a_time_may_be_an_axis():
    data = stations().isel(station=0)
    found = data.nn.resample(time=pandas.date_range("2024-05-01", periods=4, freq="12h"))
    assert_allclose(found - data[0].item(), [0, 0.5, 1, 1.5])


@pytest.mark.parametrize("east, north, attributes, unit", [
    ("lon", "lat", [{}, {}], 1), ("XLONG", "XLAT", [dict(units="degree_east"), dict(units="degreesN")], 1),
    ("a", "b", [dict(standard_name=name, units="radians") for name in ("longitude", "latitude")], np.pi / 180)])
def test_a_curvilinear_grid_across_the_date_line(east, north, attributes, unit):
    i, j = np.meshgrid(np.linspace(0, 1, 40), np.linspace(0, 1, 30))
    longitude, latitude = (150 + 60 * i + 5 * j + 180) % 360 - 180, 20 + 40 * j + 3 * np.sin(3 * i)
    data = xr.DataArray(northward(longitude, latitude), dims=("j", "i"), coords={
        east: (("j", "i"), longitude * unit, attributes[0]), north: (("j", "i"), latitude * unit, attributes[1])})
    longitudes, latitudes = np.arange(160.0, 205, 5), np.arange(30.0, 56, 5)
    found = data.nn.resample(**{north: latitudes * unit, east: longitudes * unit})
    assert found.dims == (north, east)
    assert_allclose(found, northward(longitudes, latitudes[:, None]), atol=1e-3)


def test_other_units_and_a_given_domain_mean_no_sphere():
    data = stations().rename(x="lon", y="lat")  # in km
    assert_allclose(data.nn.resample(lon=X, lat=Y)[0], X + 2 * Y[:, None], atol=1e-12)
    data.lon.attrs.clear()
    assert_allclose(data.nn.resample(lon=X, lat=Y, domain="xy_plane")[0], X + 2 * Y[:, None], atol=1e-12)
    with pytest.warns(nn.OptionWarning, match="third axis 'time'"):
        data.nn.resample(lon=X, lat=Y, time=data.time.values[2:3], rescale=True)


def test_a_dataset_keeps_what_has_no_samples():
    data = stations().to_dataset().assign_attrs(title="gauges")
    data = data.assign(first=data.rain[0].drop_vars("time").astype(int) * 0 + 3, moon=("time", np.arange(6)),
                       owner=("station", ["a"] * 200))
    with pytest.warns(nn.SampleWarning, match="'owner' left out"):
        found = data.nn.resample(x=X, y=Y)
    assert list(found) == ["rain", "first", "moon"] and found.attrs == dict(title="gauges")
    assert_allclose(found["first"], 3)
    xr.testing.assert_identical(found.rain, data.rain.nn.resample(x=X, y=Y))


@pytest.mark.parametrize("method", ["sibson", "automatic"])
def test_dask_stays_lazy_and_chunks_change_nothing(method):
    data = np.sin(3 * stations())
    data[1, ::3] = data[4] = np.nan
    expected = data.nn.resample(x=X, y=Y, method=method)
    assert_allclose(expected[1], nn.griddata((data.x, data.y), data[1], (X, Y[:, None]), method), equal_nan=False)
    assert expected[4].isnull().all()
    with dask.config.set(scheduler=lambda *arguments, **options: pytest.fail("it was computed")):
        lazy = data.copy(data=data.chunk(time=1, station=70).data).nn.resample(x=X, y=Y, method=method)
    assert lazy.chunks[0] == (1,) * 6
    xr.testing.assert_allclose(pickle.loads(pickle.dumps(lazy)).compute(), expected, atol=1e-12)
    xr.testing.assert_allclose(data.chunk(station=70).nn.resample(x=X, y=Y, method=method), expected, atol=1e-12)


def test_a_wrong_name_is_told_at_once():
    with pytest.raises(ValueError, match="Did you mean 'lon'"):
        stations().rename(x="lon").chunk().nn.resample(long=X, y=Y)
    with pytest.raises(ValueError, match="Name 1, 2 or 3"):
        stations().nn.resample(method="laplace")
