# SPDX-License-Identifier: GPL-3.0-or-later
"""Winds, totals, means over cells and filled gaps, on VTK's kinds of data."""
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPartitionedDataSet
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

from clouds import add_array, boxed_points, cloud, linear, lines_of, random_points, sphere_points
from helpers import (cell_values, data_path, domain_of, multiblock, names, output, points_of, resample, source,
                     to_image,
                     values)

CELLS = dict(QueryLocation="Cell Centers")


def image(*dimensions, first=0):
    data = vtkImageData()
    data.SetExtent(first, first + dimensions[0] - 1, 0, dimensions[1] - 1, 0, dimensions[2] - 1)
    data.SetSpacing(0.125, 0.25, 0.25)
    return data


def wind(places):
    lon, lat = np.radians(places[:, :2].T)
    return 20 * np.c_[np.sin(lat) * np.sin(lon), np.cos(lon)]


def stations(count):
    x, y, z = sphere_points(count).T
    return np.degrees(np.c_[np.arctan2(y, x), np.arcsin(z), 0 * z])


def test_a_wind_on_a_world_map(messages):
    samples = source(stations(2000), wind=wind(stations(2000)).astype(np.float32))
    options = dict(Domain="Longitude Latitude", CellSize=3)
    to_image(samples, **options)
    messages.one("Warning", "'wind'", "EastNorthArrays")
    found = to_image(samples, EastNorthArrays=["wind"], **options)
    assert values(found, "wind").dtype == np.float32
    assert_allclose(values(found, "wind"), wind(points_of(found)), atol=0.3)
    checked = output(simple.NaturalNeighborCrossValidation(Input=samples, EastNorthArrays=["wind"],
                                                           Domain=options["Domain"]))
    assert np.abs(values(checked, "wind_Residual")).max() < 0.3
    to_image(samples, EastNorthArrays=["wind"])
    messages.one("ERROR", "EastNorthArrays is for spheres")


@pytest.mark.parametrize("on_map", [True, False])
def test_the_derivatives_of_a_wind(on_map):
    places = stations(8000)
    points = places if on_map else 2 * sphere_points(8000)
    found = output(simple.NaturalNeighborDerivatives(
        Input=source(points, wind=wind(places)), EastNorthArrays=["wind"], ComputeHessian=1, GradientFit="Cubic",
        Domain="Longitude Latitude" if on_map else "Sphere"))

    def truth(at):
        return wind(at if on_map else np.degrees(np.c_[np.arctan2(at[:, 1], at[:, 0]),
                                                       np.arctan2(at[:, 2], np.hypot(*at.T[:2]))]))
    chosen = np.abs(places[:, 1]) < (90 if on_map else 70)
    at = points[chosen]
    way = np.random.default_rng(5).normal(size=at.shape)
    way = way * [1, 1, 0] if on_map else np.cross(way, at)
    way /= np.linalg.norm(way, axis=1)[:, None]
    ahead, behind, unit = truth(at + 1e-3 * way), truth(at - 1e-3 * way), np.radians(1) if on_map else 0.5
    slopes, bends = values(found, "wind_Gradient")[chosen], values(found, "wind_Hessian")[chosen]
    assert_allclose(np.einsum("nci,ni->nc", slopes.reshape(-1, 2, 3), way), (ahead - behind) / 2e-3, atol=0.02 * unit)
    assert_allclose(np.einsum("ncij,ni,nj->nc", bends.reshape(-1, 2, 3, 3), way, way),
                    (ahead + behind - 2 * truth(at)) / 1e-6, atol=unit ** 2)


def test_lines_and_cells_on_a_globe():
    points, queries = sphere_points(1000), sphere_points(2000, 2)
    turn = np.linspace(0, 2 * np.pi, 50)
    ring = source(lines_of([np.c_[np.cos(turn), np.sin(turn), 0 * turn]]))
    found = resample(source(points, side=np.sign(points[:, 2])), queries, Faults=ring)
    assert domain_of(found) == "Sphere"
    assert_allclose(values(found, "side"), np.sign(queries[:, 2]), rtol=1e-15)
    dome = simple.Elevation(Input=simple.Sphere(Radius=1, ThetaResolution=40, PhiResolution=30, EndPhi=120))
    found = resample(dome, queries, Outline="Input Cells")
    clear = abs(queries[:, 2] + 0.5) > 0.01
    assert_array_equal(values(found, "vtkValidPointMask")[clear], queries[clear, 2] > -0.5)


