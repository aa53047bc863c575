# SPDX-License-Identifier: GPL-3.0-or-later
"""Volumes, surfaces, weights and classes in the resampling filters."""
import numpy as np
import pytest
from paraview import simple
from scipy.spatial import Delaunay
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray

from clouds import boxed_points, cloud, linear, random_points, sphere_points
from helpers import data_path, domain_of, output, points_of, read_data, resample, source, to_image, values


def test_a_cloud_fills_a_volume():
    points = boxed_points(200, 3) * [1, 0.5, 0.25]
    image = to_image(source(points, v=linear(points)))
    assert (domain_of(image), image.GetDimensions()) == ("Volume", (128, 65, 33))
    np.testing.assert_allclose(values(image, "v"), linear(points_of(image)), atol=1e-10)


def test_coplanar_samples_fill_no_volume(messages):
    assert to_image(source(random_points(20), v=np.ones(20)), Domain="Volume").GetNumberOfPoints() == 0
    messages.one("ERROR", "coplanar", "Automatic")


def test_weights_and_their_modes(messages):
    points = np.array([[0.0, 0, 0], [2, 0, 0], [0, 2, 0], [2, 2, 0], [1, 1, 0]])
    samples = source(points, v=[1.0, 1, 1, 1, 9], w=[0.0, 0, 0, 0, -3])
    assert values(resample(samples, points[4:]), "v")[0] == 9
    assert values(resample(samples, points[4:], WeightArray=["POINTS", "w"]), "v")[0] == 1
    messages.one("Warning", "1 sample hidden")
    hidden = resample(samples, points[4:], WeightArray=["POINTS", "w"], QueryWeightMode="Constant", QueryWeight=-2.5)
    assert values(hidden, "vtkValidPointMask")[0] == 0
    messages.take()
    assert resample(samples, points, WeightArray=["POINTS", "mass"]).GetNumberOfPoints() == 0
    messages.one("ERROR", "mass", "WeightArray")


@pytest.mark.parametrize("domain", ["XY Plane", "Volume", "Surface"])
def test_classes_keep_their_type(domain):
    points = sphere_points(300)
    east = points[:, 0] > 0
    samples = cloud(points, big=2 ** 60 + east.astype("i8"), small=east.astype("u1") + 3)
    rock = vtkStringArray()
    rock.SetName("rock")
    for flag in east:
        rock.InsertNextValue("shale" if flag else "granite")
    samples.GetPointData().AddArray(rock)
    queries = np.array([[0.7, 0, 0.7], [-0.7, 0, 0.7], [np.nan, 0, 0]]) * (1 if domain == "Surface" else 0.9)
    result = resample(source(samples), queries, Domain=domain, CategoricalArrays=["big", "small", "rock"],
                      UseNullValue=1, NullValue=99)
    assert list(values(result, "big")) == [2 ** 60 + 1, 2 ** 60, 99]
    assert list(values(result, "small")) == [4, 3, 99] and values(result, "small").dtype == np.uint8
    assert [result.GetPointData().GetAbstractArray("rock").GetValue(i) for i in range(3)] == ["shale", "granite", ""]


@pytest.mark.parametrize("normals", ["own", "cells", "strips", "estimated"])
def test_a_coarse_mesh_off_the_sampled_surface(normals):
    points, mesh = sphere_points(5000), simple.Sphere(Radius=0.99, ThetaResolution=16, PhiResolution=16)
    if normals in ("cells", "strips"):
        mesh = simple.PassArrays(Input=simple.TriangleStrips(Input=mesh) if normals == "strips" else mesh,
                                 PointDataArrays=[])
    result = output(simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=source(points, v=linear(points)), DestinationMesh=mesh, Domain="Surface",
        EstimateNormals=normals == "estimated"))
    np.testing.assert_allclose(values(result, "v"), linear(points_of(result) / 0.99), atol=0.02)


def test_the_destinations_normals_count_unless_they_are_estimated():
    points, queries = sphere_points(500), sphere_points(20, seed=2)
    samples = source(points, v=np.random.default_rng(3).random(500))
    tilted = cloud(queries, Normals=queries + [0.5, 0, 0])
    estimated = values(resample(samples, queries, Domain="Surface"), "v")
    assert np.abs(values(resample(samples, tilted, Domain="Surface"), "v") - estimated).max() > 1e-3
    assert (values(resample(samples, tilted, Domain="Surface", EstimateNormals=1), "v") == estimated).all()


def test_a_surface_lacks_barycentric(messages):
    points = sphere_points(50)
    result = resample(source(points, v=linear(points)), points, Domain="Surface", Method="Barycentric")
    assert result.GetNumberOfPoints() == 0
    messages.one("ERROR", "Barycentric", "Sibson")


@pytest.mark.parametrize("name, columns, scale", [
    ("babbitt_boreholes.csv", "x y z cu", [1, 1, 1]),
    ("woce_a03_ocean.csv", "lon lat pressure_dbar temperature_c", [1, 1, 1]),
    ("woce_a03_ocean.csv", "lon lat pressure_dbar temperature_c", [100, 100, 1]),
    ("fiji_quakes.csv", "long lat depth mag", [1, 1, 1]),
    ("fiji_quakes.csv", "long lat depth mag", [105, 111, 1])])
def test_real_volumes_have_no_hole_and_stay_in_range(messages, name, columns, scale):
    table = read_data(name)
    *axes, data = (table[column] for column in columns.split())
    points = np.column_stack(axes)
    image = to_image(source(points, v=data), AxisScale=scale, SamplingDimensions=[30, 30, 30])
    messages.take()
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    inside = Delaunay((points - low) / size, qhull_options="QJ").find_simplex((points_of(image) - low) / size) >= 0
    result = values(image, "v")
    assert (np.isfinite(result) != inside).sum() <= 2  # the peer joggles its input
    assert data.min() <= np.nanmin(result) and np.nanmax(result) <= data.max()


@pytest.mark.parametrize("estimate", [0, 1])
def test_global_stations_cover_the_globe(messages, estimate):
    table = read_data("metar_global_sphere.csv")
    data = table["temperature_c"]
    result = values(output(simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=source(np.column_stack([table[axis] for axis in "xyz"]), v=data), Domain="Surface",
        DestinationMesh=simple.Sphere(Radius=1, ThetaResolution=180, PhiResolution=90),
        EstimateNormals=estimate)), "v")
    messages.take()
    assert np.nanmin(data) <= result.min() and result.max() <= np.nanmax(data)


def test_a_scanned_mesh_from_a_third_of_its_vertices():
    points = np.loadtxt(data_path("hammer_scan.off"), skiprows=2, max_rows=30082)
    mesh, polygons = cloud(points), vtkCellArray()
    for _, *corners in np.loadtxt(data_path("hammer_scan.off"), skiprows=30084, dtype=int).tolist():
        polygons.InsertNextCell(3, corners)
    mesh.SetPolys(polygons)
    result = values(resample(source(points[::3], v=points[::3, 2]), mesh, Domain="Surface"), "v")
    assert np.abs(result - points[:, 2]).max() < 0.005 * np.ptp(points[:, 2])
