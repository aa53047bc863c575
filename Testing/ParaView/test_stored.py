# SPDX-License-Identifier: GPL-3.0-or-later
"""States and traces that users stored with a release open, whole, and give the same values.

Each folder in Testing/Stored is from one release, and never changes.
"""
import json
import runpy
import shutil

import numpy as np
import pytest
from paraview import simple

from helpers import ROOT, output
from pieces import columns

RELEASES = sorted((ROOT / "Testing/Stored").iterdir())


LATER_METHODS = {"0.1": ["Cubic", "Hiyoshi C2"]}  # Cross Validation's table has rows for them too


def digests(without=()):
    """For each array of each output: its length, and two sums that tell its values and their order."""
    found = {}
    for (name, _), proxy in simple.GetSources().items():
        for port in range(proxy.GetNumberOfOutputPorts()):
            data = output(proxy, port)
            for kind in [data.ROW] if data.IsA("vtkTable") else [data.POINT, data.CELL]:
                arrays = columns(data.GetAttributes(kind))
                if kind == data.ROW:
                    arrays = {array: values[~np.isin(arrays["Method"], without)] for array, values in arrays.items()}
                for array, values in arrays.items():
                    if values.dtype.kind in "fiu":
                        numbers = np.nan_to_num(values.astype(float).ravel(), nan=-1)
                        ramp = np.linspace(0, 1, len(numbers))
                        stem = name.split(".")[0]  # a state names its reader after the file
                        found[f"{stem} {port} {kind} {array}"] = [len(numbers), numbers.sum(), numbers @ ramp]
    return found


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize("file", ["state.pvsm", "trace.py"])
def test_opens_with_the_same_values(release, file, tmp_path, monkeypatch):
    for proxy in sorted(simple.GetSources().values(), key=lambda proxy: -proxy.GetGlobalID()):
        simple.Delete(proxy)
    shutil.copy(release / "samples.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    if file == "trace.py":
        runpy.run_path(str(release / file), vars(simple))
    else:
        simple.LoadState(str(release / file))
    found = digests(LATER_METHODS.get(release.name, ()))
    for name, expected in json.loads((release / "values.json").read_text()).items():
        assert found[name] == pytest.approx(expected, rel=1e-9, abs=1e-7), name
