# SPDX-License-Identifier: GPL-3.0-or-later
"""Scattered Points Reader against ParaView's CSV reader."""
import os
import tempfile

import numpy as np
from paraview import simple

from harness import memory, random_points, reset_peak_memory, seconds, table

ROWS, BLOCK = 10_000_000, 100_000


def against_paraview() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "table.csv")
        np.savetxt(path, 1000 * random_points(BLOCK, 3), "%.6f", ",")
        with open(path, "r+") as file:
            block = file.read()
            file.seek(0)
            file.writelines(["x,y,v\n", *[block] * (ROWS // BLOCK)])
        results = []
        for make in (simple.ScatteredPointsReader, simple.CSVReader):
            before = reset_peak_memory()
            reader = make(FileName=path)
            results.append((seconds(reader.UpdatePipeline), memory("VmHWM") - before))
            simple.Delete(reader)
            del reader
    (ours, our_peak), (theirs, their_peak) = results
    table(f"Reading {ROWS:,} rows of three numbers",
          ["Scattered Points Reader", "ParaView's CSV reader", "Faster by", "Peak memory, as a share of its"],
          [[f"{ours:.1f} s", f"{theirs:.1f} s", f"{theirs / ours:.1f}x", f"{our_peak / their_peak:.2f}"]])
