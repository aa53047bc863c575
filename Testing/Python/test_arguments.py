# SPDX-License-Identifier: GPL-3.0-or-later
"""What the package takes: times, lines of many kinds, and options in any spelling."""
import datetime
import inspect
import itertools
import json
import pathlib
import pickle
import pydoc
import re

import numpy as np
import pandas
import pytest
import pyvista
import shapely
from numpy.testing import assert_allclose

import natural_neighbor as nn

pytestmark = pytest.mark.filterwarnings("error")
RNG = np.random.default_rng(1)
POINTS, QUERIES = np.r_[RNG.random((300, 2)), [[0, 0], [1, 0], [1, 1], [0, 1]]], RNG.uniform(0.2, 0.8, (50, 2))
WAVE = np.sin(7 * POINTS[:, 0]) * POINTS[:, 1]
START, DAY, TICK = np.datetime64("2024-05-01"), np.timedelta64(1, "D"), np.timedelta64(1, "ns")
DAYS, ASKED = (np.round(each[:, 0] * 1000).astype(int) for each in (POINTS, QUERIES))
FORMS = {**{unit: lambda days, unit=unit: (START + days * DAY).astype(f"M8[{unit}]") for unit in ("D", "h", "s", "ns")},
         "python": lambda days: [datetime.date(2024, 5, 1) + datetime.timedelta(int(day)) for day in days],
         "zone": lambda days: pandas.DatetimeIndex(START + days * DAY, tz="UTC").tz_convert("Asia/Tokyo"),
         "timestamps": lambda days: list(FORMS["zone"](days))}
RING = np.array([(0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)])
HOLE = 0.5 + (RING - 0.5) / 4


def cloud(points=POINTS, **arrays):
    data = pyvista.PolyData(np.c_[points, np.zeros(len(points))])
    data.point_data.update(arrays)
    return data


@pytest.mark.parametrize("given, asked", list(itertools.product(FORMS, FORMS)))
def test_times_in_any_mix_of_units(given, asked):
    expected = nn.griddata((DAYS, POINTS[:, 1]), WAVE, (ASKED, QUERIES[:, 1]), rescale=True)
    f = pickle.loads(pickle.dumps(nn.Interpolator((FORMS[given](DAYS), POINTS[:, 1]), WAVE, rescale=True)))
    assert_allclose(f(FORMS[asked](ASKED), QUERIES[:, 1]), expected, atol=1e-9)
    assert_allclose(f(pandas.DataFrame(dict(t=FORMS[asked](ASKED), y=QUERIES[:, 1]))), expected, atol=1e-9)
    assert_allclose(f.grid(FORMS[asked](ASKED), QUERIES[:, 1]).diagonal(), expected, atol=1e-9)


def test_times_keep_their_digits_and_months_their_lengths():
    ticks = np.datetime64("2024-05-01", "ns") + np.arange(0, 100, 10) * TICK
    assert_allclose(nn.griddata(ticks, np.arange(10.0), ticks[:3] + 5 * TICK), [0.5, 1.5, 2.5])
    assert_allclose(nn.griddata(ticks, np.arange(10.0), np.array(["2024-05-01", "9999", "NaT", "2024-05-01"], "M8[D]")),
                    [0, np.nan, np.nan, 0])
    months = np.arange("2024-01", "2024-05", dtype="M8[M]")
    assert_allclose(nn.griddata(months, np.arange(4.0), [np.datetime64("2024-02-15T12")]), 1.5)
    hours = np.arange(0, 24, 6).astype("m8[h]")
    assert_allclose(nn.griddata(hours, [0, 6, 12, 18], [datetime.timedelta(minutes=90)]), 1.5)
    with pytest.raises(ValueError, match="both dates and durations"):
        nn.griddata(hours, [0, 6, 12, 18], months)
    with pytest.warns(nn.OptionWarning, match="counts of that unit"):
        assert_allclose(nn.griddata([0, 10], [0, 1], hours[1:2]), 0.6)


