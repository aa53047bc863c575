# SPDX-License-Identifier: GPL-3.0-or-later
"""Between NumPy and ParaView's pipeline."""
import os
import pathlib

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkMultiBlockDataSet
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet

from clouds import cloud

ROOT = pathlib.Path(__file__).resolve().parents[2]
PORTABLE = os.environ["NN_PLUGIN"].endswith(".py")


def source(data, **arrays):
    """A pipeline source of a dataset, or of points with arrays."""
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(cloud(data, **arrays) if isinstance(data, np.ndarray) else data)
    return producer


def multiblock(*blocks):
    tree = vtkMultiBlockDataSet()
    for index, block in enumerate(blocks):
        tree.SetBlock(index, block)
        tree.GetMetaData(index).Set(vtkCompositeDataSet.NAME(), f"part {index}")
    return tree


def timed(script, steps=(0, 1, 2)):
    """A source whose script sets `data` from the time `t`."""
    return simple.ProgrammableSource(ScriptRequestInformation=f"""
info, pipeline = self.GetOutputInformation(0), self.GetExecutive()
info.Set(pipeline.TIME_STEPS(), {list(map(float, steps))}, {len(steps)})
info.Set(pipeline.TIME_RANGE(), [{steps[0]}, {steps[-1]}], 2)""", Script=f"""
from clouds import boxed_points, cloud, linear, random_points
t = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP())
{script}
self.GetOutput().ShallowCopy(data)""")


def output(proxy, port=0, time=None):
    proxy.UpdatePipeline(time)
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def values(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name)).copy()


def cell_values(data, name):
    return vtk_to_numpy(data.GetCellData().GetArray(name)).copy()


def names(attributes):
    return {attributes.GetAbstractArray(i).GetName() for i in range(attributes.GetNumberOfArrays())}


def points_of(data):
    if data.IsA("vtkImageData"):
        converter = vtkImageDataToPointSet()
        converter.SetInputData(data)
        converter.Update()
        return vtk_to_numpy(converter.GetOutput().GetPoints().GetData()).copy()
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def domain_of(data):
    return data.GetFieldData().GetAbstractArray("NaturalNeighborDomain").GetValue(0)


def resample(samples, destination, **properties):
    return output(simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=samples, DestinationMesh=source(destination), **properties))


def to_image(samples, **properties):
    return output(simple.NaturalNeighborResampleToImage(Input=samples, **properties))


def data_path(name):
    if not os.environ.get("NN_DATA_DIR"):
        pytest.skip("NN_DATA_DIR is not set")
    return os.path.join(os.environ["NN_DATA_DIR"], name)


def read_data(name):
    return np.genfromtxt(data_path(name), delimiter=",", names=True)
