# SPDX-License-Identifier: GPL-3.0-or-later
"""The manual's examples run with no warning, and give the fields that they sample."""
import pathlib
import runpy

import numpy as np
import pytest

SCRIPT = pathlib.Path(__file__).resolve().parents[2] / "Scripts/draw_python_examples.py"


@pytest.mark.filterwarnings("error::natural_neighbor.OptionWarning", "error::natural_neighbor.SampleWarning")
def test_the_examples_are_right_and_can_be_drawn(tmp_path):
    script = runpy.run_path(str(SCRIPT))
    scipy, pyvista, xarray = script["run_examples"]()
    assert np.nanmedian(np.abs(scipy["image"] - np.sin(6 * scipy["x"]) * np.cos(4 * scipy["y"]))) < 1e-3
    x, y, z = pyvista["painted"].points.T
    assert np.abs(pyvista["painted"]["heat"] - (x * y + z)).mean() < 0.02
    maps = xarray["maps"]
    assert maps.dims == ("time", "lat", "lon") and maps.notnull().mean() > 0.9
    assert np.abs(maps[1] - 2 - np.sin(maps.lon / 10 + 1) * np.cos(maps.lat / 15)).median() < 0.03
    script["draw"](scipy, pyvista, xarray, tmp_path / "picture.png")
    assert (tmp_path / "picture.png").stat().st_size > 10000
