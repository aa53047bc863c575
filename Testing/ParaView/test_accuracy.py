# SPDX-License-Identifier: GPL-3.0-or-later
"""The rim, the methods of higher order, learned scales, and the arrays that come beside the values."""
import ast
import itertools

import numpy as np
import pytest
from paraview import simple

import shapes
from clouds import franke, random_points
from helpers import names, output, read_data, resample, source, to_image, values


def at(points, v, queries, name="v", **properties):
    return values(resample(source(points, v=v), queries, **properties), name)


def rms(errors):
    return np.sqrt(np.nanmean(errors ** 2))


def turned(points, degrees):
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return points @ np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])


def choices(data):
    """For each array, the property settings that were chosen."""
    lines = data.GetFieldData().GetAbstractArray("NaturalNeighborChoices")
    parts = (lines.GetValue(i).partition(": ") for i in range(lines.GetNumberOfValues()))
    return {name: {word.arg: ast.literal_eval(word.value) for word in ast.parse(f"f({text})").body[0].value.keywords}
            for name, _, text in parts}


def cubic(points):
    terms = itertools.combinations_with_replacement(np.c_[points, np.ones(len(points))].T, 3)
    return sum(np.cos(3 * index) * np.prod(term, axis=0) for index, term in enumerate(terms))


@pytest.mark.parametrize("fit", ["Cubic", "Spline"])
@pytest.mark.parametrize("method, dimension", [("Cubic", 2), ("Cubic", 3), ("Hiyoshi C2", 2)])
def test_cubics_come_back(method, dimension, fit):
    points, queries = random_points(400, dimension), random_points(500, dimension, 2)
    errors = at(points, cubic(points), queries, Method=method, GradientFit=fit) - cubic(queries)
    assert np.isfinite(errors).mean() > 0.7 and np.nanmax(abs(errors)) < 1e-9


def test_the_error_of_cubic_falls_with_the_fourth_power():
    queries = random_points(2000, 2, 2, 0.1, 0.9)
    shaken = ((shapes.lattice(2, side) + random_points(side ** 2, 2, 1, 0, 0.6)) / side for side in (50, 200))
    coarse, fine = (rms(at(points, franke(points), queries, Method="Cubic", GradientFit="Cubic") - franke(queries))
                    for points in shaken)
    assert coarse / fine > 4 ** 3.7


@pytest.mark.parametrize("method, continuous", [("Hiyoshi C2", True), ("Farin C1", False)])
def test_second_derivatives_at_a_sample(method, continuous):
    points = np.vstack([[0.5, 0.5, 0], random_points(60, 2)])
    v = np.sin(7 * points[:, 0]) * np.cos(5 * points[:, 1])
    jumps = []
    for step in (1e-3, 1e-4):
        row = points[0] + step * np.arange(-2, 3)[:, None] * np.array([0.6, 0.8, 0])
        left, _, right = np.diff(at(points, v, row, Method=method), 2) / step ** 2
        jumps.append(abs(left - right))
    assert (jumps[1] < 0.2 * jumps[0]) == continuous


def test_hiyoshi_names_a_way_out_of_a_volume(messages):
    resample(source(random_points(50, 3), v=np.ones(50)), random_points(5, 3), Method="Hiyoshi C2")
    messages.one("ERROR", "Hiyoshi C2", "Cubic")


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("method", ["Sibson", "Laplace", "Farin C1", "Cubic"])
def test_the_rim_keeps_planes_samples_and_validity(method, dimension):
    points, queries, slope = random_points(200, dimension), random_points(3000, dimension, 2, -0.05, 1.05), [2, -3, 0.5]
    found = at(points, points @ slope, queries, Method=method, SmoothRim=1)
    np.testing.assert_allclose(found, np.where(np.isnan(at(points, points[:, 0], queries)), np.nan, queries @ slope),
                               atol=1e-9)
    v = np.random.default_rng(3).random(200)
    np.testing.assert_allclose(at(points, v, points, Method=method, SmoothRim=1), v, atol=1e-12)


@pytest.mark.parametrize("properties, most", [(dict(Method="Farin C1"), 2e-4),
                                              (dict(Method="Cubic", GradientFit="Spline"), 3.5e-5)])
