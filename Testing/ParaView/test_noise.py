# SPDX-License-Identifier: GPL-3.0-or-later
"""Smoothing in the filters. The package's tests have its accuracy."""
import numpy as np
import pytest
from paraview import simple

from helpers import output, read_data, resample, source, values

RNG = np.random.default_rng(1)
POINTS, NOISE = RNG.random((1500, 3)) * [1, 1, 0], RNG.normal(size=1500)
TRUTH = np.sin(3 * POINTS[:, 0]) + POINTS[:, 1]


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def test_the_listed_length_gives_the_same_result_and_slopes_are_of_use():
    samples = source(POINTS, v=TRUTH + 0.05 * NOISE)
    found = resample(samples, POINTS, Smoothing="Automatic")
    line = found.GetFieldData().GetAbstractArray("NaturalNeighborChoices").GetValue(0)
    listed = eval(f"dict({line.partition(': ')[2]})")
    assert listed.pop("Noise") == pytest.approx(0.05, rel=0.1)
    assert rms(values(found, "v") - TRUTH) < 0.01
    assert np.array_equal(values(resample(samples, POINTS, Smoothing="Automatic", **listed), "v"), values(found, "v"))
    slopes = values(output(simple.NaturalNeighborDerivatives(Input=samples, Smoothing="Automatic")), "v_Gradient")
    assert rms(slopes[:, 0] - 3 * np.cos(3 * POINTS[:, 0])) < 0.2


def test_uncertainties_stand_beside_weights(messages):
    errors = np.where(np.arange(1500) % 10 == 0, 0, 0.05)
    given = TRUTH + errors * NOISE
    samples = source(POINTS, v=given, u=errors, w=np.zeros(1500), negative=-errors, pair=np.c_[errors, errors])
    usual = dict(Smoothing="Automatic", PointArrays=["v"], WeightArray=["POINTS", "w"])
    found = values(resample(samples, POINTS, UncertaintyArray=["POINTS", "u"], **usual), "v")
    assert np.array_equal(found[::10], given[::10]) and rms(found - TRUTH) < 0.01
    for name in ("negative", "pair", "absent"):
        resample(samples, POINTS, UncertaintyArray=["POINTS", name], **usual)
        messages.one("ERROR", "UncertaintyArray")


@pytest.mark.parametrize("properties", [dict(Method="Automatic"), dict(ComputeGradient=1)])
def test_a_warning_names_the_noisy_array(properties, messages):
    samples = source(POINTS, clean=TRUTH, noisy=TRUTH + 0.05 * NOISE)
    resample(samples, POINTS, Smoothing="Automatic", **properties)
    resample(samples, POINTS, **properties)
    messages.one("Warning", "of 'noisy' differ", "Smoothing")


def test_a_false_temperature_leaves_no_mark(messages):
    rows = read_data("metar_global_sphere.csv")
    rows = rows[np.sort(np.unique(rows[["lon", "lat"]], return_index=True)[1])]
    rows = rows[np.isfinite(rows["temperature_c"])]
    points, given = np.c_[rows["x"], rows["y"], rows["z"]], rows["temperature_c"]
    false = given > 90
    found, without = (values(resample(source(points[kept], v=given[kept]), points[false], Smoothing="Robust",
                                      Domain="Sphere"), "v") for kept in (np.isfinite(given), ~false))
    assert found == pytest.approx(without, abs=1.5)
