# SPDX-License-Identifier: GPL-3.0-or-later
"""Winds at the poles, and lines on the globe."""
import pickle

import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

import natural_neighbor as nn
import natural_neighbor.xarray  # noqa: F401

pytestmark = pytest.mark.filterwarnings("error", "ignore:Regions that hold no sample", "ignore:.* queries got a value")
MAP = dict(domain="longitude_latitude")
WIND = dict(MAP, east_north_arrays=True)


def directions(places):
    lon, lat = np.radians(np.moveaxis(np.asarray(places, float), -1, 0))
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def angles(points):
    return np.degrees(np.c_[np.arctan2(points[:, 1], points[:, 0]), np.arctan2(points[:, 2], np.hypot(*points.T[:2]))])


def stations(count, seed=1):
    return angles(np.random.default_rng(seed).normal(size=(count, 3)))


def mesh(*axes):
    return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, len(axes))


def wind(places):
    """The globe turns about its y axis, at 20."""
    lon, lat = np.radians(places.T)
    return 20 * np.c_[np.sin(lat) * np.sin(lon), np.cos(lon)]


def smooth(places):
    x, y, z = directions(places).T
    return x + np.sin(2 * y) * z


def circle(centre, radius, count=60):
    """Points at so many degrees from a place."""
    turn, tilt = np.linspace(0, 360, count, endpoint=False), np.full(count, 90 - radius)
    return angles(Rotation.from_euler("yz", [90 - centre[1], centre[0]], degrees=True).apply(
        directions(np.c_[turn, tilt])))


def degrees_from(centre, places):
    return np.degrees(np.arccos(np.clip(directions(places) @ directions(centre), -1, 1)))


@pytest.mark.parametrize("method, most", [("sibson", 0.3), ("farin_c1", 0.01), ("automatic", 0.01)])
def test_a_wind_is_as_accurate_at_the_poles_as_elsewhere(method, most):
    points, queries = stations(2000), mesh(np.arange(-180, 180, 5.0), np.arange(-90, 90.1, 1))
    errors = np.abs(nn.griddata(points, wind(points), queries, method, **WIND) - wind(queries)).max(axis=1)
    polar = np.abs(queries[:, 1]) > 75
    assert errors.max() < most and errors[polar].max() < 1.5 * errors[~polar].max()


def test_a_grids_row_at_a_pole_is_one_vector_and_up_is_a_number_of_its_own():
    points = mesh(np.arange(0, 360, 10.0), np.arange(-90, 91, 10.0))
    values, queries = np.c_[wind(points), np.full(len(points), 3.0)], np.r_[points, [[33, 88], [-100, -90]]]
    found = nn.griddata(points, values, queries, **WIND)
    assert_allclose(found[:-2], values, atol=1e-12)
    assert_allclose(found[-2:], np.c_[wind(queries[-2:]), [3, 3]], atol=0.15)


@pytest.mark.parametrize("on_map", [True, False])
def test_a_winds_gradient_is_its_own(on_map):
    places, at = stations(1500), np.r_[stations(40, 2), [[20, 86], [-170, -88]]]
    points, queries = (places, at) if on_map else (3 * directions(places), 3 * directions(at))
    f = nn.Interpolator(points, wind(places), method="farin_c1", east_north_arrays=True,
                        domain="longitude_latitude" if on_map else "sphere")
    assert_allclose(f(queries), wind(at), atol=0.02)
    steps = 1e-6 * np.eye(points.shape[1])
    assert_allclose(f.gradient(queries),
                    np.stack([(f(queries + step) - f(queries - step)) / 2e-6 for step in steps], -1),
                    atol=2e-3)


def test_given_gradients_of_a_wind_are_used():
    points, queries = stations(150), stations(500, 2)
    slopes = np.stack([(wind(points + step) - wind(points - step)) / 2e-5 for step in 1e-5 * np.eye(2)], -1)
    fitted, given, flat = (np.abs(nn.griddata(points, wind(points), queries, "farin_c1", gradients=each, **WIND)
                                  - wind(queries)).mean() for each in (None, slopes, 0 * slopes))
    assert given < fitted < flat / 10


