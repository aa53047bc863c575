# SPDX-License-Identifier: GPL-3.0-or-later
"""Between the compiled plugin, which is loaded here, and the portable one."""
import json
import os
import pathlib
import subprocess

import pytest
from paraview import simple

from clouds import mpi_environment
from helpers import ROOT, names, output
from test_stored import RELEASES, digests

COMPILED, PORTABLE = os.environ["NN_PLUGIN"], os.environ["NN_PORTABLE"]


def run(script, folder, program=(os.environ["NN_PVPYTHON"],)):
    (folder / "script.py").write_text(
        f"import sys; sys.dont_write_bytecode = True\nfrom paraview.simple import *\n{script}")
    result = subprocess.run([*program, "--dr", "script.py"], cwd=folder, env=mpi_environment(), capture_output=True,
                            text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout + result.stderr


def test_a_state_passes_from_one_to_the_other_and_back(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples.csv").write_bytes((RELEASES[-1] / "samples.csv").read_bytes())
    simple.ResetSession()
    simple.LoadState(str(RELEASES[-1] / "state.pvsm"))
    expected = digests()
    simple.SaveState("compiled.pvsm")
    log = run(f"""LoadPlugin({PORTABLE!r}); LoadState("compiled.pvsm"); SaveState("portable.pvsm")
import json; sys.path.insert(0, {str(ROOT / "Testing/ParaView")!r}); import test_stored
json.dump(test_stored.digests(), open("found.json", "w"))""", tmp_path)
    assert "ERR" not in log
    simple.ResetSession()
    simple.LoadState("portable.pvsm")
    for found in (json.loads((tmp_path / "found.json").read_text()), digests()):
        assert found == {name: pytest.approx(numbers, rel=1e-9, abs=1e-7) for name, numbers in expected.items()}


def test_no_array_stays_ticked_from_one_to_the_other_and_back(tmp_path):
    simple.ResetSession()
    wavelet = simple.Wavelet(WholeExtent=[0, 2] * 3)
    wavelet.UpdatePipeline()
    simple.NaturalNeighborResampleToImage(registrationName="grid", Input=wavelet, CellSize=1).PointArrays = []
    simple.SaveState(str(tmp_path / "compiled.pvsm"))
    log = run(f"""LoadPlugin({PORTABLE!r}); LoadState("compiled.pvsm"); SaveState("portable.pvsm")
grid = FindSource("grid"); grid.UpdatePipeline(); print(grid.PointData.keys())""", tmp_path)
    assert "vtkValidPointMask" in log and "RTData" not in log and "ERR" not in log
    simple.ResetSession()
    simple.LoadState(str(tmp_path / "portable.pvsm"))
    assert names(output(simple.FindSource("grid")).GetPointData()) <= {"vtkGhostType", "vtkValidPointMask"}


@pytest.mark.parametrize("plugins", [(COMPILED, PORTABLE), (PORTABLE, COMPILED)], ids=["compiled", "portable"])
def test_loading_both_says_so(plugins, tmp_path):
    log = run(f"""for plugin in {plugins}: LoadPlugin(plugin, ns=globals())
print(NaturalNeighborDerivatives(Input=Wavelet()).GetClientSideObject().GetClassName())""", tmp_path)
    assert log.count("Both NaturalNeighbor and") == 1 and "vtkNaturalNeighborDerivatives" in log


@pytest.mark.skipif(not os.environ.get("NN_MPIEXEC"), reason="this ParaView has no MPI")
def test_under_mpi_it_refuses(tmp_path):
    pvbatch = pathlib.Path(os.environ["NN_PVPYTHON"]).with_name("pvbatch")
    log = run(f"""LoadPlugin({PORTABLE!r}, ns=globals())
grid = NaturalNeighborResampleToImage(Input=Wavelet()); grid.UpdatePipeline()
print("Points:", grid.GetDataInformation().GetNumberOfPoints())""",
              tmp_path, [os.environ["NN_MPIEXEC"], "-n", "2", pvbatch])
    assert "load the compiled plugin" in log and "Points: 0" in log
