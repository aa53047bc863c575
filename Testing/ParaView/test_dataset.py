# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural Neighbor Resample With Dataset: destinations, arrays and unclean samples."""
import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdTypeArray, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

from clouds import add_array, boxed_points, cloud, linear, random_points
from helpers import cell_values, names, output, points_of, resample, source, values

POINTS = boxed_points(100)


def turned_image():
    image = vtkImageData()
    image.SetExtent(-7, 12, 3, 20, 2, 2)
    image.SetOrigin(0.5, 0.3, 0)
    image.SetSpacing(0.01, 0.02, 1)
    image.SetDirectionMatrix(Rotation.from_rotvec([0, 0, 0.5]).as_matrix().ravel())
    return image


def rectilinear_grid():
    grid = vtkRectilinearGrid()
    grid.SetDimensions(3, 2, 1)
    grid.SetXCoordinates(numpy_to_vtk(np.array([0, 0.3, 1.0]), deep=True))
    grid.SetYCoordinates(numpy_to_vtk(np.array([0.1, 1.0]), deep=True))
    grid.SetZCoordinates(numpy_to_vtk(np.array([0.0]), deep=True))
    return grid


def triangles():
    cutter = vtkDataSetTriangleFilter()
    cutter.SetInputData(rectilinear_grid())
    cutter.Update()
    return cutter.GetOutput()


@pytest.mark.parametrize("make", [turned_image, rectilinear_grid, triangles, lambda: cloud(random_points(50, seed=2))])
def test_any_dataset_is_a_destination(make):
    destination = make()
    result = resample(source(POINTS, v=linear(POINTS)), destination)
    assert result.GetClassName() == destination.GetClassName()
    assert result.GetNumberOfCells() == destination.GetNumberOfCells()
    np.testing.assert_allclose(values(result, "v"), linear(points_of(destination) * [1, 1, 0]), atol=1e-11)


def test_an_empty_destination_gives_an_empty_output():
    assert resample(source(POINTS, v=linear(POINTS)), np.zeros((0, 3))).GetNumberOfPoints() == 0


def test_types_names_and_roles():
    samples = cloud(POINTS, single=linear(POINTS).astype("f4"), whole=np.arange(104, dtype="i2"), flow=POINTS * 2)
    data = samples.GetPointData()
    data.GetArray("flow").SetComponentName(1, "north")
    data.SetActiveVectors("flow")
    data.SetActiveScalars("whole")
    for array, name in [(vtkStringArray(), "text"), (vtkIdTypeArray(), "ids")]:
        array.SetName(name)
        array.SetNumberOfValues(104)
        data.AddArray(array)
    queries = random_points(10, seed=3)
    result = resample(source(samples), queries)
    data = result.GetPointData()
    assert names(data) == {"single", "whole", "flow", "vtkValidPointMask"}
    assert [values(result, name).dtype for name in ("single", "whole")] == [np.float32, np.float64]
    assert (data.GetScalars().GetName(), data.GetVectors().GetName()) == ("whole", "flow")
    assert data.GetArray("flow").GetComponentName(1) == "north"
    np.testing.assert_allclose(values(result, "flow"), queries * 2, atol=1e-11)
    chosen = resample(source(samples), queries, PointArrays=["flow"])
    assert names(chosen.GetPointData()) == {"flow", "vtkValidPointMask"}


def test_passing_arrays_leaves_the_destination_alone():
    destination = rectilinear_grid()
    add_array(destination.GetPointData(), "v", np.zeros(6))
    add_array(destination.GetPointData(), "own", np.zeros(6))
    add_array(destination.GetPointData(), "vtkGhostType", np.array([1, 0, 0, 0, 0, 0], "u1"))
    add_array(destination.GetCellData(), "cells", np.zeros(2))
    add_array(destination.GetFieldData(), "note", np.zeros(1))
    samples = source(POINTS * 0.5, v=np.ones(104))
    plain = resample(samples, destination)
    assert names(plain.GetPointData()) == {"v", "vtkValidPointMask", "vtkGhostType"}
    assert (names(plain.GetCellData()), names(plain.GetFieldData())) == (set(), {"note", "NaturalNeighborDomain"})
    full = resample(samples, destination, PassPointArrays=1, PassCellArrays=1, PassFieldArrays=0,
                    MarkBlankPointsAndCells=1)
    assert "own" in names(full.GetPointData()) and values(full, "v")[0] == 1
    assert list(values(full, "vtkGhostType")) == [1, 0, 2, 2, 2, 2]
    assert list(cell_values(full, "vtkGhostType")) == [32, 32] and "cells" in names(full.GetCellData())
    assert names(full.GetFieldData()) == {"NaturalNeighborDomain"}
    assert not values(destination, "v").any() and values(destination, "vtkGhostType").sum() == 1
    assert names(destination.GetFieldData()) == {"note"}


def test_one_warning_counts_all_that_is_unclean(messages):
    points = np.vstack([POINTS, POINTS[10], [np.nan, 0, 0]])
    whole, holed = linear(points), linear(points)
    whole[104] += 2
    holed[[20, 21, 22]] = np.nan
    result = resample(source(points, whole=whole, holed=holed), POINTS[[10, 20]], Duplicates="Maximum")
    messages.one("Warning", "1 sample left out for a coordinate", "3 samples left out", "2 samples merged")
    np.testing.assert_allclose(values(result, "whole"), whole[[104, 20]])
    np.testing.assert_allclose(values(result, "holed"), linear(POINTS[[10, 20]]))


def test_ghost_duplicates_and_hidden_points_are_no_samples():
    data, ghosts = linear(POINTS), np.zeros(104, "u1")
    data[[5, 6]], ghosts[[5, 6]] = 1e6, [1, 2]
    result = resample(source(POINTS, v=data, vtkGhostType=ghosts), POINTS)
    np.testing.assert_allclose(values(result, "v"), linear(POINTS), atol=1e-11)


def test_an_input_array_named_elevation_wins():
    points = POINTS + np.outer(POINTS[:, 0] ** 2, [0, 0, 1])
    result = resample(source(points, Elevation=np.full(104, 7.0)), POINTS, Domain="XY Plane")
    assert set(values(result, "Elevation")) == {7}


def test_float_points_of_a_turned_plane_give_what_a_level_one_gives():
    def refined(rotation):
        def plane(resolution):
            flat = simple.Plane(XResolution=resolution, YResolution=resolution)
            turned = simple.Transform(Input=simple.Calculator(Input=flat, Function="abs(coordsX) * coordsY"))
            turned.Transform.Rotate = rotation
            return turned
        return values(output(simple.NaturalNeighborResampleWithDataset(
            SourceDataArrays=plane(10), DestinationMesh=plane(40))), "Result")

    np.testing.assert_allclose(refined([20, 30, 40]), refined([0, 0, 0]), atol=1e-6, equal_nan=False)
