# SPDX-License-Identifier: GPL-3.0-or-later
"""Between NumPy and ParaView's pipeline."""
import os
import pathlib

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

ROOT = pathlib.Path(__file__).resolve().parents[2]


def random_points(count, dimension=2, seed=1, low=0.0, high=1.0):
    points = np.zeros((count, 3))
    points[:, :dimension] = np.random.default_rng(seed).uniform(low, high, (count, dimension))
    return points


def boxed_points(count, dimension=2, seed=1):
    """Random points, and the corners of the unit square or cube."""
    corners = [[i & 1, i >> 1 & 1, i >> 2] for i in range(2 ** dimension)]
    return np.vstack([corners, random_points(count, dimension, seed)])


def sphere_points(count, seed=1):
    points = np.random.default_rng(seed).normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1)[:, None]


def linear(points):
    return 1 + points @ [2.0, -3.0, 0.5]


def franke(points):
    x, y = 9 * points[:, 0], 9 * points[:, 1]
    return (0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4) + 0.75 * np.exp(-(x + 1) ** 2 / 49 - (y + 1) / 10)
            + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4) - 0.2 * np.exp(-(x - 4) ** 2 - (y - 7) ** 2))


def add_array(attributes, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)
    return array


def cloud(points, **arrays):
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(points), deep=True))
    for name, values in arrays.items():
        add_array(data.GetPointData(), name, values)
    return data


def source(data, **arrays):
    """A pipeline source of a dataset, or of points with arrays."""
    producer = simple.TrivialProducer()
    producer.GetClientSideObject().SetOutput(cloud(data, **arrays) if isinstance(data, np.ndarray) else data)
    return producer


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