def test_franke_over_the_whole_hull(properties, most):
    """The bounds are a fifth of the error of SciPy's cubic griddata, and half that of its thin plate spline."""
    queries = random_points(10000, 2, 9)
    assert most > np.median([rms(at(points, franke(points), queries, SmoothRim=1, **properties) - franke(queries))
                             for points in (random_points(2000, 2, seed) for seed in range(5))])


def test_smooth_extrapolation_has_no_crease_and_levels_off():
    points, x = random_points(300, 2), np.linspace(0.8, 1.2, 4001)
    v = np.sin(3 * points[:, 0]) + points[:, 1] ** 2
    line, far = np.c_[x, 0.4 + 0 * x, 0 * x], np.array([[30.0, 0.4, 0], [3000, 0.4, 0]])
    slopes = np.diff(at(points, v, line, Method="Farin C1", Extrapolation="Smooth")) / 1e-4
    assert abs(np.diff(slopes)).max() < 0.05
    assert abs(at(points, v, far, Method="Farin C1", Extrapolation="Smooth") - v.mean()).max() < 2 * np.ptp(v)


def wall():
    x, y = np.meshgrid(np.linspace(0, 1, 41), np.geomspace(1e-6, 1, 80))
    queries = random_points(500, 2, 2, 0.1, 0.9)
    queries[:, 1] = 10 ** (-6 + 4 * queries[:, 1])
    return np.c_[x.ravel(), y.ravel(), 0 * x.ravel()], queries, lambda p: np.tanh(p[:, 1] / 1e-4)


def casts():
    x, y = np.meshgrid(np.arange(15) * 3e4, -np.arange(0, 1001, 4.0))
    return (np.c_[x.ravel(), y.ravel(), 0 * x.ravel()], random_points(500, 2, 2) * [4.2e5, -1000, 0],
            lambda p: np.exp(p[:, 1] / (150 + 30 * np.sin(p[:, 0] / 9e4))))


@pytest.mark.parametrize("degrees", [0, 25, 110])
@pytest.mark.parametrize("case", [wall, casts])
def test_stretched_samples(case, degrees, messages):
    points, queries, field = case()
    samples, places = source(turned(points, degrees), v=field(points)), turned(queries, degrees)
    resample(samples, places, Domain="XY Plane")
    messages.one("Warning", "AutomaticAnisotropy")
    learned = resample(samples, places, AutomaticAnisotropy=1)
    assert abs(values(learned, "v") - field(queries)).max() < 0.02
    np.testing.assert_allclose(values(resample(samples, places, **choices(learned)["v"]), "v"), values(learned, "v"),
                               atol=1e-9)


def test_the_image_follows_the_learned_scale():
    points, _, field = casts()
    image = to_image(source(points, v=field(points)), AutomaticAnisotropy=1)
    width, height, _ = np.multiply(image.GetSpacing(), choices(image)["v"]["AxisScale"])
    assert width == pytest.approx(height, rel=0.05) and image.GetDimensions()[1] == 512


@pytest.mark.parametrize("dimension, angles", [(2, [0, 0, 35]), (3, [20, -50, 35])])
def test_axis_rotation_turns_as_the_transform_filter_does(dimension, angles):
    def transformed(points):
        moved = simple.Transform(Input=source(points))
        moved.Transform.Rotate = angles
        return np.array([output(moved).GetPoint(i) for i in range(len(points))])

    points, queries = random_points(200, dimension), random_points(50, dimension, 2, 0.3, 0.7)
    v, scale = np.sin(9 * points).sum(axis=1), [1, 6, 2]
    np.testing.assert_allclose(at(transformed(points), v, transformed(queries), AxisScale=scale, AxisRotation=angles),
                               at(points * scale, v, queries * scale), atol=1e-9)


