# SPDX-License-Identifier: GPL-3.0-or-later
"""nn.resample and the portable plugin's classes, with VTK alone. They run on several releases of it, and any warning
of Python's or of VTK's is an error."""
import os
import sys
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from vtkmodules import vtkCommonDataModel as model, vtkFiltersCore as core
from vtkmodules.util import numpy_support
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkPoints, vtkStringArray, vtkStringOutputWindow, vtkVersion
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter
from vtkmodules.vtkFiltersSources import vtkRandomHyperTreeGridSource, vtkSphereSource
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkImagingCore import vtkExtractVOI

import natural_neighbor as nn
from natural_neighbor import _task
from natural_neighbor._portable import algorithms, image, proxies

pytestmark = pytest.mark.filterwarnings("error")
CORNERS = np.indices((2, 2, 2)).reshape(3, -1).T
POINTS, SLOPE = np.r_[CORNERS, np.random.default_rng(1).random((200, 3))], [1, 2, 3]


@pytest.fixture(autouse=True)
def vtk_is_silent():
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    yield
    assert window.GetOutput() == ""


def vtk_to_numpy(array):
    with warnings.catch_warnings():  # that of VTK 9.5 does what NumPy 2.5 deprecates
        warnings.filterwarnings("ignore", "Setting the shape")
        return numpy_support.vtk_to_numpy(array)


def through(algorithm, *inputs):
    for port, data in enumerate(inputs):
        algorithm.SetInputDataObject(port, data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def new(kind, **options):
    proxies.take_xml(kind, __name__)
    made = kind()
    made.options.update(options)
    return made


def cloud(points, **arrays):
    data = model.vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(points, float), deep=True))
    for name, values in (arrays or dict(v=points @ SLOPE)).items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return data


def array_of(data, name, cells=False):
    return np.asarray(vtk_to_numpy(data.GetAttributes(int(cells)).GetArray(name)))


def dataset(kind, side):
    """It reaches past the unit cube."""
    data = model.vtkImageData()
    data.SetDimensions(side, side, side)
    data.SetOrigin(0.05, 0.05, 0.05)
    data.SetSpacing([1.2 / side] * 3)
    if kind == "rectilinear":
        data = model.vtkRectilinearGrid()
        data.SetDimensions(side, side, side)
        for axis in "XYZ":
            getattr(data, f"Set{axis}Coordinates")(numpy_to_vtk(np.linspace(0.1, 1.1, side) ** 2, deep=True))
    steps = dict(curvilinear=[vtkImageDataToPointSet], one_type=[core.vtkAppendFilter],
                 strips=[vtkDataSetSurfaceFilter, core.vtkTriangleFilter, core.vtkStripper])
    for step in steps.get(kind, ()):
        data = through(step(), data)
    return data


def test_it_is_the_release_that_was_meant():
    assert vtkVersion.GetVTKVersion().startswith(os.environ.get("NN_VTK", "9."))


KINDS = ["image", "rectilinear", "curvilinear", "one_type", "strips"]


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("kind", KINDS[:4])
def test_any_destination_and_its_blanks(kind, cells):
    given = dataset(kind, 9)
    found = nn.resample(cloud(POINTS), given, query_location=int(cells), mark_blank_points_and_cells=True)
    placed = through(core.vtkCellCenters(), given) if cells else given
    places = np.array([placed.GetPoint(index) for index in range(placed.GetNumberOfPoints())])
    inside = (places <= 1).all(axis=1)
    assert type(found) is type(given) and not inside.all()
    assert_allclose(array_of(found, "v", cells), np.where(inside, places @ SLOPE, np.nan), atol=1e-6)
    assert ((array_of(found, "vtkGhostType", cells) == 0) == inside).all()


@pytest.mark.parametrize("kind", KINDS)
def test_any_boundary(kind):
    queries = np.array([[0.5, 0.5, 0.5], [0.005, 0.5, 0.5]])
    assert_allclose(array_of(nn.resample(cloud(POINTS), cloud(queries), boundary=dataset(kind, 4)), "v"), [3, np.nan])


def test_a_surface_with_triangles_for_normals_and_text():
    source, mesh = vtkSphereSource(), vtkSphereSource()
    source.SetThetaResolution(40), source.SetPhiResolution(40), mesh.GenerateNormalsOff()
    samples, sides = cloud(vtk_to_numpy(through(source).GetPoints().GetData()).astype(float)), vtkStringArray()
    sides.SetName("side")
    for index in range(samples.GetNumberOfPoints()):
        sides.InsertNextValue("north" if samples.GetPoint(index)[2] > 0 else "süd")
    samples.GetPointData().AddArray(sides)
    found = nn.resample(samples, through(mesh), domain="surface", categorical_arrays=["side"])
    assert_allclose(array_of(found, "v"), vtk_to_numpy(found.GetPoints().GetData()) @ SLOPE, atol=0.01)
    assert [found.GetPointData().GetAbstractArray("side").GetValue(pole) for pole in (0, 1)] == ["north", "süd"]


def trees(levels):
    source = vtkRandomHyperTreeGridSource()
    source.SetDimensions(3, 3, 3), source.SetMaxDepth(levels), source.SetOutputBounds(0, 1, 0, 1, 0, 1)
    return through(source)