def test_a_noisy_wind_is_smoothed_and_its_errors_are_estimated():
    points, queries = stations(6000), np.r_[stations(1500, 2), mesh(np.arange(0, 360, 20.0), [80, 85, 89])]
    noisy = wind(points) + np.random.default_rng(3).normal(0, 2, (6000, 2))
    f = nn.Interpolator(points, noisy, smoothing="automatic", compute_error=True, **WIND)
    errors = f(queries) - wind(queries)
    assert errors.std() < 0.4 and errors[1500:].std() < 0.5
    assert_allclose(eval(f.choices[0].split("Noise=")[1]), [2, 2], rtol=0.1)
    assert 0.85 < np.mean(np.abs(errors) < 2 * f.error(queries))
    assert f.cross_validate()["sibson"].rmse == pytest.approx(2, rel=0.1)


def test_winds_come_in_any_shape():
    points, queries = stations(500), stations(30, 2)
    expected = nn.griddata(points, wind(points), queries, **WIND)
    f = pickle.loads(pickle.dumps(nn.Interpolator(points, wind(points) @ [1, 1j], **WIND)))
    assert_allclose(f(queries), expected @ [1, 1j], atol=1e-12)
    series = wind(points)[:, None] * np.array([1, 2, 3, 4])[:, None]
    coordinates = dict(lon=("station", points[:, 0]), lat=("station", points[:, 1]))
    onto = {name: xr.DataArray(values, dims="at") for name, values in zip(("lon", "lat"), queries.T)}
    data = xr.DataArray(series.T, dims=["part", "time", "station"], coords=coordinates)
    found = data.chunk(dict(part=1, time=3)).nn.resample(**onto, east_north_arrays=True)
    assert found.dims == ("part", "time", "at")
    assert_allclose(found[:, 2].T, 3 * expected, atol=1e-9)
    both = xr.Dataset(dict(u=data[0], heat=data[0], v=data[1])).nn.resample(**onto, east_north_arrays=["u", "v"])
    assert_allclose(np.c_[both.u[0], both.v[0]], expected, atol=1e-9)
    assert_allclose(both.heat[0], nn.griddata(points, series[:, 0, 0], queries, **MAP), atol=1e-9)


def test_a_wind_stays_in_range_and_has_null_values():
    points = stations(3000)
    points = points[points[:, 1] > 20]
    values = np.sign(wind(points))
    found = nn.griddata(points, values, np.r_[stations(3000, 2), [[0, -80]]], "farin_c1", -99, keep_in_range=True,
                        **WIND)
    assert (found[-1] == -99).all() and np.abs(found[found != -99]).max() == 1


@pytest.mark.parametrize("top, width, warns", [(76, 2, True), (74, 2, False), (89, 3, False), (89, 1, False)])
def test_two_plain_components_near_a_pole_get_a_warning(top, width, warns, recwarn):
    points = mesh(np.arange(0, 50, 5.0), np.linspace(40, top, 8))
    nn.Interpolator(points, np.ones((len(points), width)), **MAP)
    assert ["east_north_arrays" in str(each.message) for each in recwarn] == [True] * warns


@pytest.mark.parametrize("options, words", [
    (dict(domain="xy_plane"), "is for spheres"), (dict(MAP, duplicates="maximum"), "least or the greatest"),
    (dict(MAP, angle_arrays=True), "only one kind"), (dict(MAP, smoothing="robust", uncertainty=-1), "negative")])
def test_winds_are_refused_in_words(options, words):
    with pytest.raises(ValueError, match=words):
        nn.Interpolator(stations(50), np.ones((50, 2)), east_north_arrays=True, **options)
    with pytest.raises(ValueError, match="last index"):
        nn.Interpolator(stations(50), np.ones(50), **WIND)


