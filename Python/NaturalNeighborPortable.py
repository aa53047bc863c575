# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural Neighbor for any ParaView with Python: the compiled plugin's proxies, over the package natural_neighbor."""
import importlib.machinery
import importlib.util
import pathlib
import sys
from typing import Any, Callable, Dict, List, Optional, Set, Tuple
from xml.etree import ElementTree

import numpy as np
from paraview.modules.vtkRemotingCore import vtkPVPluginTracker
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

HERE = pathlib.Path(__file__).resolve().parent
PACKAGE = HERE if HERE.name == "natural_neighbor" else HERE / "natural_neighbor"
if "natural_neighbor" not in sys.modules:  # this very package, and nothing else from beside it
    spec = importlib.machinery.PathFinder.find_spec("natural_neighbor", [str(PACKAGE.parent)])
    assert spec and spec.loader, f"The folder natural_neighbor must lie beside {__file__}."
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[spec.name])
from natural_neighbor import __version__, _library, _task  # noqa: E402
from natural_neighbor._datasets import arrays, filters, tables  # noqa: E402

paraview_plugin_name, paraview_plugin_version = "NaturalNeighborPortable", __version__
LINES = ["Boundary", "Faults", "Breaklines"]
BOTH = "Both NaturalNeighbor and NaturalNeighborPortable are loaded. They have the same filters, and the compiled " \
       "ones are used. Turn Auto Load off for one of them in Tools > Manage Plugins."


def say(kind: str, text: str) -> None:
    window = vtkOutputWindow.GetInstance()
    (window.DisplayErrorText if kind == "ERROR" else window.DisplayWarningText)(f"{kind}: Natural Neighbor: {text}\n")


def on_several_ranks() -> bool:
    controller = vtkMultiProcessController.GetGlobalController()
    return bool(controller and controller.GetNumberOfProcesses() > 1)


class Algorithm(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """The samples are on the last of `inputs` ports, and LINES after them. `take_xml` gives defaults and setters."""

    inputs, outputs, defaults = 1, ("vtkDataObject",), {}  # type: int, Tuple[str, ...], Dict[str, Any]

    def __init__(self) -> None:
        super().__init__(nInputPorts=self.inputs and self.inputs + len(LINES), nOutputPorts=len(self.outputs))
        self.options = dict(self.defaults, progress=self.report)
        self.task = _task.Task()
        self.warned: Tuple[Any, Set[str]] = (None, set())

    def report(self, share: float) -> bool:
        self.UpdateProgress(share)
        return not self.GetAbortExecute()

    def ProxySetSourceConnection(self, output: Any) -> None:
        self.SetInputConnection(1, output)

    def connected(self, first: int = 0) -> List[int]:
        return [port for port in range(first, self.GetNumberOfInputPorts()) if self.GetNumberOfInputConnections(port)]

    def start(self, samples: Any) -> filters.Execution:
        lines = {LINES[port - self.inputs]: self.GetInputDataObject(port, 0) for port in self.connected(self.inputs)}
        return filters.Execution(samples, dict(self.options, **lines), self.task, isinstance(self, CrossValidation))

    def FillInputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkAlgorithm.INPUT_IS_OPTIONAL(), int(port >= self.inputs))
        info.Set(vtkAlgorithm.INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject")
        return 1

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), self.outputs[port])
        return 1

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        if self.outputs[0] == "vtkDataObject":
            model, output = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(outputs)
            if model is not None and (output is None or output.GetClassName() != model.GetClassName()):
                outputs.GetInformationObject(0).Set(vtkDataObject.DATA_OBJECT(), model.NewInstance())
        return 1

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        """The outputs have the times of all inputs."""
        given = [inputs[port].GetInformationObject(0) for port in self.connected()]
        steps = sorted({time for info in given for time in info.Get(Pipeline.TIME_STEPS()) or ()})
        ends = steps + [time for info in given for time in info.Get(Pipeline.TIME_RANGE()) or ()]
        for port in range(len(self.outputs) if ends else 0):
            info = outputs.GetInformationObject(port)
            info.Set(Pipeline.TIME_STEPS(), steps, len(steps)) if steps else info.Remove(Pipeline.TIME_STEPS())
            info.Set(Pipeline.TIME_RANGE(), [min(ends), max(ends)], 2)
        return 1

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        for port in self.connected(max(0, self.inputs - 1)):
            samples = inputs[port].GetInformationObject(0)
            samples.Remove(Pipeline.UPDATE_EXTENT())
            if samples.Has(Pipeline.WHOLE_EXTENT()):
                samples.Set(Pipeline.UPDATE_EXTENT(), samples.Get(Pipeline.WHOLE_EXTENT()), 6)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        results = [vtkDataObject.GetData(outputs, port) for port in range(len(self.outputs))]
        try:
            if inputs and on_several_ranks():
                raise ValueError("The portable plugin runs on one rank. Under MPI, load the compiled plugin.")
            self.warn(self.execute(*(vtkDataObject.GetData(port) for port in inputs[:self.inputs]), *results))
        except (ValueError, MemoryError, _library.Cancelled) as error:
            for result in results:
                result.Initialize()
            if not isinstance(error, _library.Cancelled):
                say("ERROR", str(error))
        return 1

    def warn(self, notes: List[str]) -> None:
        """Once for the same inputs and cause."""
        stamp = [self.GetInputExecutive(port, 0).GetPipelineMTime() for port in self.connected()]
        stamp = stamp or self.options["FileName"]
        said = self.warned[1] if stamp == self.warned[0] else set()
        causes = {_library.ask("cause", _library.encode(note)).texts("cause")[0]: note for note in notes}
        if set(causes) - said:
            say("Warning", " ".join(note for cause, note in causes.items() if cause not in said))
        self.warned = stamp, said | set(causes)

    def execute(self, *data: Any) -> List[str]:
        execution = self.start(data[self.inputs - 1])
        self.work(execution, *data[:self.inputs - 1], *data[self.inputs:])
        return execution.notes


