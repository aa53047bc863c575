# SPDX-License-Identifier: GPL-3.0-or-later
"""Where samples are far: in holes, between contours and horizons, and past the hull."""
import pickle

import numpy as np
import pytest
from scipy.interpolate import RBFInterpolator
from scipy.spatial import KDTree

import natural_neighbor as nn

SMOOTH = ["quadratic", "sibson_c1", "sibson_c1_square", "farin_c1", "cubic", "hiyoshi_c2"]


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def ring(radius, count):
    turns = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return radius * np.c_[np.cos(turns), np.sin(turns)]


def lattice(low, high, count):
    return np.stack(np.meshgrid(*[np.linspace(low, high, count)] * 2), axis=-1).reshape(-1, 2)


def terrain(rng):
    waves = rng.normal(size=(80, 2)) * np.geomspace(3, 30, 80)[:, None]
    phases, heights = rng.uniform(0, 7, 80), np.geomspace(1, 0.03, 80)
    return lambda points: np.sin(points @ waves.T + phases) @ heights


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("method", ["nearest", "sibson", "farin_c1", "automatic"])
def test_twice_the_estimate_covers_most_errors_wherever_they_are(method, noise):
    rng, covered = np.random.default_rng(1), {"narrow": [], "wide": [], "outside": []}
    for _ in range(10):  # in the three holes of one terrain, the share is anywhere from 60 to 100%
        ground, points, middles = terrain(rng), rng.random((4000, 2)), rng.uniform(0.2, 0.8, (3, 2))
        points = points[KDTree(middles).query(points)[0] > 0.1]
        f = nn.Interpolator(points, ground(points) + rng.normal(0, noise, len(points)), method=method,
                            compute_error=True, extrapolation="smooth", smoothing="automatic" if noise else "none")
        queries = rng.uniform(-0.08, 1.08, (8000, 2))
        within = np.abs(f(queries) - ground(queries)) <= 2 * f.error(queries)
        inside, far = np.abs(queries - 0.5).max(axis=1) < 0.5, KDTree(points).query(queries)[0] > 0.04
        for name, chosen in dict(narrow=inside & ~far, wide=inside & far, outside=~inside).items():
            covered[name].extend(within[chosen])
    shares = {name: np.mean(each) for name, each in covered.items()}
    assert all(0.85 <= share <= 0.99 for share in shares.values()), shares


def test_the_estimate_has_no_step_at_the_hull():
    rng = np.random.default_rng(2)
    points = lattice(0, 1, 50)
    f = nn.Interpolator(points, terrain(rng)(points), compute_error=True, extrapolation="linear")
    assert f.error(1 + 1e-7, 0.4) == pytest.approx(f.error(1 - 1e-7, 0.4), rel=0.01)


def hill(points):
    return 50 * np.exp(-np.square(points).sum(axis=1))


def contours(levels=(5, 12, 19, 26, 33, 40, 47), count=120):
    rings = [ring(np.sqrt(np.log(50 / level)), count) for level in levels]
    return [np.c_[np.r_[each, each[:1]], np.full(count + 1, level)] for each, level in zip(rings, levels)]


@pytest.mark.parametrize("method", [*SMOOTH, "automatic"])
def test_contours_as_breaklines_are_rounded_and_kept(method):
    lines, queries = contours(), lattice(-1, 1, 41)
    table = np.concatenate([line[:-1] for line in lines])
    f = nn.Interpolator([], [], breaklines=lines, method=method)
    plain = nn.Interpolator([], [], breaklines=lines)
    assert rms(f(queries) - hill(queries)) < 0.2 * rms(plain(queries) - hill(queries))
    assert f(0, 0) == pytest.approx(50, abs=0.5)
    along = np.concatenate([0.3 * line[1:] + 0.7 * line[:-1] for line in lines[1:]])
    for aside in (1, 1 - 1e-9, 1 + 1e-9):
        assert f(aside * along[:, :2]) == pytest.approx(along[:, 2], abs=1e-6)
    sampled = nn.Interpolator(table[:, :2], table[:, 2], breaklines=lines, method=method)
    for other in sampled, pickle.loads(pickle.dumps(f)):
        assert other(queries) == pytest.approx(f(queries), abs=1e-9)


def test_a_summit_and_a_column_that_is_not_level_stand_beside_contours():
    lines, queries = contours(), lattice(-1, 1, 21)
    both = [np.c_[line, line[:, 0] * line[:, 2]] for line in lines]
    found = nn.Interpolator([(0, 0)], [(50, 0)], breaklines=both, method="farin_c1")(queries)
    assert rms(found[:, 0] - hill(queries)) < 0.05
    alone = nn.Interpolator([(0, 0)], [0], breaklines=[line[:, [0, 1, 3]] for line in both], method="farin_c1")
    assert found[:, 1] == pytest.approx(alone(queries), abs=1e-9)