def test_a_tessellation_on_a_map_reaches_a_coast_across_the_date_line():
    places = stations(3000)
    coast = source(lines_of([[(150, -20), (-160, -25), (-150, 20), (160, 30), (150, -20)]]))
    both = simple.NaturalNeighborTessellation(Input=source(places, v=places[:, 1]), Boundary=coast,
                                              Domain="Longitude Latitude")
    areas = [cell_values(output(simple.CellSize(Input=simple.OutputPort(both, port))), "Area") for port in (0, 1)]
    assert areas[0].max() < 60 and 2400 < areas[0].sum() < 2700
    assert areas[1].sum() == pytest.approx(areas[0].sum(), rel=0.02)


@pytest.mark.parametrize("dimension", [2, 3])
def test_totals_onto_an_image_beside_an_array_that_is_interpolated(dimension):
    points = boxed_points(500, dimension)
    mass = np.random.default_rng(2).integers(1, 9, len(points))
    found = to_image(source(points, mass=mass, v=linear(points)), TotalArrays=["mass"], CellSize=0.1, ComputeGradient=1)
    assert "v_Gradient" in names(found.GetPointData()) and "mass_Gradient" not in names(found.GetPointData())
    assert_allclose(values(found, "v"), linear(points_of(found)), atol=1e-9)
    assert_allclose(values(found, "mass") @ np.c_[points_of(found), np.ones(11 ** dimension)],
                    mass @ np.c_[points, np.ones(len(points))], rtol=1e-12)
    assert found.GetPointData().GetScalars().GetName() == "mass"


def test_totals_in_columns_need_no_triangulation_and_add_no_heights(messages):
    points = random_points(2, 3)
    found = to_image(source(points, mass=np.array([1.0, 2])), TotalArrays=["mass"], Domain="XY Plane",
                     SamplingDimensions=[4, 4, 1], **CELLS)
    messages.one("Warning", "2 samples lay outside", "3 of 3 in 'mass'")
    assert names(found.GetCellData()) == {"mass", "vtkValidPointMask", "vtkGhostType"}
    assert sorted(cell_values(found, "mass")) == [0] * 7 + [1, 2]


def test_one_amount_goes_into_a_given_box():
    found = to_image(source(np.array([[0.25, 0.5, 0.5]]), mass=np.array([16.0])), TotalArrays=["mass"],
                     UseInputBounds=0,
                     SamplingBounds=[0, 1, -1, 2, 0, 1], SamplingDimensions=[2, 2, 2])
    assert values(found, "mass").tolist() == [3, 1] * 4


def test_points_that_blocks_share_divide_their_total_and_those_of_partitions_repeat_it():
    points = random_points(300, 3) * [1, 0.5, 0.5]
    samples, options = source(points, mass=np.ones(300)), dict(TotalArrays=["mass"])
    of_image, whole = (values(resample(samples, each, **options), "mass").reshape(3, 3, 9)
                       for each in (image(9, 3, 3), points_of(image(9, 3, 3))))
    blocks = resample(samples, multiblock(image(5, 3, 3), image(5, 3, 3, first=4)), **options)
    assert_allclose(values(blocks.GetBlock(0), "mass").reshape(3, 3, 5), whole[..., :5] * [1, 1, 1, 1, 0.5], atol=1e-10)
    for as_mesh in (False, True):
        parts = vtkPartitionedDataSet()
        for index in (0, 1):
            piece = image(5, 3, 3, first=4 * index)
            parts.SetPartition(index, cloud(points_of(piece)) if as_mesh else piece)
        found = resample(samples, parts, **options)
        assert_allclose(values(found.GetPartition(1), "mass").reshape(3, 3, 5),
                        (whole if as_mesh else of_image)[..., 4:],
                        atol=1e-10)


def test_an_array_has_one_kind(messages):
    to_image(source(boxed_points(9), v=np.ones(13)), TotalArrays=["v"], AngleArrays=["v"])
    messages.one("ERROR", "'v' can be in only one")


@pytest.mark.parametrize("kind", ["LINE", "TRIANGLE", "QUAD", "TETRA", "HEXAHEDRON", "WEDGE", "PYRAMID",
                                  "PENTAGONAL_PRISM", "QUADRATIC_TETRA", "trees"])
