# SPDX-License-Identifier: GPL-3.0-or-later
"""Noisy samples of known functions, in every domain."""
import pickle

import numpy as np
import pytest

import natural_neighbor as nn


def hills(points):
    return np.sin(5 * points[:, 0]) * np.cos(4 * points[:, -1]) + points[:, 0]


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def noisy(seed, count=2000, dimension=2, noise=0.1):
    rng = np.random.default_rng(seed)
    points = rng.random((count, dimension))
    return points, hills(points) + rng.normal(0, noise, count)


def smoothed(points, values, **options):
    return nn.Interpolator(points, values, **{"smoothing": "automatic", **options})


def chosen(f):
    return eval(f"dict({f.choices[0].partition(': ')[2]})")


@pytest.mark.parametrize("count, dimension, noise, left", [
    (500, 1, 0.1, 0.25), (2000, 2, 0.004, 0.3), (2000, 2, 0.2, 0.2), (30000, 2, 0.1, 0.08), (3000, 3, 0.1, 0.3)])
def test_noise_is_found_and_taken_out(count, dimension, noise, left):
    points, values = noisy(count, count, dimension, noise)
    f = smoothed(points, values)
    assert rms(f(points) - hills(points)) < left * noise
    assert chosen(f)["Noise"] == pytest.approx(noise, rel=0.1)
    assert np.array_equal(smoothed(points, values, smoothing_length=chosen(f)["SmoothingLength"])(points), f(points))


@pytest.mark.parametrize("length", [0, 0.05, 0.4])
def test_what_the_length_smooths_away_does_not_count_as_noise(length):
    points, values = noisy(1, 2000, 3, 0.005)
    values += np.exp(-30 * np.square(points - 0.5).sum(axis=1))
    assert chosen(smoothed(points, values, smoothing_length=length))["Noise"] == pytest.approx(0.005, rel=0.1)


@pytest.mark.parametrize("size, height", [(1e-9, 1e200), (3e7, 1e-200)])
def test_units_order_and_threads_play_no_part(size, height):
    points, values = noisy(1)
    f = smoothed(points, values, smoothing_length=0.13)
    other = smoothed(size * (points + 7), height * (values + 3), smoothing_length=0.13 * size)
    assert other(size * (points + 7)) / height - 3 == pytest.approx(f(points), abs=1e-6)
    turned = smoothed(points[::-1], values[::-1], smoothing_length=0.13, number_of_threads=1)
    assert np.array_equal(turned(points), f(points))


@pytest.mark.parametrize("smoothing", ["automatic", "robust"])
@pytest.mark.parametrize("dimension, length", [(2, 0.03), (2, 0.06), (3, 0.1)])
@pytest.mark.parametrize("flatten", [lambda v: np.round(2 * v), lambda v: np.maximum(v, 0)], ids=["steps", "dry"])
def test_rounding_plays_no_part_beside_a_plateau(flatten, dimension, length, smoothing):
    points, values = noisy(3, 3000, dimension, 0)
    results = [smoothed(points + shift, flatten(values) + lift, smoothing=smoothing, smoothing_length=length)(
        points + shift) - lift for shift, lift in [(0, 0), (0.37, 0), (0, 3.3)]]
    assert np.ptp(results, axis=0).max() < 1e-6


@pytest.mark.parametrize("smoothing", ["automatic", "robust"])
@pytest.mark.parametrize("length", [0, 1e-30, 0.03, 0.2, 1e30])
@pytest.mark.parametrize("dimension", [1, 2, 3])
def test_a_linear_field_comes_back(dimension, length, smoothing):
    points = np.random.default_rng(dimension).random((400, dimension))
    values = points @ [2, -3, 5][:dimension] + 1
    f = smoothed(points, values, smoothing=smoothing, smoothing_length=length)
    assert f(points) == pytest.approx(values, abs=1e-6)


@pytest.mark.parametrize("smoothing", ["automatic", "robust"])
@pytest.mark.parametrize("roughness", [0.5, 1, 2])
def test_clean_data_loses_little(roughness, smoothing):
    rng, scales = np.random.default_rng(2), np.geomspace(2, 500, 300)
    waves, phases = rng.normal(size=(300, 2)) * scales[:, None], rng.uniform(0, 7, 300)
    points, queries = rng.random((2000, 2)), rng.uniform(0.1, 0.9, (2000, 2))
    values, truth = (np.sin(each @ waves.T + phases) @ scales ** -roughness for each in (points, queries))
    errors = [rms(smoothed(points, values, smoothing=each, method="farin_c1")(queries) - truth)
              for each in ("none", smoothing)]
    assert errors[1] < 1.05 * errors[0]


