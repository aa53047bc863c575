# SPDX-License-Identifier: GPL-3.0-or-later
"""Resample To Image, whose extent depends on its samples, and so may change in time."""
import re
from typing import Any, List, NamedTuple, Optional, Sequence

import numpy as np
from vtkmodules.vtkCommonCore import vtkCollection, vtkInformation
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm, vtkExecutive, vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _library, _task
from .._datasets import arrays, filters
from .algorithms import Algorithm, on_several_ranks

LAYOUT = Pipeline.WHOLE_EXTENT(), vtkDataObject.ORIGIN(), vtkDataObject.SPACING(), vtkDataObject.DIRECTION()


class Plan(NamedTuple):
    stamp: List[Any]
    execution: filters.Execution
    layout: List[List[Any]]


def consumers_of(output: Any) -> List[Any]:
    """The executives that read an output. Python can reach them only through their printed addresses."""
    line = re.search(r"(?m)^\s*CONSUMERS: (.*)", str(output))
    return [vtkExecutive(f"_{int(address, 16):016x}_p_vtkExecutive")
            for address in re.findall(r"\((\w+)\) port", line[1] if line else "")]


def refresh_downstream(output: Any, before: Optional[Sequence[int]]) -> None:
    """Has the filters after an output take its information anew, as the pipeline would only after a change."""
    whole, asked = output.Get(Pipeline.WHOLE_EXTENT()), output.Get(Pipeline.UPDATE_EXTENT())
    # A request for all, or for what is no longer there, becomes one for all that there is now.
    if whole and (not asked or asked == before or np.any(np.subtract(asked, whole) * ([1, -1] * 3) < 0)):
        output.Set(Pipeline.UPDATE_EXTENT(), whole, 6)
    output.Remove(Pipeline.COMBINED_UPDATE_EXTENT())
    request = vtkInformation()
    request.Set(Pipeline.REQUEST_INFORMATION())
    for consumer in consumers_of(output):
        results = [consumer.GetOutputInformation(port) for port in range(consumer.GetNumberOfOutputPorts())]
        # One that has never been asked will be, and one that plans by the samples' time does so itself.
        if not results or not results[0].Has(Pipeline.WHOLE_EXTENT()) or isinstance(
                consumer.GetAlgorithm(), ResampleToImage):
            continue
        extents, inputs = [result.Get(Pipeline.WHOLE_EXTENT()) for result in results], vtkCollection()
        for port in range(consumer.GetNumberOfInputPorts()):
            inputs.AddItem(consumer.GetInputInformation(port))
        for result in results:
            for key in (*LAYOUT, vtkDataObject.POINT_DATA_VECTOR()):
                result.CopyEntry(consumer.GetInputInformation(0, 0), key, 1)
        vtkAlgorithm.ProcessRequest(consumer.GetAlgorithm(), request, inputs, consumer.GetOutputInformation())
        for result, extent in zip(results, extents):
            refresh_downstream(result, extent)