@pytest.mark.parametrize("count, domain", [(5, "Volume"), (3000, "Volume"), (30000, "Best Fit Plane")])
def test_the_mean_of_a_linear_field_is_its_value_at_the_centroid(kind, count, domain):
    def in_domain(places):
        normal = np.array([0.48, 0.6, 0.64]) * (domain != "Volume")
        return places - np.outer(places @ normal, normal)

    def field(data):
        return linear(in_domain(points_of(data)))
    points = in_domain(boxed_points(count, 3) * 24 - 12)
    if kind == "trees":
        mesh = simple.HyperTreeGridRandom(Dimensions=[3, 3, 3], MaxDepth=2)
    else:
        cells = vtkCellTypeSource()
        cells.SetCellType(getattr(model, "VTK_" + kind))
        cells.SetBlocksDimensions(3, 2, 2)
        cells.SetOutputPrecision(cells.DOUBLE_PRECISION)
        cells.Update()
        mesh = source(cells.GetOutput())
    found = simple.NaturalNeighborResampleWithDataset(SourceDataArrays=source(points, v=linear(points)),
                                                      DestinationMesh=mesh,
                                                      CellAverages=1, Domain=domain, **CELLS)
    if kind == "trees":
        leaves = simple.HyperTreeGridToUnstructuredGrid(Input=found)
        assert_allclose(cell_values(output(leaves), "v"), field(output(simple.CellCenters(Input=leaves))), atol=1e-5)
        return
    # VTK's own integral of the same field, cell by cell.
    numbered = output(mesh).NewInstance()
    numbered.ShallowCopy(output(mesh))
    add_array(numbered.GetCellData(), "CellIds", np.arange(numbered.GetNumberOfCells()))
    simplices = output(simple.CellSize(Input=simple.Tetrahedralize(Input=source(numbered))))
    sizes = sum(cell_values(simplices, name) for name in ("Length", "Area", "Volume"))
    corners = vtk_to_numpy(simplices.GetCells().GetConnectivityArray()).reshape(len(sizes), -1)
    owners = cell_values(simplices, "CellIds")
    expected = np.bincount(owners, abs(sizes) * field(simplices)[corners].mean(1)) / np.bincount(owners, abs(sizes))
    assert_allclose(cell_values(output(found), "v"), expected, atol=1e-9)


@pytest.mark.parametrize("kind, sides", [
    ("TETRA", (5, 5, 5)), ("TETRA", (12, 12, 1)), ("TETRA", (20, 20, 3)), ("TETRA", (2, 2, 60)), ("WEDGE", (60, 1, 5)),
    ("TRIANGLE", (1000, 1, 1)), ("TRIANGLE", (2, 300, 1))], ids=str)
def test_needles_and_slivers_keep_the_mass_of_a_clump(kind, sides):
    dimension, width = 2 if kind == "TRIANGLE" else 3, 0.05
    points = boxed_points(20000, dimension)
    masses = np.exp(-((points[:, :dimension, None] - [0.4, 0.63]) ** 2).sum(1) / (2 * width ** 2))
    cells = vtkCellTypeSource()
    cells.SetCellType(getattr(model, "VTK_" + kind))
    cells.SetBlocksDimensions(*sides)
    cells.SetOutputPrecision(cells.DOUBLE_PRECISION)
    cells.Update()
    vtk_to_numpy(cells.GetOutput().GetPoints().GetData())[:] /= sides
    found = output(simple.CellSize(Input=simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=source(points, v=masses), DestinationMesh=source(cells.GetOutput()), CellAverages=1,
        Method="Farin C1", **CELLS)))
    sizes = abs(cell_values(found, "Area" if dimension == 2 else "Volume"))
    assert_allclose(sizes @ cell_values(found, "v"), (2 * np.pi * width ** 2) ** (dimension / 2), rtol=0.02)


def test_a_box_has_the_class_that_fills_most_of_it_and_scattered_points_have_no_box(messages):
    points = np.r_[boxed_points(500), [[0.25, 0.25, 0]]]
    rock = np.r_[points[:-1, 0] > 0.6, 5].astype(np.int32)
    found = to_image(source(points, rock=rock), CategoricalArrays=["rock"], SamplingDimensions=[3, 3, 1],
                     CellAverages=1, **CELLS)
    assert cell_values(found, "rock").tolist() == [0, 1, 0, 1]
    resample(source(points, rock=rock), points, CellAverages=1)
    messages.one("ERROR", "CellAverages needs cells")


def test_the_mean_speed_in_a_channel():
    flow = simple.OpenDataFile(data_path("channel395.vtk"))
    flow.UpdatePipeline()
    found = to_image(flow, SampleLocation="Cell Centers", CellArrays=["U"], CellAverages=1, Extrapolation="Nearest",
                     UseInputBounds=0, SamplingBounds=flow.GetDataInformation().GetBounds(), SamplingDimensions=[9] * 3,
                     **CELLS)
    assert cell_values(found, "U")[:, 0].mean() == pytest.approx(0.13369, rel=0.005)