def lines_for(kind, place):
    """In a square of 1, whose points `place` maps."""
    fault = place([[0.5, -0.2], [0.45, 0.4], [0.6, 0.7]])
    return dict(
        faults=dict(faults=[fault, place([[0.2, 0.3], [0.9, 0.2]])]),
        boundary=dict(boundary=[place([[0.05, -0.1], [1.1, 0.1], [0.9, 0.95], [0.5, 0.6], [0.1, 0.9]]),
                                place([[0.2, 0.2], [0.4, 0.25], [0.3, 0.4]])]),
        breaklines=dict(breaklines=np.c_[place([[0.1, 0.2], [0.5, 0.55], [0.8, 0.4]]), [3, -1, 2]]),
        concave=dict(outline="concave", faults=fault),
        beyond=dict(faults=fault, extrapolation="linear"))[kind]


KINDS = ["faults", "boundary", "breaklines", "concave", "beyond"]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["sibson", "laplace", "farin_c1", "barycentric", "nearest"])
def test_lines_on_a_small_part_of_the_globe_act_as_in_a_plane(kind, method):
    rng = np.random.default_rng(1)
    points, queries = rng.random((300, 2)), rng.uniform(-0.1, 1.1, (4000, 2))
    points = points[np.hypot(*(points - [1, 0.5]).T) > 0.25]
    values, turn = np.sin(4 * points[:, 0]) + points[:, 1] ** 2, Rotation.from_euler("xyz", [1, 2, 3])

    def place(unit):
        return angles(turn.apply(np.c_[1e-4 * np.asarray(unit), np.ones(len(unit))]))
    assert_allclose(nn.Interpolator(place(points), values, method=method, **MAP,
                                    **lines_for(kind, place))(place(queries)),
                    nn.Interpolator(points, values, method=method, **lines_for(kind, np.asarray))(queries), atol=1e-4)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["sibson", "farin_c1"])
@pytest.mark.parametrize("everywhere", [False, True])
def test_turning_the_globe_turns_the_result(kind, method, everywhere):
    points, queries = stations(1500), stations(6000, 2)
    points = points[(degrees_from((80, 0), points) > 30) & (everywhere | (degrees_from((10, 0), points) < 75))]

    def result(turn, as_directions=False):
        def moved(places):
            found = turn.apply(directions(places))
            return 5 * found if as_directions else angles(found) + 360 * (np.arange(len(found)) % 3 - 1)[:, None] * [1,
                                                                                                                     0]
        return nn.griddata(moved(points), smooth(points), moved(queries), method,
                           domain="sphere" if as_directions else "longitude_latitude",
                           **lines_for(kind, lambda unit: moved(130 * (np.asarray(unit) - 0.5))))
    expected = result(Rotation.identity())
    assert np.isfinite(expected).mean() > 0.1
    for turn in (Rotation.from_euler("z", 180, degrees=True), Rotation.from_euler("y", -80, degrees=True)):
        assert_allclose(result(turn), expected, atol=1e-6)
    assert_allclose(result(Rotation.from_euler("xyz", [1, 2, 3]), True), expected, atol=1e-6)


def check_turns(seeds, points, queries, method, kind, line):
    """The result is the same under the turn of each seed. None stands for no turn."""
    def result(seed):
        turn = Rotation.identity() if seed is None else Rotation.random(random_state=seed)

        def moved(places):
            return angles(turn.apply(directions(places)))
        lines = np.c_[moved(line), smooth(line)] if kind == "breaklines" else moved(line)
        return nn.griddata(moved(points), smooth(points), moved(queries), method, **MAP, **{kind: lines})
    expected = result(seeds[0])
    for seed in seeds[1:]:
        assert_allclose(result(seed), expected, atol=1e-6)


@pytest.mark.parametrize("method", ["sibson", "farin_c1"])
@pytest.mark.parametrize("kind, points, line", [
    ("faults", mesh(np.arange(-40, 41, 5.0), np.arange(-40, 41, 5.0)), [[-31, -23.3], [2.2, 8.1], [27.4, -3.6]]),
    ("breaklines", stations(400), [[-30, -20], [31, 22], [25, -18], [-20, 24]]),
    ("boundary", np.r_[stations(50) / 9 + 60, [[-9, 3], [8, -5]]], [[-30, -20], [31, -22], [2, 28]])],
    ids=["a lattice's diagonals", "a crossing", "two samples alone"])
