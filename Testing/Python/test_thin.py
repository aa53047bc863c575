# SPDX-License-Identifier: GPL-3.0-or-later
"""Fits and rims among samples that are far thinner one way than another."""
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import natural_neighbor as nn

pytestmark = pytest.mark.filterwarnings("error", "ignore:The samples lie a hundred times closer")
NO_RIM = "no smooth rim"
DOMAINS = {2: "xy_plane", 3: "volume"}


def cloud(count, dimension, seed=1):
    """Samples in the unit cube, and queries within their hull."""
    rng = np.random.default_rng(seed)
    points = rng.random((count, dimension))
    return points, points[rng.integers(count, size=(200, 4))].mean(axis=1)


def wave(points):
    return np.sin(points @ [3, 1, 2][-points.shape[1]:])


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("kind, tolerance", [(float, 1e-9), (np.float32, 1e-4)])
@pytest.mark.parametrize("options", [
    dict(method="sibson_c1"), dict(method="farin_c1", gradient_fit="sibson"), dict(method="farin_c1"),
    dict(method="cubic", gradient_fit="spline"), dict(smooth_rim=True), dict(extrapolation="smooth"),
    dict(smoothing="automatic", smoothing_length=0.3)], ids=lambda options: " ".join(map(str, options.values())))
def test_a_linear_field_comes_back_in_any_units(options, kind, tolerance, dimension):
    warnings.filterwarnings("ignore", f".*{NO_RIM}")
    for seed, sizes in enumerate([[1, 1, 1e-5], [1, 1, 1e-7], [1e-4, 1, 1e-9], [2e-8, 1, 4e-12], [1e-13, 1, 1e-13]]):
        points, queries = cloud([30, 200][seed % 2], dimension, seed)
        sizes, slope = sizes[-dimension:], [1, -2, 0.5][:dimension]
        found = nn.griddata((points * sizes).astype(kind), points @ slope, queries * sizes, domain=DOMAINS[dimension],
                            **options)
        assert_allclose(found, queries @ slope, atol=tolerance, err_msg=str(sizes))


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("count", [60, 500, 4000])
@pytest.mark.parametrize("spacings", [1e-3, 0.1, 0.5, 1, 10])
def test_a_layer_gets_a_rim_only_if_it_is_about_as_thick_as_its_spacing(spacings, count, dimension):
    points, queries = cloud(count, dimension)
    sizes = 10.0 ** (count % 7) * np.r_[np.ones(dimension - 1), spacings / count ** (1 / (dimension - 1))]

    def result(copies=1, **options):
        return nn.griddata(np.tile(points * sizes, (copies, 1)), np.tile(wave(points), copies), queries * sizes,
                           domain=DOMAINS[dimension], **options)
    for copies in (1, 5):
        if spacings < 0.7:
            with pytest.warns(nn.SampleWarning, match=NO_RIM):
                assert_allclose(result(copies, smooth_rim=True), result(), atol=1e-12)
        else:
            assert np.abs(result(copies, smooth_rim=True) - result()).max() > 1e-4


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_a_layer_at_any_angle_gets_no_rim_and_levels_off(seed, dimension):
    points, queries = cloud(400, dimension)
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(dimension, dimension)))[0]
    matrix = np.diag([1, 1, 5e-4][-dimension:]) @ (turn if seed else np.eye(dimension))
    samples = points @ matrix, wave(points)
    with pytest.warns(nn.SampleWarning, match=NO_RIM):
        interpolator = nn.Interpolator(*samples, domain=DOMAINS[dimension], extrapolation="smooth")
    assert_allclose(interpolator(queries @ matrix), nn.griddata(*samples, queries @ matrix, domain=DOMAINS[dimension]),
                    atol=1e-9)
    assert np.abs(interpolator(4 * queries - 2)).max() < 10


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_handful_of_samples_is_no_layer(dimension):
    for seed in range(20):
        points, queries = cloud(4 * dimension - 2, dimension, seed)
        found = nn.griddata(points, wave(points), queries, domain=DOMAINS[dimension], extrapolation="smooth")
        assert np.isfinite(found).all()


@pytest.mark.parametrize("jitter", [1e-6, 1e-5, 1e-4, 1e-2, 1])
@pytest.mark.parametrize("count", [20, 40, 400])
def test_the_rim_does_not_follow_the_slope_across_a_line_of_stations(count, jitter):
    rng = np.random.default_rng(count)
    for angle, unit in [(0, 1), (0.7, 1e5), (2, 1e-3)]:
        turn = unit * np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        line = np.c_[np.linspace(0, 1, count), jitter * rng.normal(size=count) / count]
        points = np.r_[line, [[0, 0.3], [0.02, 0.2], [1, 0.1]]] @ turn
        queries, rough = rng.random((2000, 2)) * [1, 0.1] @ turn, rng.random(len(points))
        found, plane = nn.griddata(points, np.c_[rough, points @ [1, -2] / unit], queries, smooth_rim=True).T
        valid = np.isfinite(found)
        assert valid.mean() > 0.5 and np.abs(found[valid] - 0.5).max() < 3
        assert_allclose(plane[valid], queries[valid] @ [1, -2] / unit, atol=1e-6)


@pytest.mark.parametrize("stretch", [dict(axis_scale=[1, 1, 1e3]), dict(automatic_anisotropy=True)])
def test_a_stretched_layer_has_its_rim(stretch):
    points, queries = cloud(1000, 3)
    sizes = [1, 1, 1e-3]
    plain, rimmed = (np.std(nn.griddata(points * sizes, wave(points), queries * sizes, domain="volume", smooth_rim=rim,
                                        **stretch) - wave(queries)) for rim in (False, True))
    assert rimmed != plain and rimmed < 0.02


def test_automatic_does_not_name_a_rim_that_a_layer_cannot_have():
    points, queries = cloud(2000, 3)
    points, queries = points * [1, 1, 1e-3], queries * [1, 1, 1e-3]
    weights = 1e-9 * points[:, 0]  # with which no scale is learned
    interpolator = nn.Interpolator(points, wave(points), domain="volume", method="automatic", weights=weights)
    assert "SmoothRim=0" in interpolator.choices[0] and "Cubic" in interpolator.choices[0], interpolator.choices
    assert np.std(interpolator(queries) - wave(queries)) < 1e-3