def test_a_hyper_tree_grid_has_values_at_all_its_nodes():
    found = nn.resample(cloud(POINTS), trees(3), query_location="cell_centers", mark_blank_points_and_cells=True)
    node, centre = model.vtkHyperTreeGridNonOrientedGeometryCursor(), [0.0] * 3
    for tree in range(8):
        found.InitializeNonOrientedGeometryCursor(node, tree)
        while True:
            node.GetPoint(centre)
            assert array_of(found, "v", True)[node.GetGlobalNodeIndex()] == pytest.approx(np.dot(centre, SLOPE))
            if node.IsLeaf():
                break
            node.ToChild(tree)
    again = nn.resample(found, cloud(np.array([[0.5, 0.4, 0.6]])), sample_location="cell_centers")
    assert_allclose(array_of(again, "v"), 3.1)


def test_the_filters_with_one_input():
    assert_allclose(array_of(through(new(algorithms.Derivatives), cloud(POINTS)), "v_Gradient"), [SLOPE] * 208)
    assert np.nanmax(abs(array_of(through(new(algorithms.CrossValidation), cloud(POINTS)), "v_Residual"))) < 1e-9
    found = through(new(image.ResampleToImage, SamplingDimensions=[3, 3, 3]), cloud(POINTS))
    assert_allclose(array_of(found, "v"), np.indices((3, 3, 3)).reshape(3, -1)[::-1].T / 2 @ SLOPE, atol=1e-9)


def test_the_filters_with_two_inputs():
    queries = cloud(POINTS[8:20] / 2)
    assert_allclose(array_of(through(new(algorithms.ResampleWithDataset), queries, cloud(POINTS)), "v"),
                    array_of(queries, "v"))
    assert array_of(through(new(algorithms.Coordinates), queries, cloud(POINTS)), "Coordinate", True).sum() == (
        pytest.approx(12))


def test_the_tessellation_fills_the_box_and_keeps_the_roles():
    samples, algorithm = cloud(POINTS, n=POINTS), new(algorithms.Tessellation)
    samples.GetPointData().SetActiveNormals("n")
    through(algorithm, samples)
    for port in (0, 1):
        mesh = algorithm.GetOutputDataObject(port)
        assert mesh.GetAttributes(port).GetNormals().GetName() == "n"
        assert abs(array_of(through(vtkCellSizeFilter(), mesh), "Volume", True)).sum() == pytest.approx(1, abs=1e-3)


def test_the_reader(tmp_path):
    (tmp_path / "table.csv").write_text("x,y,v,site\n0,0,1,a\n1,0,2,b\n")
    found = through(new(algorithms.Reader, FileName=[str(tmp_path / "table.csv")]))
    assert list(array_of(found, "v")) == [1, 2] and found.GetPointData().GetAbstractArray("site").GetValue(1) == "b"


class Moving(VTKPythonAlgorithmBase):
    def __init__(self):
        super().__init__(nInputPorts=0)

    def RequestInformation(self, request, inputs, outputs):
        outputs.GetInformationObject(0).Set(Pipeline.TIME_STEPS(), [0, 1, 2], 3)
        outputs.GetInformationObject(0).Set(Pipeline.TIME_RANGE(), [0, 2], 2)
        return 1

    def RequestData(self, request, inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        model.vtkPolyData.GetData(outputs).ShallowCopy(cloud(POINTS * (1 + time) + time))
        return 1


def test_an_image_is_planned_once_a_step_and_filters_follow_it(monkeypatch):
    plans, usual = [], _task.Task.plan
    monkeypatch.setattr(_task.Task, "plan", lambda *arguments: plans.append(1) or usual(*arguments))
    samples, grid, part = Moving(), new(image.ResampleToImage, CellSize=0.25), vtkExtractVOI()
    grid.SetInputConnection(samples.GetOutputPort())
    part.SetInputConnection(grid.GetOutputPort())
    part.SetVOI(1, 4, 0, 1, 0, 1)
    for count, time in enumerate((0, 2, 1)):
        part.UpdateTimeStep(time)
        assert part.GetOutput().GetBounds()[:2] == (time + 0.25, time + 1) and len(plans) == count + 1


def python_steps(work):
    """How many lines of the package's Python run."""
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        ours = "natural_neighbor" in frame.f_code.co_filename and frame.f_code.co_name not in (
            "_watch", "must_end", "report", "<lambda>")  # progress is told as time goes by
        count += ours
        return trace if ours else None

    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(None)
    return count


@pytest.mark.parametrize("kind", [*KINDS, "trees", "cells"])
def test_no_python_loop_runs_over_points_or_cells(kind):
    def steps(side):
        if kind == "cells":
            samples, algorithm = cloud(POINTS[:20 * side]), new(algorithms.Tessellation)
            return python_steps(lambda: through(algorithm, samples))
        samples, given = cloud(POINTS), trees(side // 2) if kind == "trees" else dataset(kind, side)
        options = dict(query_location="cell_centers") if kind == "trees" else dict(boundary=given)
        return python_steps(lambda: nn.resample(samples, given, mark_blank_points_and_cells=True, **options))

    steps(4)
    assert steps(10) < steps(4) + (1000 if kind == "trees" else 100)  # those have a loop over their levels
