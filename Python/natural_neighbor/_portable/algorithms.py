# SPDX-License-Identifier: GPL-3.0-or-later
"""The filters and the reader, as algorithms of VTK's pipeline."""
from typing import Any, Dict, List, Set, Tuple

import numpy as np
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from .. import _library, _task
from .._datasets import filters, gaps, tables
from .._datasets.execution import samples_or

LINES = ["Boundary", "Faults", "Breaklines"]
LISTS = ["PointArrays", "CellArrays"]  # unset, they mean all


def say(kind: str, text: str) -> None:
    window = vtkOutputWindow.GetInstance()
    (window.DisplayErrorText if kind == "ERROR" else window.DisplayWarningText)(f"{kind}: Natural Neighbor: {text}\n")


def on_several_ranks() -> bool:
    controller = vtkMultiProcessController.GetGlobalController()
    return bool(controller and controller.GetNumberOfProcesses() > 1)


class Algorithm(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """The samples are on the last of `inputs` ports, and LINES after them. `take_xml` gives defaults and setters."""

    inputs, outputs, defaults = 1, ("vtkDataObject",), {}  # type: int, Tuple[str, ...], Dict[str, Any]
    resamples = False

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

    def ProxyGetEmptiedLists(self) -> List[str]:
        return ["", *(name for name in LISTS if self.options.get(name) == [])]

    def connected(self, first: int = 0) -> List[int]:
        return [port for port in range(first, self.GetNumberOfInputPorts()) if self.GetNumberOfInputConnections(port)]

    def lines(self) -> Dict[str, Any]:
        return {LINES[port - self.inputs]: self.GetInputDataObject(port, 0) for port in self.connected(self.inputs)}

    def start(self, samples: Any) -> filters.Execution:
        lines = self.lines()
        samples = samples_or(samples, lines.get("Breaklines")) if self.resamples else samples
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
    inputs, work, resamples = 2, staticmethod(filters.resample_with_dataset), True


class Coordinates(Algorithm):
    inputs, outputs, work = 2, ("vtkPolyData",), staticmethod(filters.coordinates)


class Tessellation(Algorithm):
    outputs, work = ("vtkUnstructuredGrid",) * 2, staticmethod(filters.tessellation)


class Derivatives(Algorithm):
    work = staticmethod(filters.derivatives)


class FillGaps(Algorithm):
    def execute(self, *data: Any) -> List[str]:
        return gaps.fill_gaps(data[0], dict(self.options, **self.lines()), self.task, data[1])


class CrossValidation(Algorithm):
    outputs, work = ("vtkDataObject", "vtkTable"), staticmethod(filters.cross_validation)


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
