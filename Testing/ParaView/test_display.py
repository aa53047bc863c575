# SPDX-License-Identifier: GPL-3.0-or-later
"""What a view shows of a new result."""
import os
import subprocess

from helpers import ROOT


def test_results_start_as_coloured_surfaces():
    result = subprocess.run([ROOT / "Scripts/with-display", os.environ["NN_PVPYTHON"], "--dr", "-c", f"""
from paraview.simple import *
LoadPlugin({os.environ["NN_PLUGIN"]!r}, ns=globals())
samples = Wavelet(WholeExtent=[-2, 2] * 3)
for result in (NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=[9, 9, 9]),
               NaturalNeighborResampleWithDataset(SourceDataArrays=samples, DestinationMesh=Sphere()),
               NaturalNeighborTessellation(Input=samples)):
    display = Show(result)
    Render()
    print(display.Representation.GetData()[:7], display.ColorArrayName[1])"""],
                            capture_output=True, text=True, timeout=300)
    assert result.stdout.count("Surface RTData") == 3 and "ERR|" not in result.stderr, result.stdout + result.stderr
