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


def test_what_the_demo_guesses_of_a_table(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(str(ROOT / "Examples"))
    import demo_table

    def read(header, *columns):
        np.savetxt(tmp_path / "table.csv", np.column_stack(columns), delimiter=",", header=header, comments="")
        return demo_table.read(tmp_path / "table.csv")

    x, y, z = np.random.default_rng(1).random((3, 300))
    assert read("x,y,depth,v", x, y, z, z).properties == {}  # no two are at one place
    section = read("x,y,depth,v", x.round(1) / 100, x.round(1), z, np.where(y < 0.1, -999, z))
    assert section.downwards and (section.points == np.c_[x.round(1), z, 0 * z]).all()
    assert (np.isnan(values(output(section.samples), "v")) == (y < 0.1)).all()
    assert (read("x,y,depth,v", x.round(1), y.round(0), z, z).points[:, 2] == -z).all()
    east, north = 6 * x - 3, 3 * y - 1.5
    globe = 5 + 2 * np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    np.testing.assert_allclose(read("x,y,z,v", globe, z).points, np.degrees(np.c_[east, north, 0 * z]), atol=1e-6)
    assert demo_table.measurement_among(["lon", "elevation_m", "latency", "v"]) == "latency"


def test_demo_names_a_missing_file(tmp_path):
    result = run(ROOT / "Examples" / "demo.py", "nowhere.csv", tmp_path)
    assert result.returncode != 0 and "nowhere.csv" in result.stderr + result.stdout


@pytest.mark.parametrize("script", sorted({path.name for path in (ROOT / "Examples").glob("*.py")}
                                          - {"common.py", "demo.py", "demo_table.py"}))
def test_example_draws_a_picture_without_complaint(script, tmp_path):
    result = run(ROOT / "Examples" / script, tmp_path / "picture.png")
    assert result.returncode == 0 and "ERR|" not in result.stderr and "WARN|" not in result.stderr, result.stderr
    assert colours(tmp_path / "picture.png") > 200
