# SPDX-License-Identifier: GPL-3.0-or-later
"""Points and values for tests."""
import pathlib
import sys

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "Common"))
from support import franke, mpi_environment  # noqa: E402, F401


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


def lines_of(runs, **arrays):
    """Lines through runs of points with two or three coordinates."""
    runs = [np.c_[run, np.zeros(len(run))][:, :3] for run in runs]
    data, first = cloud(np.vstack(runs), **arrays), 0
    data.Allocate()
    for run in runs:
        data.InsertNextCell(4, len(run), range(first, first + len(run)))  # VTK_POLY_LINE
        first += len(run)
    return data
