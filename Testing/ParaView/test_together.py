# SPDX-License-Identifier: GPL-3.0-or-later
"""Options that meet: the right value for each case in which two of them once gave a wrong one."""
import itertools
import json

import numpy as np
import pytest
from paraview import simple
from scipy.spatial import ConvexHull
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersSources import vtkRegularPolygonSource, vtkSphereSource

import shapes
from clouds import add_array, random_points
from helpers import ROOT, cell_values, multiblock, output, points_of, resample, source, timed, to_image, values

SQUARE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0.0]])
POSES = {"plain": lambda points: points, "far": lambda points: points + [3e5, -5e6, 0],
         "turned": lambda points: points @ np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])}


@pytest.fixture(params=POSES)
def pose(request):
    return POSES[request.param]


def runs(*lines, polygons=False):
    data, points, cells = vtkPolyData(), vtkPoints(), vtkCellArray()
    points.SetData(numpy_to_vtk(np.concatenate(lines, dtype=float), deep=1))
    for end, line in zip(np.cumsum([len(line) for line in lines]), lines):
        cells.InsertNextCell(len(line), range(end - len(line), end))
    data.SetPoints(points)
    (data.SetPolys if polygons else data.SetLines)(cells)
    return data


def at(samples, queries, name="v", **properties):
    return values(resample(samples, np.array(queries, float), **properties), name)


def measure_of(mesh, dimension):
    """The area or the volume of all cells."""
    cells = (vtk_to_numpy(mesh.GetCell(cell).GetPoints().GetData()) for cell in range(mesh.GetNumberOfCells()))
    return sum(ConvexHull(corners[:, :dimension]).volume for corners in cells)


@pytest.mark.parametrize("dimension, seed", [(2, 1), (2, 2), (2, 3), (3, 1)])
def test_ghosts_hide_no_weighted_sample(dimension, seed, messages):
    points, queries = random_points(60, dimension, seed), random_points(2000, dimension, 9)
    samples = source(points, v=points @ [1, 2, 3], w=np.random.default_rng(seed + 10).random(60) * 0.03)
    options = dict(WeightArray=["POINTS", "w"], SmoothRim=1)
    found = at(samples, queries, **options)
    assert np.array_equal(np.isnan(found), np.isnan(at(samples, queries, WeightArray=["POINTS", "w"])))
    assert np.nanmax(abs(found - queries @ [1, 2, 3])) < 1e-9
    check = output(simple.NaturalNeighborCrossValidation(Input=samples, **options))
    assert np.nanmax(abs(values(check, "v_Residual"))) < 1e-8
    assert all("hidden" in text for text in messages.take())


def test_copies_are_not_counted_as_samples(messages):
    points = shapes.lattice(2, 8, 0.1).astype(np.float32)
    weights = np.random.default_rng(1).random(64) * 1e-4
    slopes = output(simple.NaturalNeighborDerivatives(Input=source(points, v=np.ones(64), w=weights), PointArrays=["v"],
                                                      Period=[0.7, 0.7, 0], WeightArray=["POINTS", "w"]))
    assert not values(slopes, "v_Gradient").any()
    messages.one("Warning", "15 samples hidden")  # of those on both faces, the lighter


@pytest.mark.parametrize("count, options", [
    (1500, dict(MergeTolerance=0.02)), (200, dict(AxisScale=[300, 1, 1], AxisRotation=[0, 0, 30])),
    (300, dict(Period=[1, 0, 0], SmoothRim=1, Method="Farin C1", Extrapolation="Smooth"))])
def test_a_period_has_no_seam(count, options):
    points, along = random_points(count), np.linspace(-0.1, 1.1, 500)
    face = np.c_[np.full(500, points[:, 0].min()), along, np.zeros(500)]
    sides = at(source(points, v=np.random.default_rng(3).random(count)),
               np.r_[face + [1e-8, 0, 0], face - [1e-8, 0, 0]],
               **{"Period": [1, 1, 0], **options}).reshape(2, -1)
    np.testing.assert_allclose(*sides, atol=1e-3, equal_nan=False)


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_learned_scale_leaves_validity_alone(dimension):
    points, queries = random_points(900, dimension), random_points(3000, dimension, 2)
    points = points[abs(points[:, 0] - 0.5) > 0.2]
    samples = source(points, v=np.sin(9 * points[:, 1]))
    for options in (dict(MaximumDistance=0.06), dict(Outline="Concave", OutlineLength=0.3, MergeTolerance=0.02)):
        plain, learned = (resample(samples, queries, AutomaticAnisotropy=on, **options) for on in (0, 1))
        choices = learned.GetFieldData().GetAbstractArray("NaturalNeighborChoices")
        assert "AxisScale=[1, 1, 1]" not in choices.GetValue(0)
        np.testing.assert_array_equal(*(values(data, "vtkValidPointMask") for data in (plain, learned)))


