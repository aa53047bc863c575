# SPDX-License-Identifier: GPL-3.0-or-later
"""Prints the benchmark's tables. NN_BENCH may name some of them, separated by commas.

Usage: pvpython bench.py PATH_OF_TimeKernels
"""
import os
import sys
from typing import Callable, Dict

import accuracy
import domains
import gains
import ranks
import reading
import regridding
import scale
import speed
import surveys

TABLES: Dict[str, Callable[[], None]] = {
    "cgal": lambda: speed.against_cgal(sys.argv[1]),
    "costs": speed.costs,
    "threads": lambda: speed.threads(sys.argv[1]),
    "surveys": surveys.against_release,
    "gains": gains.against_release,
    "parts": gains.parts,
    "tools": speed.against_other_tools,
    "choice": domains.choice,
    "sphere": domains.sphere,
    "merging": domains.merging,
    "regridding": regridding.costs,
    "errors": accuracy.errors,
    "overshoot": accuracy.overshoot,
    "validation": accuracy.cross_validation,
    "ranks": ranks.scaling,
    "reading": reading.against_paraview,
    "growth": scale.growth,
    "python": lambda: None,  # ./run makes these four, outside ParaView
    "rivals": lambda: None,
    "noise": lambda: None,
    "holes": lambda: None,
}

for name in os.environ.get("NN_BENCH", ",".join(TABLES)).split(","):
    if name not in TABLES:
        sys.exit(f"NN_BENCH has '{name}'. The tables are: {', '.join(TABLES)}.")
    TABLES[name]()
