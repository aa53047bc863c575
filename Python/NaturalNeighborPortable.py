# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural Neighbor for any ParaView with Python: the compiled plugin's proxies, over the package natural_neighbor."""
import importlib.machinery
import importlib.util
import pathlib
import sys
from typing import Any

from paraview.modules.vtkRemotingCore import vtkPVPluginTracker

HERE = pathlib.Path(__file__).resolve().parent
PACKAGE = HERE if HERE.name == "natural_neighbor" else HERE / "natural_neighbor"
if "natural_neighbor" not in sys.modules:  # this very package, and nothing else from beside it
    spec = importlib.machinery.PathFinder.find_spec("natural_neighbor", [str(PACKAGE.parent)])
    assert spec and spec.loader, f"The folder natural_neighbor must lie beside {__file__}."
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
from natural_neighbor import __version__, _library  # noqa: E402
from natural_neighbor._portable import proxies  # noqa: E402
from natural_neighbor._portable.algorithms import (  # noqa: E402
    Coordinates, CrossValidation, Derivatives, FillGaps, Reader, ResampleWithDataset, Tessellation, say)
from natural_neighbor._portable.image import ResampleToImage  # noqa: E402

paraview_plugin_name, paraview_plugin_version = "NaturalNeighborPortable", __version__
BOTH = "Both NaturalNeighbor and NaturalNeighborPortable are loaded. They have the same filters, and the compiled " \
       "ones are used. Turn Auto Load off for one of them in Tools > Manage Plugins."


def compiled_is_loaded() -> bool:
    tracker = vtkPVPluginTracker.GetInstance()
    return any(tracker.GetPluginName(index) == "NaturalNeighbor" and tracker.GetPluginLoaded(index)
               for index in range(tracker.GetNumberOfPlugins()))


def check_for_compiled(tracker: Any, event: str) -> None:
    if compiled_is_loaded():
        tracker.RemoveObserver(watching)
        say("Warning", BOTH)


if compiled_is_loaded():
    say("Warning", BOTH)
else:
    TRACKER = vtkPVPluginTracker.GetInstance()
    watching = TRACKER.AddObserver("RegisterEvent", check_for_compiled)
    _library.library()
    for kind in (Coordinates, CrossValidation, Derivatives, FillGaps, Reader, ResampleToImage, ResampleWithDataset,
                 Tessellation):
        proxies.take_xml(kind, __name__)
    del kind  # ParaView takes each class that it finds here
    try:
        from natural_neighbor._portable.states import watch_states
    except ModuleNotFoundError:
        pass  # a program without ParaView's server manager has no states
    else:
        watch_states()
    if "paraview.servermanager" in sys.modules:
        proxies.accept_numbers_as_text()