def test_lengths_and_lines_on_an_axis_of_times():
    times, step = (START + DAYS * DAY).astype("M8[s]"), 1.0 * (POINTS[:, 0] > 0.5005)
    fault = pandas.DataFrame(dict(t=[START + np.timedelta64(12012, "h")] * 2, y=[-1, 2]))
    f = nn.Interpolator((times, POINTS[:, 1]), step, rescale=True, faults=fault)
    assert_allclose(f(START + np.r_[500, 501] * DAY, 0.5), [0, 1], atol=1e-12)
    f = nn.Interpolator((times, POINTS[:, 1]), WAVE, rescale=True, period=(np.timedelta64(1100, "D"), 0))
    assert_allclose(*(f(START + (ASKED + later) * DAY, QUERIES[:, 1]) for later in (2200, 0)), equal_nan=False)
    f = nn.Interpolator(times[-4:-2], [0, 1000], maximum_distance=datetime.timedelta(100))
    assert_allclose(f(START + np.r_[99, 101, 950] * DAY), [99, np.nan, 950])


def polygon(ring):
    return pyvista.PolyData(np.c_[ring, np.zeros(4)], faces=[4, 0, 1, 2, 3])


@pytest.mark.parametrize("boundary", [
    [RING, HOLE], [pandas.DataFrame(ring, columns=["x", "y"]) for ring in (RING, HOLE)],
    [polygon(RING), polygon(HOLE)], pyvista.MultiBlock([polygon(RING), polygon(HOLE)]), shapely.Polygon(RING, [HOLE]),
    shapely.Polygon(RING, [HOLE]).boundary, [shapely.Polygon(RING), HOLE],
    dict(type="FeatureCollection", features=[dict(type="Feature", properties=None, geometry=shapely.force_3d(
        shapely.MultiPolygon([(RING, [HOLE])])).__geo_interface__)])], ids=lambda boundary: type(boundary).__name__)
def test_a_boundary_of_any_kind(boundary):
    reach = abs(QUERIES - 0.5).max(axis=1)
    queries, inside = np.r_[QUERIES, [[0.95, 0.5]]], np.r_[reach > 0.1, False]
    assert not inside[:50].all()
    assert (np.isfinite(nn.griddata(POINTS, WAVE, queries, boundary=boundary)) == inside).all()
    assert (nn.resample(cloud(v=WAVE), cloud(queries), boundary=boundary)["vtkValidPointMask"] == inside).all()


def test_breaklines_of_any_kind_have_values():
    ends, middle = np.array([(0.2, 0.5), (0.8, 0.5)]), np.array([[0.5, 0.5]])
    mesh = pyvista.lines_from_points(np.c_[ends, [0, 0]])
    mesh["v"] = [7.0, 9]
    feature = dict(type="Feature", properties=dict(v=8, name="ridge"), geometry=shapely.LineString(ends))
    for lines in (mesh, [mesh], feature, pandas.DataFrame(dict(x=ends[:, 0], y=ends[:, 1], v=[7, 9]))):
        assert_allclose(nn.griddata(POINTS, WAVE, middle, breaklines=lines), 8)
        assert_allclose(nn.resample(cloud(v=WAVE), cloud(middle), breaklines=lines)["v"], 8)
    assert_allclose(nn.griddata(POINTS, WAVE, middle, breaklines=shapely.LineString(np.c_[ends, [7, 9]])), 8)
    found = nn.resample(cloud(v=WAVE, pair=POINTS), cloud(middle),
                        breaklines=[np.c_[ends, [[0, 7, 1, 2], [0, 9, 3, 4]]]])
    assert_allclose([*found["v"], *found["pair"][0]], [8, 2, 3])
    with pytest.raises(ValueError, match="'v', 'pair': 6 in all"):
        nn.resample(cloud(v=WAVE, pair=POINTS), cloud(middle), breaklines=[np.c_[ends, ends]])
    with pytest.raises(ValueError, match="one array or property"):
        nn.Interpolator(POINTS, WAVE, breaklines=shapely.LineString(ends))
    with pytest.raises(ValueError, match="'Point' has no lines"):
        nn.Interpolator(POINTS, WAVE, faults=shapely.Point(0, 0))