class ResampleWithDataset(Algorithm):
    inputs, work = 2, staticmethod(filters.resample_with_dataset)


class Coordinates(Algorithm):
    inputs, outputs, work = 2, ("vtkPolyData",), staticmethod(filters.coordinates)


class Tessellation(Algorithm):
    outputs, work = ("vtkUnstructuredGrid",) * 2, staticmethod(filters.tessellation)


class Derivatives(Algorithm):
    work = staticmethod(filters.derivatives)


class CrossValidation(Algorithm):
    outputs, work = ("vtkDataObject", "vtkTable"), staticmethod(filters.cross_validation)


class ResampleToImage(Algorithm):
    outputs = ("vtkImageData",)
    announced: List[List[Any]] = []

    def plan(self, samples: Any) -> Tuple[filters.Execution, List[List[Any]]]:
        execution = self.start(samples)
        placed = execution.plan(_task.IMAGE)
        extent = [bound for size in placed.numbers("dimensions", int).tolist() for bound in (0, size - 1)]
        return execution, [extent, placed.numbers("origin").tolist(), placed.numbers("spacing").tolist(),
                           placed.numbers("axes").reshape(3, 3).T.ravel().tolist()]

    def announce(self, layout: List[List[Any]]) -> None:
        keys = Pipeline.WHOLE_EXTENT(), vtkDataObject.ORIGIN(), vtkDataObject.SPACING(), vtkDataObject.DIRECTION()
        for key, numbers in zip(keys, layout):
            self.GetOutputInformation(0).Set(key, numbers, len(numbers))

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Writers and image filters plan by the extent, which depends on the samples. So they are fetched now."""
        self.announced, info = [[0] * 6], outputs.GetInformationObject(0)
        try:
            if not on_several_ranks():
                self.RequestUpdateExtent(request, inputs, outputs)
                for port in self.connected():
                    self.GetInputAlgorithm(port, 0).Update(self.GetInputConnection(port, 0).GetIndex())
                execution, self.announced = self.plan(vtkDataObject.GetData(inputs[0]))
                scalars = arrays.scalars_among([
                    column.like(field[:0] if classes is None else column.values[:0])
                    for (column, classes), field in zip(execution.fields, self.task.fields)])
                array = (scalars or arrays.Column("", np.zeros(0))).to_vtk()
                vtkDataObject.SetPointDataActiveScalarInfo(info, array.GetDataType(), array.GetNumberOfComponents())
        except (ValueError, MemoryError, _library.Cancelled):
            pass  # the execution meets the same fault, and reports it
        self.announce(self.announced)
        info.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        return super().RequestInformation(request, inputs, outputs)

    def execute(self, *data: Any) -> List[str]:
        (execution, layout), image, info = self.plan(data[0]), data[1], self.GetOutputInformation(0)
        extent = whole = layout[0]
        if layout != self.announced:
            execution.notes.append("The image moves in time. With the portable plugin, filters that need an image "
                                   "keep the first step's place and size. Set SamplingBounds if any follows.")
        elif info.Has(Pipeline.UPDATE_EXTENT()):
            extent = [(min if index % 2 else max)(pair) for index, pair in
                      enumerate(zip(whole, info.Get(Pipeline.UPDATE_EXTENT())))]
        image.Initialize()
        for setter, numbers in zip((image.SetExtent, image.SetOrigin, image.SetSpacing, image.SetDirectionMatrix),
                                   (extent, *layout[1:])):
            setter(numbers)
        filters.resample_to_image(execution, image, extent == whole)
        return execution.notes


class Reader(Algorithm):
    inputs, outputs = 0, ("vtkPolyData",)

    def files(self) -> List[str]:
        return [name or "" for name in self.options.get("FileName") or [""]]

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        info, count = outputs.GetInformationObject(0), len(self.files())
        for key, times in ((Pipeline.TIME_STEPS(), range(count)), (Pipeline.TIME_RANGE(), (0, count - 1))):
            info.Set(key, list(times), len(times)) if count > 1 else info.Remove(key)
        return 1

    def execute(self, *data: Any) -> List[str]:
        time = self.GetOutputInformation(0).Get(Pipeline.UPDATE_TIME_STEP())
        return tables.read(self.files()[int(np.clip(time + 1e-9, 0, len(self.files()) - 1))], self.options, data[0])


def method_for(name: str, command: str) -> Callable[..., Any]:
    """What ParaView calls for a property."""
    def change(self: Any, *values: Any) -> Optional[List[str]]:
        options = self.options
        if name.endswith("Choices"):
            return tables.column_choices(self.files()[0], options, "XYZ".index(name[0]))
        if command.startswith(("Clear", "Remove", "Add")):
            options[name] = [*options.get(name, ()), *values] if values else []
        elif name == "WeightArray":
            options[name] = values[4]
            self.SetInputArrayToProcess(0, self.inputs - 1, 0, int(values[3]), values[4] or "")
        elif name.startswith("Box"):
            if values[0] == 1e300:
                return None
            low, high = np.reshape(options["SamplingBounds"], (3, 2)).T
            options["SamplingBounds"] = np.ravel([values, values + high - low] if name == "BoxCorner"
                                                 else [low, low + values], "F")
        else:
            options[name] = values if len(values) > 1 else "" if values[0] is None else values[0]
        self.Modified()
        return None
    return change


def take_xml(kind: Any) -> None:
    """Fits the compiled plugin's XML to a Python class, and the class to it."""
    root = ElementTree.parse(PACKAGE / "xml" / f"{kind.__name__}.xml").getroot()
    proxy = root[0][0]
    proxy.attrib.update({"class": f"{__name__}.{kind.__name__}", "si_class": "vtkSIPythonSourceProxy"})
    kind.defaults = {}
    for element in list(proxy):
        name = element.get("name", "")
        if element.get("panel_widget") == "InteractiveBox":
            proxy.remove(element)
        elif name == "SourceDataArrays":  # with no port of its own, it stays a script's first argument
            element.set("command", "ProxySetSourceConnection")
        elif element.tag == "InputProperty":
            port = kind.inputs + LINES.index(name) if name in LINES else 0
            element.attrib.update(command="SetInputConnection", port_index=str(port))
        elif element.tag.startswith("NaturalNeighbor"):
            del element.attrib["si_class"]
            element.tag = "DoubleVectorProperty" if "Box" in element.tag else "StringVectorProperty"
            if name.startswith("Box"):  # for scripts alone. ParaView sends only what differs from the default
                element.attrib.update(command="Set" + name, panel_visibility="never",
                                      default_values="1e300 0 0")
        for helper in element.findall("StringArrayHelper"):
            element.remove(helper)
        if element.tag.endswith("VectorProperty"):
            for key in {"command", "clean_command"} & set(element.attrib):
                setattr(kind, "Proxy" + element.attrib[key], method_for(name, element.attrib[key]))
                element.set(key, "Proxy" + element.attrib[key])
            default = element.get("default_values")
            if default is not None and name != "WeightArray" and not name.startswith("Box"):
                numbers = [] if "String" in element.tag else [int(word) for word in default.split()]
                kind.defaults[name] = default if not numbers else numbers if numbers[1:] else numbers[0]
    for hint in proxy.iter("ShowInMenu"):
        del hint.attrib["icon"]
    kind._pvsm_proxy_xml = ElementTree.tostring(root, "unicode")


def accept_numbers_as_text() -> None:
    """ParaView's Python hands a value to a property of text as it is, but scripts give -999 and column numbers."""
    kind = importlib.import_module("paraview.servermanager").VectorProperty
    usual = kind.ConvertValue

    def convert(self: Any, value: Any) -> Any:
        ours = self.SMProperty.IsA("vtkSMStringVectorProperty") and "ScatteredPoints" in self.Proxy.GetXMLName()
        return str(value) if ours and hasattr(value, "__float__") else usual(self, value)
    kind.ConvertValue = convert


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
    for name in sorted(path.stem for path in (PACKAGE / "xml").glob("*.xml")):
        take_xml(globals()[name])
    if "paraview.servermanager" in sys.modules:
        accept_numbers_as_text()
