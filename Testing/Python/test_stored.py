# SPDX-License-Identifier: GPL-3.0-or-later
"""Interpolators that a release pickled load, and give the values that they gave in it. The files never change."""
import json
import pathlib
import pickle

import numpy as np
import pytest

STORED = pathlib.Path(__file__).resolve().parents[1] / "Stored"


@pytest.mark.filterwarnings("ignore:.*left out of the arrays")
@pytest.mark.parametrize("release", sorted(path.parent.name for path in STORED.glob("*/interpolators.pickle")))
def test_a_pickle_loads_with_the_same_values(release):
    loaded = pickle.loads((STORED / release / "interpolators.pickle").read_bytes())
    expected = json.loads((STORED / release / "interpolators.json").read_text())
    assert loaded.keys() == expected.keys()
    for name, then in expected.items():
        assert loaded[name].domain == then["domain"], name
        found = loaded[name](np.array(then["queries"])).view(float).ravel()
        np.testing.assert_allclose(found, then["values"], rtol=1e-9, atol=1e-12, err_msg=name)