@pytest.mark.parametrize("options", [dict(axis_scale=(1, 9)), dict(period=1.5), dict(maximum_distance=0.04)])
def test_any_spelling_of_an_option_has_its_effect(options):
    (name, value), = options.items()
    queries = np.r_[QUERIES, [[1.2, 0.5]]]
    found = nn.griddata(POINTS, WAVE, queries, **options)
    assert not np.allclose(found, nn.griddata(POINTS, WAVE, queries), equal_nan=True)
    assert_allclose(nn.griddata(POINTS, WAVE, queries, **{name.title().replace("_", ""): value}), found)


def test_a_value_turns_its_switch_on():
    queries = np.r_[QUERIES, [[9, 9]]]
    assert nn.resample(cloud(v=WAVE), cloud(queries), null_value=-9)["v"][-1] == -9
    weights = np.linspace(0, 1e-5, len(POINTS))
    found = nn.resample(cloud(v=WAVE, w=weights), cloud(QUERIES), weight_array="w", query_weight=1e-3)["v"]
    assert_allclose(found, nn.griddata(POINTS, WAVE, QUERIES, weights=weights, query_weight=1e-3))
    assert not np.allclose(found, nn.griddata(POINTS, WAVE, QUERIES, weights=weights))


@pytest.mark.parametrize("options", [
    dict(gradient_fit="spline"), dict(GradientFit="cubic", method="laplace"), dict(outline_length=0.2),
    dict(outline="concave", boundary=RING), dict(extrapolation="nearest", boundary=RING), dict(angle_period=24),
    dict(axis_rotation=(0, 0, 30)), dict(query_weight=0.1), dict(null_value=1, use_null_value=False),
    dict(smooth_rim=True, method="nearest"), dict(smooth_rim=True, faults=[(0.5, 0), (0.5, 1)]),
    dict(automatic_anisotropy=True, domain="longitude_latitude"), dict(AxisScale=(1, 2, 1), axis_scale=(2, 1, 1))],
    ids=str)
def test_an_option_without_effect_gets_a_warning(options):
    for call in (lambda: nn.griddata(POINTS, WAVE, QUERIES, **options),
                 lambda: nn.resample(cloud(v=WAVE), cloud(QUERIES), **options)):
        with pytest.warns(nn.OptionWarning, match=f"^{next(iter(options))} has no effect") as told:
            call()
        assert [warning.filename for warning in told] == [__file__]


@pytest.mark.parametrize("name, call", [
    *((name, lambda **options: nn.resample(cloud(v=WAVE), cloud(QUERIES), **options))
      for name in ("cell_size", "MergeInCells", "compute_hessian", "gather_limit", "estimate_normals",
                   "use_input_gradients")),
    ("compute_error", lambda **options: nn.griddata(POINTS, WAVE, QUERIES, **options)),
    ("compute_gradient", lambda **options: nn.Interpolator(POINTS, WAVE, **options)),
    ("fill_value", lambda **options: nn.Interpolator(POINTS, WAVE, null_value=2, **options)),
    ("gradients", lambda gradients: nn.Interpolator(POINTS, WAVE, gradients=POINTS)),
    ("normals", lambda normals: nn.Interpolator(POINTS, WAVE)(QUERIES, normals=np.ones((50, 3))))])
def test_an_option_of_another_call_gets_a_warning(name, call):
    with pytest.warns(nn.OptionWarning, match=f"^{name} has no effect"):
        call(**{name: 1})


