# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural neighbor interpolation of scattered samples: nothing to tune, and exact at the samples.

>>> import natural_neighbor as nn
>>> nn.griddata([(0, 0), (2, 0), (0, 2)], [1, 3, 5], (0.5, 0.5)).round(9).tolist()
2.5
"""
import inspect
import pathlib
import sys

from ._fill import fill
from ._griddata import griddata
from ._interpolator import Interpolator, Score
from ._resample import resample
from ._words import OptionWarning, SampleWarning

__all__ = ["Interpolator", "OptionWarning", "SampleWarning", "Score", "fill", "griddata", "paraview_plugin", "resample"]
__version__ = "0.3.0"


def paraview_plugin() -> str:
    """The file to load in ParaView's Tools > Manage Plugins, or with ``LoadPlugin``."""
    if "paraview" in sys.modules:  # 5.11.0 loads no Python plugin without this, which Python 3.11 lacks
        vars(inspect).setdefault("getargspec", inspect.getfullargspec)
    here = pathlib.Path(__file__).resolve().parent
    inside = here / "NaturalNeighborPortable.py"
    return str(inside if inside.exists() else here.parent / inside.name)