@pytest.mark.parametrize("period", [0.1, 1])
def test_a_spot_height_between_contours_that_repeat_is_predicted_by_their_curve(period):
    lines = [np.c_[np.linspace(0, period, 6), np.full(6, y), np.full(6, y * y)] for y in range(1, 7)]
    f = nn.Interpolator([(0.3 * period, 3.5)], [3.5 ** 2], breaklines=lines, method="farin_c1", period=(period, 0),
                        faults=[(0, 8), (period, 8)])
    scores = f.cross_validate()
    assert scores["sibson"].predictions[0] == pytest.approx(12.5, abs=1e-6)
    assert scores["farin_c1"].predictions[0] == pytest.approx(12.25, abs=0.02)


@pytest.mark.parametrize("heights, count", [([0, 4, 4, 0], 0), ([0, 1, 5, 6], 400)])
def test_level_lines_still_crease_on_a_dike_and_among_samples(heights, count):
    rng, steps = np.random.default_rng(3), [0, 0.3, 0.7, 1]
    lines = [np.c_[np.full(11, x), np.linspace(0, 1, 11), np.full(11, height)] for x, height in zip(steps, heights)]
    points, queries = rng.random((count, 2)), rng.uniform(0.05, 0.95, (500, 2))
    f = nn.Interpolator(points, np.interp(points[:, 0], steps, heights), breaklines=lines, method="farin_c1")
    assert f(queries) == pytest.approx(np.interp(queries[:, 0], steps, heights), abs=1e-6)


def traced(ground, count, levels):
    """Where the lines of a lattice cross the levels."""
    places = lattice(0, 1, count).reshape(count, count, 2)
    heights = ground(places)
    heights *= levels / np.ptp(heights)
    points, values = [], []
    for at, z in (places, heights), (places.swapaxes(0, 1), heights.T):
        crossed = np.floor(z[1:]) != np.floor(z[:-1])
        low, high = z[:-1][crossed], z[1:][crossed]
        values.append(np.floor(np.maximum(low, high)))
        points.append(at[:-1][crossed] + ((values[-1] - low) / (high - low))[:, None] * (at[1] - at[0])[0])
    return np.concatenate(points), np.concatenate(values)


@pytest.mark.parametrize("count", [40, 70])
def test_automatic_fills_in_contours_far_better_than_sibson_up_to_the_hull(count):
    rng, misses = np.random.default_rng(count), []
    for _ in range(3):
        points, values = traced(terrain(rng), count, 20)
        out = values % 3 == 1
        found = [nn.Interpolator(points[~out], values[~out], method=method)(points[out]) - values[out]
                 for method in ("sibson", "automatic")]
        outer = np.isfinite(found[0]) & (np.abs(points[out] - 0.5).max(axis=1) > 0.44)
        misses.append(np.array(found)[:, outer])
    plain, automatic = np.hstack(misses)
    assert rms(automatic) < 0.6 * rms(plain)


def test_automatic_makes_no_terraces_between_horizons():
    rng = np.random.default_rng(4)
    places, queries = rng.random((4000, 2)), rng.uniform((0.2, 0.2, 0.05), (0.8, 0.8, 0.25), (2000, 3))
    levels = 0.1 * (np.arange(4000) % 4)

    def raised(points):
        return points + np.outer(0.03 * np.sin(5 * points[:, 0]) * np.cos(3 * points[:, 1]), [0, 0, 1])

    points = raised(np.c_[places, levels])
    errors = [rms(nn.Interpolator(points, levels, method=method, domain="volume")(raised(queries)) - queries[:, 2])
              for method in ("sibson", "automatic")]
    assert errors[1] <= errors[0] < 0.003


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", ["farin_c1", "cubic"])
def test_few_sensors_extrapolate_as_well_as_a_thin_plate(method, seed):
    rng = np.random.default_rng(seed)
    poles, size = rng.uniform(-0.5, 0.5, (2, 2)), 10.0 ** rng.integers(-6, 6)

    def field(points):
        return np.exp(-3 * np.square(points[:, None] - poles).sum(axis=2)) @ [1, -1]

    points, queries = np.r_[ring(0, 1), ring(0.3, 7), ring(0.55, 12), ring(0.8, 16)], np.r_[ring(0.9, 90), ring(1, 90)]
    found = nn.Interpolator(size * points, field(points), method=method, extrapolation="smooth")(size * queries)
    assert rms(found - field(queries)) < 1.1 * rms(RBFInterpolator(points, field(points))(queries) - field(queries))


@pytest.mark.parametrize("method", ["sibson", *SMOOTH])
def test_smooth_extrapolation_changes_nothing_inside_and_has_no_crease(method):
    points, inside = lattice(0, 1, 6), lattice(0, 1, 41)
    heights = np.sin(4 * points[:, 0]) * np.cos(3 * points[:, 1])
    f = nn.Interpolator(points, heights, method=method, extrapolation="smooth")
    with_rim = nn.Interpolator(points, heights, method=method, smooth_rim=True)
    assert f(inside) == pytest.approx(with_rim(inside), abs=1e-12)
    steps = np.linspace(0.9, 4, 3101)
    along = f(steps, np.full_like(steps, 0.33))
    assert np.abs(np.diff(along, 2)).max() < 5e-4  # a crease of slope 1 would give 1e-3
    assert along[::100] == pytest.approx([float(f(x, 0.33)) for x in steps[::100]], abs=1e-9)
