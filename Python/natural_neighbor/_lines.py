# SPDX-License-Identifier: GPL-3.0-or-later
"""Boundaries, faults and breaklines as arrays."""
from typing import Any, List, Optional

import numpy as np

from ._library import Array, floats
from ._task import Task

RINGS, POLYGONS, FAULTS, BREAKLINES = range(4)
KINDS = dict(boundary=POLYGONS, faults=FAULTS, breaklines=BREAKLINES)


def add_lines(task: Task, name: str, lines: Any, dimension: int, values: int = 0) -> Optional[Array]:
    """Takes a list of arrays, or one. Returns the columns after the coordinates, if there are any lines."""
    if lines is None or not len(lines):
        return None
    runs: List[Array] = [floats(line) for line in ([lines] if np.ndim(lines[0]) == 1 else lines)]
    for index, run in enumerate(runs):
        if run.ndim != 2 or run.shape[1] != dimension + values:
            raise ValueError(f"{name}[{index}] has the shape {run.shape}. Give a row for each point, with {dimension} "
                             "coordinates" + (f" and {values} value(s)." if values else "."))
    table = np.concatenate(runs)
    task.lines(KINDS[name], floats(table[:, :dimension]), np.cumsum([len(run) for run in runs]))
    return table[:, dimension:]
