# SPDX-License-Identifier: GPL-3.0-or-later
"""Plays a recorded session in ParaView's own window: load the plugin, open a table, apply, save."""
import os
import pathlib
import subprocess

import numpy as np
from paraview import simple

from helpers import ROOT


def test_from_a_table_to_a_picture(tmp_path):
    events = pathlib.Path(__file__).with_name("first_picture.xml").read_text()
    for mark, path in dict(PLUGIN=os.environ["NN_PLUGIN"], TABLE=ROOT / "Examples/data/meuse.csv",
                           RESULT=tmp_path / "result.csv").items():
        events = events.replace(f"@{mark}@", str(path))
    if simple.servermanager.vtkSMProxyManager.GetVersionMinor() != 11:  # later ones leave this dialog without a name
        events = events.replace("/pqFileDialog", "/1pqFileDialog0")
    (tmp_path / "events.xml").write_text(events)
    result = subprocess.run([ROOT / "Scripts/with-display", os.environ["NN_PARAVIEW"], "--dr",
                             f"--test-script={tmp_path / 'events.xml'}", "--exit"],
                            capture_output=True, text=True, timeout=300)
    log = result.stdout + result.stderr
    assert result.returncode == 0 and "Success =  true" in log and "ERR|" not in log, log
    with open(tmp_path / "result.csv") as file:
        column = file.readline().replace('"', "").split(",").index("zinc")
        zinc = np.loadtxt(file, delimiter=",", usecols=column)
    assert 113 <= np.nanmin(zinc) < 120 and 1800 < np.nanmax(zinc) <= 1839  # the samples' range