def test_the_times_of_all_inputs_count(messages):
    ring = timed("from test_together import SQUARE, runs; data = runs(SQUARE * 0.3 * (1 + t), polygons=True)")
    samples = timed("points = random_points(300); data = cloud(points, v=points[:, 0])", steps=(0, 0.5))
    mesh = simple.NaturalNeighborResampleWithDataset(SourceDataArrays=samples, Boundary=ring,
                                                     DestinationMesh=source(shapes.lattice(2, 10, 0.1) + 0.05))
    image = simple.NaturalNeighborResampleToImage(Input=source(random_points(300), v=np.ones(300)), Boundary=ring,
                                                  UseInputBounds=0, SamplingBounds=[0.05, 0.95] * 2 + [0, 0],
                                                  SamplingDimensions=[10, 10, 1])
    for proxy in (mesh, image):
        assert [values(output(proxy, time=t), "vtkValidPointMask").sum() for t in (0.0, 1.0, 2.0)] == [9, 36, 81]
    algorithm = mesh.GetClientSideObject()
    assert algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().TIME_STEPS()) == (0, 0.5, 1, 2)
    assert all("Only 9 of 100" in text for text in messages.take())


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("extrapolation", ["Nearest", "Hull Projection"])
def test_gradients_on_the_hull_are_those_inside(dimension, extrapolation, pose):
    points, queries = pose(shapes.lattice(dimension, 6)), pose(shapes.lattice(dimension, 11, 0.5))
    slope = [1, 2, dimension - 2]
    found = at(source(points, v=(points - points[0]) @ slope), queries, "v_Gradient", ComputeGradient=1,
               Extrapolation=extrapolation)
    np.testing.assert_allclose(found, np.tile(slope, (len(queries), 1)), atol=1e-4)


def test_a_gradient_on_a_fault_is_that_of_its_values_side(pose):
    points, queries = np.r_[random_points(400), SQUARE], shapes.lattice(2, 21, 0.05)
    heights = np.where(points[:, 0] > 0.5, 10 + points[:, 1], 2 * points[:, 1])
    found = resample(source(pose(points), v=heights), pose(queries), Method="Farin C1", ComputeGradient=1,
                     Faults=source(runs(pose(np.array([[0.5, -1, 0], [0.5, 2, 0]])))))
    np.testing.assert_allclose(np.linalg.norm(values(found, "v_Gradient"), axis=1),
                               np.where(values(found, "v") > 5, 1, 2), atol=1e-4)


def test_input_cells_are_a_union(pose):
    fine = [SQUARE / 2 + [i / 2, j / 2, 0] for i in range(4, 8) for j in range(4, 12)]
    coarse = [SQUARE + [i, j, 0] for i in range(8) for j in range(8) if not (2 <= i < 6 and 2 <= j < 6)]
    patch = [SQUARE + [6.4 + i, 3.3, 0] for i in range(3)]
    blocks = [runs(*map(pose, cells), polygons=True) for cells in (fine + coarse, patch)]
    for block, cells in zip(blocks, (fine + coarse, patch)):
        add_array(block.GetCellData(), "v", np.mean(cells, axis=1)[:, 0])
    queries = np.array([[2 - 1e-4, 4.1, 0], [2 + 1e-4, 4.1, 0], [7, 3.9, 0], [5, 4, 0], [9, 1, 0]])
    found = at(source(multiblock(*blocks)), pose(queries), SampleLocation="Cell Centers", Outline="Input Cells")
    np.testing.assert_allclose(found, [2 - 1e-4, 2 + 1e-4, 7, np.nan, np.nan], atol=1e-6)


def test_blocks_of_a_volume_may_overlap():
    blocks = []
    for origin in ([0, 0, 0], [2.5, 0.5, 0.5]):
        image = vtkImageData()
        image.SetDimensions(5, 5, 5)
        image.SetOrigin(origin)
        add_array(image.GetPointData(), "v", points_of(image)[:, 0])
        blocks.append(image)
    found = at(source(multiblock(*blocks)), [[3.2, 2, 2], [6, 2, 2], [5, 0.4, 2]], Outline="Input Cells")
    np.testing.assert_allclose(found, [3.2, 6, np.nan])