def test_the_length_parts_the_waves_and_the_result_follows_it_without_a_jump():
    points, values = noisy(3, 4000)
    for wavelength, least, most in ((0.05, -0.1, 0.1), (0.25, 0.95, 1.05)):
        wave = np.sin(2 * np.pi * points[:, 0] / wavelength)
        assert least < 2 * np.mean(smoothed(points, wave, smoothing_length=0.08)(points) * wave) < most
    results = [smoothed(points, values, smoothing_length=length)(points) for length in np.geomspace(0.05, 0.065, 60)]
    steps = np.abs(np.diff(results, axis=0)).max(axis=1)
    assert steps.max() < 3 * np.median(steps) < 0.01


@pytest.mark.parametrize("dimension, noise, blunder", [
    (2, 0.01, 1), (2, 0.1, 5), (2, 0.1, 1e9), (2, 0, 1), (3, 0.005, 3), (3, 0.005, 300), (3, 0.1, 1e9),
    (3, 0.002, 0.1), (3, 0.002, 0.3)])
def test_blunders_leave_no_mark(dimension, noise, blunder):
    points, values = noisy(4, dimension=dimension, noise=noise)
    spoiled = values + blunder * (np.arange(len(values)) % 50 == 0)
    plain = rms(smoothed(points, values)(points) - hills(points))
    assert rms(smoothed(points, spoiled, smoothing="robust")(points) - hills(points)) < 1.3 * plain + 2e-4


@pytest.mark.parametrize("angle", [0.4, 2])
def test_blunders_hide_no_grain(angle):
    rng = np.random.default_rng(17)
    points = rng.random((2000, 2))
    truth = np.tanh(9 * (points - 0.5) @ [np.cos(angle), np.sin(angle)])
    values = truth + rng.normal(0, 0.004, 2000)
    spoiled = smoothed(points, values + 2 * (np.arange(2000) % 50 == 0), smoothing="robust", method="automatic")
    assert rms(spoiled(points) - truth) < 1.3 * rms(smoothed(points, values, method="automatic")(points) - truth)


def test_uncertainties_weigh_the_samples_and_0_is_exact():
    rng = np.random.default_rng(5)
    points, errors = rng.random((2000, 2)), rng.choice([0, 0.02, 0.5], 2000, p=[0.01, 0.39, 0.6])
    values = hills(points) + errors * rng.normal(size=2000)
    f = smoothed(points, values, uncertainty=errors)
    assert rms(f(points) - hills(points)) < 0.25 * rms(smoothed(points, values)(points) - hills(points))
    assert np.array_equal(f(points)[errors == 0], values[errors == 0])
    assert np.array_equal(pickle.loads(pickle.dumps(f))(points), f(points))
    both = smoothed(points, np.c_[values, values], uncertainty=np.c_[errors, 0 * errors])(points)
    assert np.array_equal(both[:, 1], values) and rms(both[:, 0] - hills(points)) < 0.02


@pytest.mark.parametrize("options, words", [
    (dict(uncertainty=-1), "negative"), (dict(uncertainty=np.full(100, np.nan)), "NaN"),
    (dict(uncertainty=np.ones(99)), "shape"), (dict(uncertainty=np.ones((100, 2))), "shape"),
    (dict(smoothing_length=-1), "smoothing_length must be positive")])
def test_bad_input_is_refused_in_words(options, words):
    with pytest.raises(ValueError, match=words):
        smoothed(*noisy(6, 100), **options)


@pytest.mark.parametrize("name", ["uncertainty", "smoothing_length"])
def test_options_without_smoothing_are_told_of(name):
    with pytest.warns(nn.OptionWarning, match=f"{name} has no effect"):
        nn.Interpolator(*noisy(6, 100), **{name: 0.1})


def test_each_side_of_a_fault_keeps_to_itself():
    points, values = noisy(7)
    right, fault = points[:, 0] > 0.5, [(0.5, -1), (0.5, 2)]
    found = [smoothed(points, values + throw * right, faults=fault, smoothing_length=0.15)(points) for throw in (0, 9)]
    assert found[1] == pytest.approx(found[0] + 9 * right, abs=1e-6)
    assert rms(found[0] - hills(points)) < 0.03


def test_angles_on_a_period_have_no_seam():
    rng = np.random.default_rng(8)
    points = rng.random((3000, 2))
    truth = 360 * points[:, 0] + 30 * np.sin(2 * np.pi * points[:, 1])
    f = smoothed(points, (truth + rng.normal(0, 5, 3000)) % 360, period=1, angle_arrays=True)
    misses = (f(points) - truth + 180) % 360 - 180
    assert max(rms(misses), rms(misses[np.abs(points - 0.5).max(axis=1) > 0.47])) < 1.3
    assert chosen(f)["Noise"] == pytest.approx(5, rel=0.1)


