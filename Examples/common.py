# SPDX-License-Identifier: GPL-3.0-or-later
"""What the examples share: loading the plugin, and drawing."""
import os
import pathlib
import sys
from typing import Any, Optional, Sequence

from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

Proxy = Any
HERE = pathlib.Path(__file__).resolve().parent


def load_plugin() -> None:
    """Loads the plugin that NN_PLUGIN names, else the one that `./run build` made."""
    built = sorted((HERE.parent / "build").glob("lib/**/NaturalNeighbor.so"))
    path = os.environ.get("NN_PLUGIN") or (str(built[0]) if built else None)
    if not path:
        sys.exit("The plugin is not built. Run ./run build, or set NN_PLUGIN to its file.")
    simple.LoadPlugin(path, ns=vars(simple))


def point_source(points: Any, **arrays: Any) -> Proxy:
    """A pipeline source of n x 3 points with NumPy arrays."""
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    for name, values in arrays.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(data)
    return producer


def new_view(size: Sequence[int]) -> Proxy:
    view = simple.CreateRenderView(ViewSize=list(size), OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    return view


def show_values(source: Proxy, view: Proxy, name: str, association: str = "POINTS",
                limits: Optional[Sequence[float]] = None, bar: bool = True) -> Proxy:
    """Shows a source's surface, coloured by an array."""
    display = simple.Show(source, view, Representation="Surface")
    simple.ColorBy(display, (association, name))
    colours = simple.GetColorTransferFunction(name)
    colours.ApplyPreset("Viridis (matplotlib)", True)
    colours.NanColor = [0.9, 0.9, 0.9]
    if limits:
        colours.RescaleTransferFunction(*limits)
    else:
        display.RescaleTransferFunctionToDataRange(False, True)
    if bar:
        display.SetScalarBarVisibility(view, True)
        simple.SetProperties(simple.GetScalarBar(colours, view), TitleColor=[0, 0, 0], LabelColor=[0, 0, 0],
                             ScalarBarLength=0.6, WindowLocation="Any Location", Position=[0.86, 0.2],
                             RangeLabelFormat="%.4g", ComponentTitle="")
    return display


def show_samples(samples: Proxy, view: Proxy, size: float = 5) -> Proxy:
    """Shows samples as dots."""
    dots = simple.MaskPoints(Input=samples, OnRatio=1, MaximumNumberofPoints=2 ** 31 - 1, GenerateVertices=1)
    return simple.Show(dots, view, Representation="Points", PointSize=size, ColorArrayName=["POINTS", ""],
                       AmbientColor=[0.9, 0.25, 0.1], DiffuseColor=[0.9, 0.25, 0.1])


def moved(source: Proxy, offset: Sequence[float], size: float = 1) -> Proxy:
    result = simple.Transform(Input=source)
    simple.SetProperties(result.Transform, Translate=list(offset), Scale=[size] * 3)
    return result


def show_lines(sources: Sequence[Proxy], view: Proxy) -> Proxy:
    """Shows lines and letters in black, all as one: each display takes ParaView longer to make than the last."""
    return simple.Show(simple.AppendGeometry(Input=list(sources)), view, ColorArrayName=["POINTS", ""],
                       DiffuseColor=[0, 0, 0])


def shift(display: Proxy, offset: Sequence[float]) -> None:
    """ParaView 5.13 has another name for this."""
    setattr(display, "Translation" if "Translation" in display.ListProperties() else "Position", list(offset))


def look_from_above(view: Proxy, bounds: Sequence[float], share: float = 0.82) -> None:
    """Fits a map into the left `share` of the view, which leaves room for a colour bar."""
    aspect = view.ViewSize[0] / view.ViewSize[1]
    width, height = bounds[1] - bounds[0], bounds[3] - bounds[2]
    scale = 0.53 * max(height, width / (aspect * share))
    x, y = (bounds[0] + bounds[1]) / 2 + scale * aspect * (1 - share), (bounds[2] + bounds[3]) / 2
    simple.Render(view)  # the first picture resets the camera
    simple.SetProperties(view, CameraParallelProjection=1, CameraParallelScale=scale, CameraViewUp=[0, 1, 0],
                         CameraFocalPoint=[x, y, bounds[4]], CameraPosition=[x, y, bounds[5] + 4 * scale])


def look_from(view: Proxy, position: Sequence[float]) -> None:
    """Looks at the origin, with z up."""
    simple.Render(view)  # the first picture resets the camera
    simple.SetProperties(view, CameraPosition=list(position), CameraFocalPoint=[0.25, 0, 0], CameraViewUp=[0, 0, 1])


def picture_path(script: str) -> pathlib.Path:
    """The script's argument, else a file named after it in build/examples."""
    default = HERE.parent / "build" / "examples" / pathlib.Path(script).with_suffix(".png").name
    return pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else default


def save(view: Proxy, path: pathlib.Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    simple.SaveScreenshot(str(path), view)
    print(f"Wrote {path}")
