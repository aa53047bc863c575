# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural neighbor interpolation of scattered samples: nothing to tune, and exact at the samples.

>>> import natural_neighbor as nn
>>> nn.griddata([(0, 0), (2, 0), (0, 2)], [1, 3, 5], (0.5, 0.5)).round(9).tolist()
2.5
"""
import inspect
import pathlib
import sys
from typing import Any

from ._griddata import griddata
from ._interpolator import Interpolator, Score
from ._task import SampleWarning, warn

__all__ = ["Interpolator", "SampleWarning", "Score", "griddata", "paraview_plugin", "resample"]
__version__ = "0.2.0"


def resample(source: Any, destination: Any, **options: Any) -> Any:
    """Interpolates the arrays of one VTK or PyVista dataset onto another, as Resample With Dataset does.

    The options are that filter's properties in snake case; ``weight_array`` is a name, and lines are datasets or
    lists of arrays. The result is a new dataset of the destination's type, with the array ``vtkValidPointMask``.
    """
    from ._datasets import filters  # VTK is needed only here

    execution = filters.Execution(source, options)
    output = destination.NewInstance()
    filters.resample_with_dataset(execution, destination, output)
    warn(execution.notes)
    if any(kind.__module__.startswith("pyvista") for kind in type(destination).__mro__):
        import pyvista
        return pyvista.wrap(output)
    return output


def paraview_plugin() -> str:
    """The file to load in ParaView's Tools > Manage Plugins, or with ``LoadPlugin``."""
    if "paraview" in sys.modules:  # 5.11.0 loads no Python plugin without this, which Python 3.11 lacks
        vars(inspect).setdefault("getargspec", inspect.getfullargspec)
    here = pathlib.Path(__file__).resolve().parent
    inside = here / "NaturalNeighborPortable.py"
    return str(inside if inside.exists() else here.parent / inside.name)