def test_automatic_chooses_for_each_array_and_lists_it(messages):
    points, queries = random_points(800, 2), random_points(500, 2, 2)
    arrays = dict(smooth=franke(points), noise=np.random.default_rng(3).random(800), flat=np.ones(800))
    samples = source(points, **arrays)
    found = resample(samples, queries, Method="Automatic")
    messages.one("Warning", "of 'noise' differ")
    chosen = choices(found)
    assert [chosen[name]["Method"] == "Sibson" for name in arrays] == [False, True, True]
    assert rms(values(found, "smooth") - franke(queries)) < 3e-4
    alone = resample(samples, queries, Method="Automatic", NumberOfThreads=1)
    messages.one("Warning", "of 'noise' differ")
    for name in arrays:
        np.testing.assert_array_equal(values(alone, name), values(found, name))
        np.testing.assert_allclose(values(resample(samples, queries, **chosen[name]), name), values(found, name),
                                   atol=1e-9)
    check = simple.NaturalNeighborCrossValidation(Input=samples, Method="Automatic")
    assert rms(values(output(check), "smooth_Residual")) < 1e-3


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("properties", [
    dict(Method=method) for method in ("Sibson", "Laplace", "Sibson C1", "Farin C1", "Barycentric", "Cubic")
] + [dict(Method="Farin C1", SmoothRim=1, AxisScale=[1, 3, 2], AxisRotation=[0, 0, 20])], ids=str)
def test_the_gradient_is_the_results_own(properties, dimension):
    points, queries = 50 * random_points(300, dimension), 50 * random_points(400, dimension, 2, 0.25, 0.75)
    v, steps = np.sin(points / 12).sum(axis=1), 1e-5 * np.eye(3)[:dimension]
    found = at(points, v, queries, "v_Gradient", ComputeGradient=1, **properties)
    ahead, behind = at(points, v, np.vstack([queries + step for step in [*steps, *-steps]]), **properties).reshape(
        2, dimension, -1)
    misses = abs(found[:, :dimension] - (ahead - behind).T / 2e-5).max(axis=1)
    assert np.quantile(misses, 0.99) < 1e-5 * abs(found).mean() and not found[:, dimension:].any()


def test_the_error_estimate_covers_and_ranks():
    points, queries, rng = random_points(1500, 2), random_points(3000, 2, 2, 0.05, 0.95), np.random.default_rng(3)
    v, truth = (franke(p) + 0.1 * p[:, 0] ** 2 * rng.normal(size=len(p)) for p in (points, queries))
    found = resample(source(points, v=v), np.vstack([queries, points]), ComputeError=1)
    misses, estimates = abs(values(found, "v")[:3000] - truth), values(found, "v_Error")
    assert 0.85 < np.mean(misses <= 2 * estimates[:3000]) < 0.99 and not estimates[3000:].any()
    large = estimates[:3000] > np.median(estimates[:3000])
    assert rms(misses[large]) > 1.5 * rms(misses[~large])


def test_classes_get_no_gradient_and_no_error():
    points = random_points(100, 2)
    image = to_image(source(points, u=points, rock=np.arange(100) % 3), CategoricalArrays=["rock"], ComputeGradient=1,
                     ComputeError=1, SamplingDimensions=[9, 9, 1])
    assert {name for name in names(image.GetPointData()) if "_" in name} == {"u_Gradient", "u_Error"}
    np.testing.assert_allclose(values(image, "u_Gradient")[40], [1, 0, 0, 0, 1, 0, 0, 0, 0], atol=1e-6)


def test_keep_in_range_changes_only_what_overshoots():
    points, queries = random_points(200, 2), random_points(3000, 2, 2)
    v = 1.0 * (points[:, 0] > 0.5)
    free = at(points, v, queries, Method="Farin C1")
    assert np.nanmax(free) > 1.01 and np.nanmin(free) < -0.01
    np.testing.assert_array_equal(at(points, v, queries, Method="Farin C1", KeepInRange=1), np.clip(free, 0, 1))


def test_automatic_halves_the_error_on_an_ocean_section(messages):
    rows = read_data("woce_a03_ocean.csv")
    points, v = np.c_[rows["lon"], rows["pressure_dbar"], 0 * rows["lon"]], rows["temperature_c"]
    out = np.unique(rows["station"], return_inverse=True)[1] % 4 == 2
    plain, automatic = (rms(at(points[~out], v[~out], points[out], Method=method) - v[out])
                        for method in ("Sibson", "Automatic"))
    messages.take()
    assert automatic < plain / 2