def test_no_tie_depends_on_how_the_globe_is_turned(kind, points, line, method):
    check_turns(range(5), points, stations(3000, 2) / 5, method, kind, line)


@pytest.mark.parametrize("step, top, line, method", [
    (20, 90, [[0, 50], [10, -30], [20, 40], [50, 40]], "farin_c1"),
    (20, 60, [[20, 20], [-20, 30], [-40, 20], [0, 30]], "sibson"),
    (10, 60, [[20, -5], [-15, 0], [-10, 25], [10, -15]], "cubic")],
    ids=["two neighbors are the farthest", "pieces of one length cross", "a sample sees only two axes"])
def test_a_sharp_breakline_on_a_lattice_turns_with_the_globe(step, top, line, method):
    points = mesh(np.arange(0, 360, step), np.arange(-top, top + 1, step))
    check_turns([None, *range(1, 9)], points, stations(6000, 2) * [0.4, 1], method, "breaklines", line)


@pytest.mark.parametrize("kind", ["faults", "breaklines", "boundary", "outline"])
def test_lines_through_a_lattice_or_midway_turn_with_the_globe(kind):
    queries = stations(1500, 2) * [0.4, 1]
    for seed in range(24):
        rng, step = np.random.default_rng(seed), [10, 15, 20][seed // 8]
        points = mesh(np.arange(-60, 61, step) if seed % 2 else np.arange(0, 360, step), np.arange(-60, 61, step))
        line = rng.permutation(mesh(*[np.arange(-5, 6) * step / 2] * 2))[:4]
        points = points[rng.random(len(points)) > 0.1 * (kind == "outline")]

        def result(turn):
            def moved(places):
                return angles(turn.apply(directions(places)))
            given = dict(faults=moved(line), breaklines=np.c_[moved(line), smooth(line)],
                         boundary=moved(np.r_[line, line[:1]]), outline="concave")
            return nn.griddata(moved(points), smooth(points), moved(queries), ["sibson", "farin_c1"][seed // 2 % 2],
                               **MAP, **{kind: given[kind]})
        assert_allclose(result(Rotation.random(random_state=seed)), result(Rotation.identity()), atol=1e-6,
                        err_msg=f"seed {seed}")


@pytest.mark.parametrize("centre", [(0, 0), (180, 10), (40, 90), (-60, -75)])
@pytest.mark.parametrize("radius", [20, 85, 100, 160])
def test_a_ring_holds_its_smaller_side(centre, radius):
    points, queries, ring = stations(1000), stations(3000, 2), circle(centre, radius, 200)
    away = degrees_from(centre, queries)
    queries, inside = queries[abs(away - radius) > 0.1], ((away < radius) == (radius < 90))[abs(away - radius) > 0.1]
    values = ((degrees_from(centre, points) < radius) == (radius < 90)).astype(float)
    as_line = dict(type="LineString", coordinates=ring[::-1].tolist())
    for boundary in (ring, as_line):
        found = nn.Interpolator(points, values, boundary=boundary,
                                **MAP)(np.r_[queries, np.tile(queries[inside], (20, 1))])
        assert_allclose(found[:len(queries)], np.where(inside, 1, np.nan), atol=1e-15)


def test_rings_that_were_cut_at_the_edge_of_a_map_leave_no_seam():
    points, queries = stations(3000), mesh(np.arange(-179.75, 180, 0.5), np.arange(-89.5, 30, 1))
    coast = np.c_[np.linspace(-180, 180, 73), np.full(73, -60.0)]
    whole = [coast[:-1], [[170, 0], [180, 0], [-170, 0], [-170, 20], [180, 20], [170, 20]]]
    cut = [np.r_[coast, [[180, -75], [180, -90], [-180, -90]]], [[170, 0], [180, 0], [180, 20], [170, 20]],
           [[-180, 0], [-170, 0], [-170, 20], [-180, 20], [-180, 7]]]

    def result(boundary):
        return nn.Interpolator(points, smooth(points), boundary=boundary, **MAP)(queries)
    expected = result(whole)
    assert_array_equal(np.isfinite(expected[queries[:, 1] < -5]), queries[queries[:, 1] < -5, 1] < -60)
    assert_allclose(result(cut), expected, atol=1e-9)
    assert_allclose(result([dict(type="LineString", coordinates=np.r_[ring, ring[:1]].tolist())
                            for ring in map(np.array, cut)]), expected, atol=1e-9)


def test_nothing_crosses_a_fault_and_far_from_it_nothing_changes():
    points, queries = stations(3000), mesh(np.arange(150.25, 210, 0.5), np.arange(-30, 31, 1.0))
    fault = dict(faults=[[180, -50], [-180, 50]])
    assert_allclose(nn.griddata(points, points[:, 0] > 0, queries, **MAP, **fault), queries[:, 0] < 180, rtol=1e-15)
    far = queries - [90, 0]
    assert_allclose(nn.griddata(points, smooth(points), far, **MAP, **fault),
                    nn.griddata(points, smooth(points), far, **MAP), atol=1e-12)


@pytest.mark.parametrize("method", ["sibson", "laplace", "farin_c1"])
def test_a_breakline_has_its_own_values_and_no_step_beside_it(method):
    points, along = stations(400), np.linspace(150, 210, 121)
    f = nn.Interpolator(points, smooth(points), method=method, breaklines=[[150, 0, 5], [-150, 0, 8]], **MAP)
    for off in (0, 1e-7, -1e-7):
        assert_allclose(f(along, off), 5 + (along - 150) / 20, atol=2e-3)
    assert np.abs(np.diff(f(171.3, np.linspace(-25, 25, 50001)))).max() < 0.02


@pytest.mark.parametrize("lines", [dict(faults=[[150, 0], [-150, 0]]), dict(breaklines=[[150, 0, -1], [-150, 0, -1]])])
def test_a_smooth_method_has_no_step_where_a_line_comes_into_reach(lines):
    points = stations(400)
    f = nn.Interpolator(points, smooth(points), method="farin_c1", **MAP, **lines)
    for longitude in (160, 171.3, 200):
        assert np.abs(np.diff(f(longitude, np.linspace(3, 30, 100001)), 2)).max() < 1e-6


def test_a_concave_outline_follows_a_swath_over_a_pole():
    along, across = np.radians(mesh(np.arange(0, 300, 1.0), np.linspace(-8, 8, 13)).T)
    turn = Rotation.from_euler("xz", [97, 160], degrees=True)
    points = turn.apply(np.c_[np.cos(across) * np.cos(along), np.cos(across) * np.sin(along), np.sin(across)])
    queries = stations(20000)
    own = angles(turn.inv().apply(directions(queries)))
    found = nn.griddata(angles(points), points[:, 2], queries, outline="concave", **MAP)
    assert np.isnan(found[(abs(own[:, 1]) > 8.1) | (abs(own[:, 0] + 30) < 29)]).all()
    inside = (abs(own[:, 1]) < 7.9) & (abs(own[:, 0] + 30) > 32)
    assert_allclose(found[inside], directions(queries[inside])[:, 2], atol=1e-3)


@pytest.mark.parametrize("lines, words", [
    (dict(faults=[[0, 0], [180, 0]]), "opposite the one before"), (dict(faults=[[0, 0], [10, 100]]), "past a pole"),
    (dict(boundary=[[0, 0], [120, 0], [240, 0]]), "halves the sphere"),
    (dict(boundary=[[-180, -60], [180, -60], [180, 60], [-180, 60]]), "shorter way round")])
def test_lines_that_mean_nothing_on_a_sphere_are_refused(lines, words):
    with pytest.raises(ValueError, match=words):
        nn.Interpolator(stations(50), np.ones(50), **MAP, **lines)