class ResampleToImage(Algorithm):
    outputs, resamples = ("vtkImageData",), True
    planned: Optional[Plan] = None
    planned_time: Optional[float] = None

    def stamp(self) -> List[Any]:
        inputs = [self.GetInputDataObject(port, 0) for port in self.connected()]
        return [self.GetMTime(), *((data.GetMTime(), data.GetUpdateTime()) for data in inputs)]

    def plan(self) -> Plan:
        execution = self.start(self.GetInputDataObject(0, 0))
        placed = execution.plan(_task.IMAGE)
        extent = [bound for size in placed.numbers("dimensions", int).tolist() for bound in (0, size - 1)]
        return Plan(self.stamp(), execution, [extent, placed.numbers("origin").tolist(),
                                              placed.numbers("spacing").tolist(),
                                              placed.numbers("axes").reshape(3, 3).T.ravel().tolist()])

    def announce(self, plan: Optional[Plan]) -> bool:
        """Tells whether the image differs from that announced before."""
        info, layout = self.GetOutputInformation(0), plan.layout if plan else [[0] * 6]
        before = [list(info.Get(key) or ()) for key in LAYOUT]
        for key, numbers in zip(LAYOUT, layout):
            info.Set(key, numbers, len(numbers))
        scalars = plan and arrays.scalars_among(plan.execution.results())
        array = (scalars or arrays.Column("", np.zeros(0))).to_vtk()
        vtkDataObject.SetPointDataActiveScalarInfo(info, array.GetDataType(), array.GetNumberOfComponents())
        return before[:len(layout)] != layout

    def foresee(self, inputs: Any) -> bool:
        """Writers and image filters plan by the extent, which depends on the samples. So they are fetched now."""
        self.planned = None
        try:
            if not on_several_ranks():
                self.RequestUpdateExtent(None, inputs, None)
                for port in self.connected():
                    self.GetInputAlgorithm(port, 0).Update(self.GetInputConnection(port, 0).GetIndex())
                self.planned_time = time_of(inputs[0].GetInformationObject(0))
                self.planned = self.plan()
        except (ValueError, MemoryError, _library.Cancelled):
            pass  # the execution meets the same fault, and reports it
        return self.announce(self.planned)

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        super().RequestInformation(request, inputs, outputs)
        info = outputs.GetInformationObject(0)
        info.Set(vtkAlgorithm.CAN_PRODUCE_SUB_EXTENT(), 1)
        if info.Has(Pipeline.TIME_RANGE()):
            info.Set(Pipeline.TIME_DEPENDENT_INFORMATION(), 1)
            for given in (inputs[port].GetInformationObject(0) for port in self.connected()):
                if time_of(given) is None:  # the first is the likeliest to be asked for
                    given.Set(Pipeline.UPDATE_TIME_STEP(), info.Get(Pipeline.TIME_RANGE())[0])
        self.foresee(inputs)
        return 1

    def ProcessRequest(self, request: Any, inputs: Any, outputs: Any) -> int:
        if not request.Has(Pipeline.REQUEST_TIME_DEPENDENT_INFORMATION()):
            return int(super().ProcessRequest(request, inputs, outputs))
        info = outputs.GetInformationObject(0)
        if time_of(info) not in (None, self.planned_time):
            for port in self.connected():
                inputs[port].GetInformationObject(0).Set(Pipeline.UPDATE_TIME_STEP(), time_of(info))
            before = info.Get(Pipeline.WHOLE_EXTENT())
            if self.foresee(inputs):
                refresh_downstream(info, before)
        return 1

    def execute(self, *data: Any) -> List[str]:
        image, info = data[1], self.GetOutputInformation(0)
        plan, self.planned = self.planned, None
        if not plan or plan.stamp != self.stamp():
            plan, self.planned_time = self.plan(), time_of(info)
        whole, before = plan.layout[0], info.Get(Pipeline.WHOLE_EXTENT())
        # Some filters ask for another time than they were asked for, and say so only now.
        if self.announce(plan):
            info.Set(Pipeline.UPDATE_EXTENT(), before, 6)
            refresh_downstream(info, before)
            if info.Has(vtkDataObject.ALL_PIECES_EXTENT()):
                info.Set(vtkDataObject.ALL_PIECES_EXTENT(), whole, 6)
        extent = [(min if index % 2 else max)(pair)
                  for index, pair in enumerate(zip(whole, info.Get(Pipeline.UPDATE_EXTENT()) or whole))]
        image.Initialize()
        for setter, numbers in zip((image.SetExtent, image.SetOrigin, image.SetSpacing, image.SetDirectionMatrix),
                                   (extent, *plan.layout[1:])):
            setter(numbers)
        filters.resample_to_image(plan.execution, image, whole)
        return plan.execution.notes


def time_of(info: Any) -> Optional[float]:
    return float(info.Get(Pipeline.UPDATE_TIME_STEP())) if info.Has(Pipeline.UPDATE_TIME_STEP()) else None