def fill(data, **properties):
    return output(simple.NaturalNeighborFillGaps(Input=data if hasattr(data, "SMProxy") else source(data),
                                                 **properties))


@pytest.mark.parametrize("cells", [0, 1])
@pytest.mark.parametrize("dimensions", [(30, 1, 1), (30, 25, 1), (1, 30, 25), (22, 21, 20)])
def test_gaps_in_an_image_are_filled_and_all_else_stays(dimensions, cells):
    data = image(*dimensions)
    places = points_of(output(simple.CellCenters(Input=source(data))) if cells else data)
    hole = np.linalg.norm(places - places.mean(0), axis=1) < 0.8
    pair = np.c_[linear(places), np.where(hole, np.nan, -linear(places))].astype(np.float32)
    for name, array in dict(v=np.where(hole, np.nan, linear(places)), pair=pair, whole=hole.astype(np.int16)).items():
        add_array(data.GetAttributes(cells), name, array)
    data.GetAttributes(cells).SetActiveScalars("v")
    found, read = fill(data, SampleLocation=["Points", "Cell Centers"][cells]), [values, cell_values][cells]
    assert np.isnan(read(data, "v")[hole]).all() and found.GetAttributes(cells).GetScalars().GetName() == "v"
    assert_allclose(read(found, "v"), linear(places), atol=1e-9)
    assert_allclose(read(found, "pair")[:, 1], -linear(places), atol=1e-5)
    assert_array_equal(read(found, "v")[~hole], linear(places)[~hole])
    assert_array_equal(read(found, "pair")[:, 0], pair[:, 0])
    assert_array_equal(read(found, "whole"), hole)
    assert_array_equal(read(found, "NaturalNeighborFilled"), hole)


def test_what_a_resampling_left_invalid_is_filled_and_shown():
    points = boxed_points(3000)
    points = points[np.hypot(*(points[:, :2] - 0.5).T) > 0.3]
    first = simple.NaturalNeighborResampleToImage(
        Input=source(points, v=linear(points), rock=np.full(len(points), 3)), CategoricalArrays=["rock"],
        CellSize=0.025,
        MaximumDistance=0.08, UseNullValue=1, NullValue=-9)
    invalid = values(output(first), "vtkValidPointMask") == 0
    found = fill(first, CategoricalArrays=["rock"], ComputeError=1)
    assert_allclose(values(found, "v"), linear(points_of(found)), atol=1e-9)
    assert (values(found, "rock") == 3).all() and values(found, "vtkValidPointMask").all()
    assert not values(found, "vtkGhostType").any() and not cell_values(found, "vtkGhostType").any()
    assert_array_equal(values(found, "NaturalNeighborFilled"), invalid)
    assert not values(found, "v_Error")[~invalid].any() and np.isfinite(values(found, "v_Error")).all()
    found = fill(first, MaximumDistance=0.1)
    left = values(found, "vtkValidPointMask") == 0
    assert 0 < left.sum() < invalid.sum() / 2 and (values(found, "v")[left] == -9).all()
    assert_array_equal(values(found, "vtkGhostType") != 0, left)
    assert (values(found, "rock")[~left] == 3).all() and cell_values(found, "vtkGhostType").any()
    assert_array_equal(values(output(first), "vtkGhostType") != 0, invalid)


def test_gaps_on_a_surface_and_across_blocks():
    ball = output(simple.Sphere(Radius=1, ThetaResolution=60, PhiResolution=40))
    places = points_of(ball)
    add_array(ball.GetPointData(), "v", np.where(places[:, 0] > 0.95, np.nan, places[:, 1]))
    assert_allclose(values(fill(ball, Method="Farin C1"), "v"), places[:, 1], atol=3e-3)
    halves = [image(20, 30, 1), image(20, 30, 1, first=20)]
    for half in halves:
        at = points_of(half)
        add_array(half.GetPointData(), "v", np.where((abs(at[:, 0] - 2.7) < 0.25) & (at[:, 1] < 3), np.nan, linear(at)))
    assert_allclose(values(fill(multiblock(*halves)).GetBlock(1), "v"), linear(points_of(halves[1])), atol=1e-9)


def test_without_gaps_nothing_changes(messages):
    found = fill(cloud(random_points(2), v=np.array([1.0, np.inf])))
    assert values(found, "v").tolist() == [1, np.inf] and not values(found, "NaturalNeighborFilled").any()
    fill(cloud(random_points(9), v=np.full(9, np.nan)))
    messages.one("ERROR", "Too few samples")
