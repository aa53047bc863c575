# SPDX-License-Identifier: GPL-3.0-or-later
"""What runs inside the pipeline, on every rank: sources of pieces, and a sink that saves them."""
import gc
import pickle

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from clouds import add_array, boxed_points, cloud, franke, random_points, sphere_points

gc.freeze()  # each programmable filter collects garbage, and would go through all of ParaView's modules


def rank_and_size():
    controller = vtkMultiProcessController.GetGlobalController()
    return controller.GetLocalProcessId(), controller.GetNumberOfProcesses()


def samples(kind):
    points = {"plane": lambda: boxed_points(1600), "volume": lambda: boxed_points(900, 3),
              "oblique": lambda: random_points(2000) @ np.array([[0.6, 0, 0.8], [0, 1, 0], [0, 0, 0]]),
              "sphere": lambda: sphere_points(400) / 2, "line": lambda: random_points(50, 1),
              "few": lambda: random_points(150), "queries": lambda: random_points(300, 3, 2, -0.1, 1.1)}[kind]()
    if kind in ("plane", "volume"):
        points = points[np.hypot(points[:, 0] - 0.5, points[:, 1] - 0.5) > 0.25]
        points = np.vstack([points, points[::7]])
    noise = np.random.default_rng(3).random(len(points))
    return points, dict(v=franke(points) + 0.01 * noise, w=0.001 * noise, id=np.arange(len(points), dtype=np.int32),
                        gappy=np.where(points[:, 0] < 0.3, np.nan, noise).astype(np.float32))


def produce(kind, output):
    """Rows in their order, in unequal parts. Of three ranks or more, the first has nothing."""
    points, arrays = samples(kind)
    rank, size = rank_and_size()
    ends = {1: [0, 1], 2: [0, 0.3, 1], 3: [0, 0, 0.6, 1], 4: [0, 0, 0.2, 0.9, 1]}[size]
    own = slice(*(round(len(points) * end) for end in ends[rank:rank + 2]))
    if len(points[own]) > 0:
        output.ShallowCopy(cloud(points[own], **{name: values[own] for name, values in arrays.items()}))
        rock = vtkStringArray()
        rock.SetName("rock")
        for value in arrays["w"][own]:
            rock.InsertNextValue("granite" if value > 0.0005 else "shale")
        output.GetPointData().AddArray(rock)


def spoil(output):
    """On the last rank, an array is too short."""
    rank, size = rank_and_size()
    if rank == size - 1:
        add_array(output.GetPointData(), "v", np.zeros(2))


def ask_for_ghosts(sink):
    sink.GetInputInformation(0, 0).Set(sink.GetExecutive().UPDATE_NUMBER_OF_GHOST_LEVELS(), 1)


def tell_ghosts(sink):
    """A point for each rank, which is at the origin if that has its ghost cells."""
    right = sink.GetInputDataObject(0, 0).HasAnyGhostCells() == (rank_and_size()[1] > 1)
    sink.GetOutputDataObject(0).ShallowCopy(cloud(np.full((1, 3), 0.0 if right else 1.0)))


OBSERVED = []  # Python would else collect an algorithm's observers, while VTK still calls them


def abort_once(sink, done=[]):
    algorithm = sink.GetInputAlgorithm().GetInputAlgorithm()  # past ParaView's own step between filters
    OBSERVED.append(algorithm)

    def abort(*_):
        if not done:
            done.append(algorithm.SetAbortExecuteAndUpdateTime())
    rank, size = rank_and_size()
    if rank == size - 1:
        algorithm.AddObserver("ProgressEvent", lambda *_: abort() if algorithm.GetProgress() > 0 else None)
    algorithm.AddObserver("EndEvent", lambda *_: algorithm.SetAbortExecute(0) if algorithm.GetAbortExecute() else None)


def columns(attributes):
    found = {}
    for array in map(attributes.GetAbstractArray, range(attributes.GetNumberOfArrays())):
        found[array.GetName()] = (vtk_to_numpy(array).copy() if array.IsNumeric() else
                                  np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())]))
    return found


def save(data, path):
    """Writes a table for each leaf that has anything: its rows, its cells if it has cell arrays, or its points."""
    tables = []
    for leaf in leaves(data):
        if leaf.IsA("vtkTable"):
            tables.append(columns(leaf.GetRowData()))
        elif leaf.GetCellData().HasArray("SampleId"):
            tables.append(columns(leaf.GetCellData()))
        else:
            places = [leaf.GetPoint(i) for i in range(leaf.GetNumberOfPoints())]
            tables.append(dict(columns(leaf.GetPointData()), place=np.array(places)))
    with open(f"{path}.{rank_and_size()[0]}", "wb") as file:
        pickle.dump([table for table in tables if any(len(column) for column in table.values())], file)


def leaves(data):
    if not isinstance(data, vtkCompositeDataSet):
        yield data
        return
    iterator = data.NewIterator()
    iterator.InitTraversal()
    while not iterator.IsDoneWithTraversal():
        yield iterator.GetCurrentDataObject()
        iterator.GoToNextItem()