@pytest.mark.parametrize("options, words", [
    (dict(extrapolate="linear"), "Did you mean 'extrapolation'"), (dict(max_distance=1), "mean 'maximum_distance'"),
    (dict(fault=RING), "mean 'faults'"), (dict(method="farin"), "mean 'farin_c1'"), (dict(method="linaer"), "'linear'"),
    (dict(domain="xy"), "Choose one of 'automatic', 'xy_plane'"), (dict(weight_array="w"), "Give weights"),
    (dict(maximum_distance=-1), "^maximum_distance must"), (dict(MaximumDistance=-1), "^MaximumDistance must"),
    (dict(domain="volume"), "Set domain to 'automatic' or 'best_fit_plane'"),
    (dict(domain="line", weights=WAVE), "Set weights to None"), (dict(fill_value=1j), "fill_value is complex")])
def test_errors_are_in_the_callers_words(options, words):
    with pytest.raises(ValueError, match=words):
        nn.griddata(POINTS, WAVE, QUERIES, **options)


def test_the_name_of_an_array_is_not_translated():
    with pytest.warns(nn.SampleWarning, match="'Period'"):
        nn.resample(cloud(Period=np.where(POINTS[:, 0] < 0.1, np.nan, 1)), cloud(QUERIES))


@pytest.mark.parametrize("call", [nn.Interpolator, nn.griddata, nn.resample])
def test_help_shows_every_option_that_a_call_takes(call):
    text, parameters = " ".join(pydoc.render_doc(call).replace("|", " ").split()), inspect.signature(call).parameters
    for option in json.loads((pathlib.Path(__file__).parents[2] / "Core/options.json").read_text()):
        name = re.sub("(?<=[a-z])(?=[A-Z])", "_", option["name"]).lower()
        if name in parameters:
            values = ", ".join(repr(value.lower().replace(" ", "_")) for value in option.get("values", ()))
            assert f"{name} : {values}" in text and option["help"] in text, name
        elif call is nn.resample:
            with pytest.warns(nn.OptionWarning, match="another filter"):
                call(cloud(v=WAVE), cloud(QUERIES), **{name: [2 if option["type"] != "flag" else 1 - int(
                    option["default"])] * len(option["default"].split())})
        else:
            with pytest.raises(ValueError, match="for datasets"):
                nn.griddata(POINTS, WAVE, QUERIES, **{name: 1})


def test_public_signatures_have_types():
    methods = [member for name, member in vars(nn.Interpolator).items() if name[0] != "_" or name == "__call__"]
    for call in (nn.griddata, nn.resample, nn.Interpolator.__init__,
                 *(getattr(each, "fget", each) for each in methods)):
        signature = inspect.signature(call)
        kinds = [each.annotation for name, each in signature.parameters.items() if name != "self"]
        assert all(isinstance(kind, str) and "Any" not in kind for kind in [*kinds, signature.return_annotation]), call


@pytest.mark.parametrize("shape", [(), (2, 3)])
def test_a_few_queries_get_the_same_each_time(shape):
    rng = np.random.default_rng(1)
    points, slopes = rng.random((50, 2)), rng.random((2, *shape))
    table = np.asfortranarray(rng.uniform(0.4, 0.6, (3, 2, 2)))
    for queries in [(0.5, 0.4), ((0.5, 0.4),), ([0.5, 0.4],), ([[0.5, 0.4]],), (table,), (table[:, 0],)]:
        f = nn.Interpolator(points, np.tensordot(points, slopes, 1))
        first, again = f(*queries), f(*queries)
        assert again.shape == first.shape and type(again) is type(first)
        expected = np.tensordot(queries if len(queries) == 2 else queries[0], slopes, 1)
        np.testing.assert_allclose(again.ravel(), expected.ravel(), atol=1e-12)
    with pytest.warns(nn.SampleWarning, match="None of 1 queries"):
        assert np.isnan(f(5, 5)).all()
