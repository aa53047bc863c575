# SPDX-License-Identifier: GPL-3.0-or-later
"""Smoothing in the filters. The package's tests have its accuracy."""
import numpy as np
import pytest
from paraview import simple

from helpers import output, resample, source, values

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
