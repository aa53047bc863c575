# SPDX-License-Identifier: GPL-3.0-or-later
"""The example scripts, run as a user runs them."""
import os
import subprocess

import numpy as np
import pytest
from paraview import simple

from helpers import ROOT, output, values


def run(script, *arguments):
    command = [ROOT / "Scripts" / "with-display", os.environ["NN_PVPYTHON"], "--dr", script, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=600,
                          env=dict(os.environ, PYTHONDONTWRITEBYTECODE="1"))


def colours(path):
    return len(np.unique(values(output(simple.PNGSeriesReader(FileNames=[str(path)])), "PNGImage"), axis=0))


def test_demo(tmp_path):
    result = run(ROOT / "Examples" / "demo.py", ROOT / "Examples" / "data" / "meuse.csv", tmp_path)
    assert result.returncode == 0, result.stderr
    zinc = values(output(simple.OpenDataFile(str(tmp_path / "meuse.vti"))), "zinc")
    assert 113 <= np.nanmin(zinc) < 120 and 1800 < np.nanmax(zinc) <= 1839  # the samples' range
    assert colours(tmp_path / "meuse.png") > 200


def test_demo_names_a_missing_file(tmp_path):
    result = run(ROOT / "Examples" / "demo.py", "nowhere.csv", tmp_path)
    assert result.returncode != 0 and "nowhere.csv" in result.stderr + result.stdout


@pytest.mark.parametrize("script", sorted({path.name for path in (ROOT / "Examples").glob("*.py")}
                                          - {"common.py", "demo.py"}))
def test_example_draws_a_picture_without_complaint(script, tmp_path):
    result = run(ROOT / "Examples" / script, tmp_path / "picture.png")
    assert result.returncode == 0 and "ERR|" not in result.stderr and "WARN|" not in result.stderr, result.stderr
    assert colours(tmp_path / "picture.png") > 200