@pytest.mark.parametrize("domain, axes", [("sphere", [1, 1, 1]), ("surface", [1, 0.7, 0.5])])
def test_on_curved_domains(domain, axes):
    rng = np.random.default_rng(9)
    points = rng.normal(size=(4000, 3))
    points *= np.divide(axes, np.linalg.norm(points, axis=1, keepdims=True))
    truth = hills(points / 2)
    assert rms(smoothed(points, truth + rng.normal(0, 0.1, 4000), domain=domain)(points) - truth) < 0.025


@pytest.mark.filterwarnings("ignore::natural_neighbor.SampleWarning")
def test_a_column_that_misses_samples_is_smoothed_by_itself():
    points, values = noisy(10)
    kept = np.arange(len(values)) % 30 > 0
    both = smoothed(points, np.c_[values, np.where(kept, values, np.nan)], smoothing_length=0.1)(points[kept])
    assert both[:, 0] == pytest.approx(smoothed(points, values, smoothing_length=0.1)(points[kept]), abs=1e-9)
    assert rms(both[:, 1] - hills(points[kept])) < 0.03


@pytest.mark.parametrize("seed", range(6))
def test_twin_samples_give_no_spikes(seed):
    rng = np.random.default_rng(seed)
    points, queries = rng.random((300, 2)), rng.uniform(0.15, 0.85, (3000, 2))
    points = np.r_[points, points[:30] + rng.normal(0, 3e-4, (30, 2))]
    values = np.arctan((points[:, 0] - 0.5) / 0.08) + rng.normal(0, 0.03, 330)
    slopes = smoothed(points, values, method="farin_c1").gradient(queries)[:, 0]
    assert np.abs(slopes - 12.5 / (1 + ((queries[:, 0] - 0.5) / 0.08) ** 2)).max() < 0.3 * 12.5


def test_the_error_is_that_of_the_smoothed_field():
    points, values = noisy(11, 4000)
    f = smoothed(points, values, compute_error=True, method="automatic")
    assert 0.85 < np.mean(np.abs(f(points) - hills(points)) < 2 * f.error(points))
    assert 0 < f.error(points).min() and rms(f.error(points)) < 2 * rms(f(points) - hills(points))


def test_cross_validation_gives_a_sample_no_part_in_its_prediction():
    points, values = noisy(12, 600)
    middle = np.argmin(np.abs(points - 0.5).sum(axis=1))
    moved = values + 3 * (np.arange(600) == middle)
    scores = [smoothed(points, each, smoothing_length=0.2).cross_validate()["sibson"] for each in (values, moved)]
    assert scores[1].predictions[middle] == pytest.approx(scores[0].predictions[middle], abs=1e-9)
    assert 0.9 * 0.1 < scores[0].rmse < 0.95 * nn.Interpolator(points, values).cross_validate()["sibson"].rmse


@pytest.mark.parametrize("angle", [0, 0.7, 2.5])
def test_the_sides_of_a_fault_do_not_mix_around_its_end(angle):
    points, noise = np.random.default_rng(13).uniform(-1, 1, (6000, 2)), np.random.default_rng(14).normal(0, 0.05, 6000)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    truth = np.sign(points[:, 1]) * 3 * np.maximum(0, -points[:, 0]) ** 2
    f = smoothed(points @ turn, truth + noise, faults=np.array([(-2, 0), (0, 0)]) @ turn, smoothing_length=0.25)
    beside = (np.abs(points[:, 1]) < 0.05) & (np.abs(points[:, 0] + 0.2) < 0.3)
    assert rms((f(points @ turn) - truth)[beside]) < 0.02


@pytest.mark.parametrize("count, dimension", [(300, 1), (400, 2), (20000, 2), (4000, 3)])
def test_one_warning_points_to_smoothing_if_values_are_mostly_noise(count, dimension, recwarn):
    points, values = noisy(15, count, dimension, noise=3 / count ** (1 / dimension))
    f = nn.Interpolator(points, values)
    f(points)
    assert not recwarn.list
    for each in f, nn.Interpolator(points, values, method="automatic"):
        each.gradient(points[:9]), each.gradient(points[:9])
    assert ["smoothing" in str(each.message) for each in recwarn.list] == [True, True]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("count", [400, 20000])
def test_no_warning_for_slight_noise_steps_or_rough_ground(count):
    rng, scales = np.random.default_rng(16), np.geomspace(2, 5000, 500)
    points, values = noisy(16, count, noise=0.1 / count ** 0.5)
    rough = np.sin(points @ (rng.normal(size=(2, 500)) * scales) + rng.uniform(0, 7, 500)) @ scales ** -0.5
    for each in values, rough, points[:, 0] > 0.5, np.full(count, 0.1):
        assert np.isfinite(nn.Interpolator(points, each).gradient(0.5, 0.5)).all()
    assert np.isfinite(smoothed(points, rng.normal(size=count)).gradient(0.5, 0.5)).all()