def test_a_ring_that_is_given_twice_is_one():
    points, ring, both = random_points(300), SQUARE[[0, 1, 2, 3, 0]], vtkRegularPolygonSource()
    both.SetRadius(2)
    both.Update()
    edges = [ring[i:i + 2] for i in range(4)]
    for boundary in (runs(ring, ring[::-1]), runs(ring, SQUARE[[2, 3, 0, 1, 2]]), runs(*edges, *edges),
                     both.GetOutput(), runs(SQUARE, SQUARE[::-1], polygons=True)):
        assert at(source(points, v=points[:, 0]), [[0.5, 0.5, 0]], Boundary=source(boundary)) == pytest.approx(0.5)


@pytest.mark.parametrize("extrapolation", ["Nearest", "Hull Projection", "Linear", "Smooth"])
def test_extrapolation_keeps_to_its_side_of_a_fault(extrapolation, pose):
    points, queries = random_points(400), random_points(3000, seed=2, low=-0.5, high=1.5)
    own, wanted = (1.0 * (each[:, 1] > 0.2 + 0.6 * each[:, 0]) for each in (points, queries))
    found = at(source(pose(points), v=own), pose(queries), Extrapolation=extrapolation,
               Faults=source(runs(pose(np.array([[-5, -2.8, 0], [5, 3.2, 0]])))))
    np.testing.assert_allclose(found, wanted, atol=1e-9)


@pytest.mark.parametrize("level, slope, heights", [
    (1, 1, True), (-0.2, -0.05, True), (50, 0.01, False), (100, 3, False), (-3000, 1, False)])
def test_lines_at_0_have_heights_only_if_the_ground_comes_to_them(level, slope, heights, messages):
    points = random_points(2000) * 100
    points[:, 2] = level + slope * abs(points[:, 1] - 50)
    found = at(source(points), [[50, 50, 0]], "Elevation", Domain="XY Plane",
               Breaklines=source(runs([[10, 50, 0], [90, 50, 0]])))
    assert found == pytest.approx(0 if heights else level, abs=1e-9 if heights else 3 * slope)
    if not heights:
        messages.one("Warning", "'Elevation'", "no heights")


def test_angles_are_merged_and_bounded_as_angles(messages):
    samples = source(np.r_[SQUARE, [[0.5, 0.5, 0]] * 2], v=[10, 10, 10, 10, 340, 80.0])
    found = [at(samples, [[0.5, 0.5, 0]], AngleArrays=["v"], Duplicates=rule)[0]
             for rule in ("Minimum", "Maximum", "Mean")]
    np.testing.assert_allclose(found, [340, 80, 30])
    assert all("conflicting" in text for text in messages.take())
    points = random_points(200)
    found = at(source(points, v=np.where(points[:, 0] < 0.5, 330.0, 40.0)), random_points(3000, seed=2),
               AngleArrays=["v"], Method="Farin C1", KeepInRange=1, Extrapolation="Linear")
    assert (abs((found - 5 + 180) % 360 - 180) < 35 + 1e-9).all()


def test_a_shell_with_concave_caps_and_what_is_left_out_of_it():
    low = np.array([[2, 1, 0], [1, 1, 0], [1, 2, 0], [0, 2, 0], [0, 0, 0], [2, 0, 0.0]])
    high, points = low + [0, 0, 1], random_points(500, 3) * [2, 2, 1]
    queries = np.array(list(itertools.product([0.3, 1.2, 1.7], [0.3, 1.2], [0, 0.5, 1])))
    faces = [low, high, *(np.array([low[i - 1], low[i], high[i], high[i - 1]]) for i in range(6))]
    turned, asked, *faces = shapes.turned(np.random.default_rng(1), points, queries, *faces)
    samples, shell = source(turned, v=points[:, 0]), source(runs(*faces, polygons=True))
    np.testing.assert_array_equal(at(samples, asked, "vtkValidPointMask", Boundary=shell),
                                  queries[:, :2].min(axis=1) < 1)
    check = output(simple.NaturalNeighborCrossValidation(Input=samples, Boundary=shell))
    np.testing.assert_array_equal(np.isfinite(values(check, "v_Predicted")), points[:, :2].min(axis=1) < 1)


@pytest.mark.parametrize("end", [170, 90])
def test_a_shell_with_a_hole_is_an_error(end, messages):
    points, ball = random_points(500, 3) - 0.5, vtkSphereSource()
    ball.SetEndPhi(end)
    ball.Update()
    resample(source(points * [1, 1, 0.5] + [0, 0, 0.2], v=points[:, 2]), points, Boundary=source(ball.GetOutput()))
    messages.one("ERROR", "open", "XY Plane")


