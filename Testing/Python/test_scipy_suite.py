# SPDX-License-Identifier: GPL-3.0-or-later
"""SciPy's own tests of griddata and its interpolators, as it installs them, with our functions in their place."""
import functools
import importlib.util

import pytest
import scipy.interpolate

import natural_neighbor as nn

pytestmark = pytest.mark.filterwarnings("ignore::natural_neighbor.SampleWarning")
# What differs on purpose.
DIFFERENCES = {
    "test_nearest_options": "there is no k-d tree, and so no tree_options",
    "test_nearest_query_options": "maximum_distance is an option of the interpolator, and distances are Euclidean"}
OURS = dict(
    griddata=functools.partial(nn.griddata, method="linear"),
    NearestNDInterpolator=functools.partial(nn.Interpolator, method="nearest", extrapolation="nearest"),
    LinearNDInterpolator=functools.partial(nn.Interpolator, method="barycentric"),
    CloughTocher2DInterpolator=functools.partial(nn.Interpolator, method="farin_c1"))

spec = importlib.util.find_spec("scipy.interpolate.tests.test_ndgriddata")
suite = importlib.util.module_from_spec(spec)
with pytest.MonkeyPatch.context() as patch:
    for name, ours in OURS.items():
        patch.setattr(scipy.interpolate, name, ours)
    spec.loader.exec_module(suite)
for name, tests in vars(suite).items():
    if name.startswith("Test"):
        globals()[name] = tests
        for test in DIFFERENCES.keys() & vars(tests).keys():
            pytest.mark.xfail(reason=DIFFERENCES[test], strict=True, raises=(TypeError, ValueError))(vars(tests)[test])


def test_the_suite_calls_our_functions():
    assert all(getattr(suite, name) is ours for name, ours in OURS.items())