def test_the_samples_are_the_first_argument_and_may_be_a_hyper_tree_grid():
    found = simple.NaturalNeighborResampleWithDataset(simple.Wavelet(WholeExtent=[0, 3] * 3),
                                                      DestinationMesh=source(SQUARE + 1))
    assert np.isfinite(values(output(found), "RTData")).all()
    slopes = simple.NaturalNeighborDerivatives(Input=simple.HyperTreeGridRandom(Dimensions=[3, 3, 3], MaxDepth=2),
                                               SampleLocation="Cell Centers")
    assert np.isfinite(cell_values(output(slopes), "Depth_Gradient")).any()


@pytest.mark.parametrize("period", [[1, 1, 0], [1, 0, 0]])
@pytest.mark.parametrize("kind", ["Faults", "Boundary", "Breaklines", "Outline"])
def test_lines_with_a_period_equal_tiling_by_hand(kind, period, messages):
    points, queries = random_points(250), random_points(1500, seed=2)
    points = points[np.hypot((points[:, 0] + 0.5) % 1 - 0.5, points[:, 1] - 0.5) > 0.2]
    v = np.random.default_rng(3).random(len(points))
    shifts = np.array(list(itertools.product(*([-2, -1, 0, 1, 2] if length else [0] for length in period))), float)
    line = np.array([[0.7, 0.1, 0], [1.05, 0.2, 0], [1.3, 0.15, 0]])
    island, box = SQUARE * 0.23 + [0.9, 0.4, 0], SQUARE * [1, 1 if period[1] else 0.9, 0]

    def lines(shifts):
        if kind == "Outline":
            return dict(Outline="Concave", OutlineLength=0.3)
        data = runs(*(ring + shift for shift in shifts for ring in ((island, box) if kind == "Boundary" else (line,))),
                    polygons=kind == "Boundary")
        add_array(data.GetPointData(), "v", np.resize([2.0, 3, 4], data.GetNumberOfPoints()))
        return {kind: source(data)}

    found = at(source(points, v=v), queries, Period=period, **lines(np.zeros((1, 3))))
    tiles = source((points + shifts[:, None]).reshape(-1, 3), v=np.tile(v, len(shifts)))
    assert not messages.take()
    np.testing.assert_allclose(found, at(tiles, queries, **lines(shifts)), atol=1e-9)
    assert all("hold no sample" in text for text in messages.take())  # the last tile's island sticks out
    assert np.isfinite(found).mean() > 0.7


@pytest.mark.parametrize("points", [random_points(300), random_points(200, 3), shapes.lattice(3, 4, 0.25)], ids=len)
def test_a_periodic_tessellation_fills_one_box(points):
    proxy = simple.NaturalNeighborTessellation(Input=source(points * [2, 1, 1], v=points[:, 0]), Period=[2, 1, 1])
    for port in (0, 1):
        assert measure_of(output(proxy, port), 3 if points[:, 2].any() else 2) == pytest.approx(2, abs=1e-9)
    assert sorted(cell_values(output(proxy, 1), "SampleId")) == list(range(len(points)))


def test_the_tessellation_reaches_up_to_lines():
    points = random_points(300)
    proxy = simple.NaturalNeighborTessellation(
        Input=source(points, v=1.0 * (points[:, 0] > 0.5)), Faults=source(runs([[0.5, -1, 0], [0.5, 2, 0]])),
        Boundary=source(runs(SQUARE * 1.2 - [0.1, 0.1, 0], polygons=True)))
    mesh = output(proxy)
    assert measure_of(mesh, 2) == pytest.approx(1.44)
    assert list(values(mesh, "SampleId")[:300]) == list(range(300)) and (values(mesh, "SampleId")[300:] == -1).all()
    corners = vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(-1, 3)
    np.testing.assert_allclose(values(mesh, "v")[corners].T, [points_of(mesh)[corners, 0].mean(axis=1) > 0.5] * 3,
                               atol=1e-12)


def test_the_manuals_limits_are_the_table_of_combinations(messages):
    rules = json.loads((ROOT / "Core/combinations.json").read_text())
    verdicts = {"refused": "is refused", "idle": "has no effect"}
    rows = [f"| {rule['feature']} | {', in: '.join(', '.join(rule[key]) for key in ('with', 'in') if key in rule)} "
            f"| {verdicts[rule['is']]} |" for rule in rules]
    assert "\n".join(["|---|---|---|", *rows, "", ""]) in (ROOT / "docs/filters.md").read_text(), "\n".join(rows)
    to_image(source(random_points(50), v=np.ones(50)), Period=[1, 1, 0], MergeInCells=1)
    messages.one("ERROR", next(rule["words"] for rule in rules if rule["with"] == ["MergeInCells"]))
