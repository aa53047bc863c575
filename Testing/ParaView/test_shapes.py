# SPDX-License-Identifier: GPL-3.0-or-later
"""Spheres, lines, thin bodies, rounded lattices and samples that are merged."""
import numpy as np
import pytest
from paraview import simple
from scipy.spatial import SphericalVoronoi

import shapes
from clouds import linear
from helpers import cell_values, domain_of, output, points_of, resample, source, to_image, values


def stolen_shares(points, query):
    before = SphericalVoronoi(points, threshold=1e-12).calculate_areas()
    after = SphericalVoronoi(np.vstack([points, query]), threshold=1e-12).calculate_areas()
    return (before - after[:-1]) / after[-1], after[-1]


def degrees_of(points):
    return np.c_[np.degrees(np.arctan2(points[:, 1], points[:, 0])), np.degrees(np.arcsin(points[:, 2])),
                 np.zeros(len(points))]


def continents(rng):
    centres = shapes.directions(np.array([-100, -60, 15, 20, 95, 135, 0]), np.array([45, -15, 50, 0, 40, -25, -85]))
    points = np.repeat(centres, 30, axis=0) + 0.13 * rng.normal(size=(210, 3))
    return points / np.linalg.norm(points, axis=1)[:, None]


@pytest.mark.parametrize("make", [lambda rng: shapes.globe(rng, 12), lambda rng: shapes.globe(rng, 300), continents])
def test_sibson_on_a_sphere_is_scipys(make):
    rng = np.random.default_rng(1)
    points = make(rng)
    v = rng.random(len(points))
    # Those that lie close together go through the SIMD kernel.
    for queries in (shapes.globe(rng, 12), shapes.globe(rng, 1) + 0.03 * rng.normal(size=(20, 3))):
        queries /= np.linalg.norm(queries, axis=1)[:, None]
        expected = [stolen_shares(points, query)[0] @ v for query in queries]
        for domain, samples, places in [("Automatic", 6371 * points + 9, 6371 * queries + 9),
                                        ("Sphere", points * rng.uniform(1, 3, (len(v), 1)), 5 * queries),
                                        ("Longitude Latitude", degrees_of(points) + [720, 0, 0], degrees_of(queries))]:
            found = resample(source(samples, v=v), places, Domain=domain)
            np.testing.assert_allclose(values(found, "v"), expected, atol=1e-9, err_msg=domain)
    lines = output(simple.NaturalNeighborCoordinates(SourceDataArrays=source(2 * points, v=v),
                                                     DestinationMesh=source(2 * queries[:1])))
    assert cell_values(lines, "StolenMeasure").sum() == pytest.approx(4 * stolen_shares(points, queries[0])[1])


def test_samples_in_a_hemisphere_have_a_hull():
    corners = np.array([[170, -10, 0], [-170, -10, 0], [-170, 10, 0], [170, 10, 0], [179, 2, 0.0]])
    queries = np.array([[180, 10.1, 0], [170, 3, 0], [-175, 0, 0], [180, 10.2, 0], [169.9, 0, 0], [0, 0, 0.0]])
    samples = source(corners, v=np.arange(5.0))
    found = resample(samples, queries, Domain="Longitude Latitude")
    assert list(values(found, "vtkValidPointMask")) == [1, 1, 1, 0, 0, 0]  # the arc bulges to 10.15
    points = shapes.directions(*corners.T[:2])
    assert values(found, "v")[2] == pytest.approx(stolen_shares(points, shapes.directions(-175, 0))[0] @ np.arange(5))
    beyond = resample(samples, queries, Domain="Longitude Latitude", Extrapolation="Hull Projection")
    assert values(beyond, "vtkValidPointMask").all()
    assert to_image(samples, Domain="Longitude Latitude").GetBounds()[:2] == pytest.approx((170, 190))


@pytest.mark.parametrize("method", ["Sibson", "Laplace", "Farin C1", "Sibson C1", "Quadratic", "Barycentric"])
@pytest.mark.parametrize("west", [-180, 0])
def test_a_world_map_has_no_seam_and_one_value_at_each_pole(method, west):
    grid = np.stack(np.meshgrid(np.arange(west, west + 361, 5.0), np.arange(-90, 91, 5.0), [0]), -1).reshape(-1, 3)
    image = to_image(source(grid, v=linear(shapes.directions(*grid.T[:2]))), Domain="Longitude Latitude",
                     Method=method, SamplingDimensions=[160, 81, 1])
    v = values(image, "v").reshape(81, 160)
    assert image.GetBounds() == pytest.approx((west, west + 360, -90, 90, 0, 0))
    np.testing.assert_allclose(v.ravel(), linear(shapes.directions(*points_of(image).T[:2])),
                               atol=1e-3 if method in ("Farin C1", "Sibson C1", "Quadratic") else 1e-2)
    np.testing.assert_allclose(v[:, 0], v[:, -1], atol=1e-9)
    assert np.ptp(v[0]) < 1e-9 and np.ptp(v[-1]) < 1e-9


def test_a_small_region_gives_what_its_plane_gives():
    rng = np.random.default_rng(1)
    points, queries, v = shapes.square(rng, 500), shapes.square(rng, 5000, 0.2), rng.random(500)
    scale, corner = 1e-4 * np.array([2, 1, 0]), [11, 60, 0]  # 11 metres
    found = resample(source(points * scale + corner, v=v), queries * scale + corner, Domain="Longitude Latitude")
    np.testing.assert_allclose(values(found, "v"), values(resample(source(points, v=v), queries), "v"), atol=1e-4)


def test_distances_and_derivatives_in_degrees(messages):
    points = shapes.globe(np.random.default_rng(1), 4000)
    places = degrees_of(points)
    samples = source(places, v=points[:, 0])
    found = output(simple.NaturalNeighborDerivatives(Input=samples, Domain="Longitude Latitude", ComputeHessian=1,
                                                     GradientFit="Cubic"))
    east, north = np.radians(places.T[:2])
    unit = np.pi / 180
    np.testing.assert_allclose(values(found, "v_Gradient")[:, :2] / unit,
                               -np.c_[np.sin(east) * np.cos(north), np.cos(east) * np.sin(north)], atol=1e-3)
    np.testing.assert_allclose(values(found, "v_Hessian")[:, [0, 1, 4]] / unit ** 2,
                               np.c_[-points[:, 0], np.sin(east) * np.sin(north), -points[:, 0]], atol=0.03)
    axes = source(degrees_of(np.vstack([np.eye(3), -np.eye(3)])), v=np.ones(6))
    near = resample(axes, np.array([[39.9, 0, 0], [40.1, 0, 0], [77, 50.1, 0]]), Domain="Longitude Latitude",
                    MaximumDistance=40)
    assert list(values(near, "vtkValidPointMask")) == [1, 0, 1]
    to_image(source(places[:, [1, 0, 2]], v=points[:, 0]), Domain="Longitude Latitude")
    messages.one("ERROR", "swapped")


def test_a_spheres_tessellation_and_cross_validation():
    rng = np.random.default_rng(1)
    points, v = shapes.globe(rng, 60), rng.random(60)
    tessellation = simple.NaturalNeighborTessellation(Input=source(points, v=v))
    assert output(tessellation).GetNumberOfCells() == 2 * 60 - 4
    corners = points_of(output(tessellation, 1))
    expected = SphericalVoronoi(points).vertices
    assert np.linalg.norm(corners[:, None] - expected, axis=2).min(axis=1).max() < 1e-9
    flat = simple.NaturalNeighborTessellation(Input=source(degrees_of(points), v=v), Domain="Longitude Latitude")
    rings = [points_of(output(flat, 1).GetCell(cell).GetPoints()) for cell in range(60)]
    assert sum(np.cross(ring, np.roll(ring, -1, 0))[:, 2].sum() / 2 for ring in rings) == pytest.approx(360 * 180)
    predicted = values(output(simple.NaturalNeighborCrossValidation(Input=source(points, v=v))), "v_Predicted")
    for row in range(0, 60, 7):
        shares = stolen_shares(np.delete(points, row, 0), points[row])[0]
        assert predicted[row] == pytest.approx(shares @ np.delete(v, row), abs=1e-9)


@pytest.mark.parametrize("direction", [[3, 4, 0], [0, 0, 2], [1e-6, -2e-6, 3e-6]])
def test_samples_on_a_line(direction, messages):
    t, s = np.array([0.0, 1, 3, 7, 8.5]), np.array([0.5, 2, 6, 7, 9.5, -1])
    samples, queries = source(np.outer(t, direction), v=t ** 2), np.outer(s, direction) + np.cross(direction, [1, 0, 0])
    for properties, expected in [({}, np.interp(s, t, t ** 2, np.nan, np.nan)),
                                 (dict(Extrapolation="Hull Projection"), np.interp(s, t, t ** 2)),
                                 (dict(Method="Farin C1", Extrapolation="Linear"), [0.25, 4, 36, 49, 89.25, 0])]:
        found = resample(samples, queries, **properties)
        assert domain_of(found) == "Line"
        np.testing.assert_allclose(values(found, "v"), expected, atol=1e-8)
    image = to_image(samples)
    assert sorted(image.GetDimensions()) == [1, 1, 512]
    along = points_of(image) @ direction / np.dot(direction, direction)
    np.testing.assert_allclose(values(image, "v"), np.interp(along, t, t ** 2), atol=1e-8)
    assert output(simple.NaturalNeighborTessellation(Input=samples)).GetNumberOfCells() == 4
    predicted = values(output(simple.NaturalNeighborCrossValidation(Input=samples)), "v_Predicted")
    np.testing.assert_allclose(predicted[:3], [np.nan, 3, 17])

    two, one = (source(np.outer(t[:count], direction), v=t[:count] + 1) for count in (2, 1))
    assert values(resample(two, queries), "v")[0] == pytest.approx(1.5)
    assert list(values(resample(one, queries, Extrapolation="Linear"), "v")) == [1] * 6
    resample(one, queries)
    messages.one("ERROR", "Extrapolation")


@pytest.mark.parametrize("shape, error", [
    ({}, 0.02), (dict(thickness=0.01), 0.02), (dict(sections=60, taps=60), 0.02), (dict(thickness=0.4), 0.02),
    (dict(sections=8, taps=800), 0.1), (dict(thickness=0.03, camber=0.1), 0.15)])
def test_a_wing_takes_values_from_the_querys_own_side(shape, error):
    rng = np.random.default_rng(1)
    points, v, queries, expected = shapes.wing(rng, **shape)
    points, queries = shapes.turned(rng, points, queries)
    np.testing.assert_allclose(values(resample(source(points, v=v), queries, Domain="Surface"), "v"), expected,
                               atol=error)


@pytest.mark.parametrize("shape", [dict(camber=0.04), dict(thickness=0.02, sections=30, taps=100)])
def test_sides_mix_only_along_a_sharp_edge_and_a_warning_says_so(shape, messages):
    rng = np.random.default_rng(1)
    points, v, queries, expected = shapes.wing(rng, sharp=True, **shape)
    away = queries[:, 0] < 0.4
    points, queries = shapes.turned(rng, points, queries)
    found = values(resample(source(points, v=v), queries, Domain="Surface"), "v")
    np.testing.assert_allclose(found[away], expected[away], atol=0.1)
    messages.one("Warning", "sharp edge")


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("style, scale, offset, unit", [
    (".6g", 1, 0, 1e-5), (".5g", 1, 0, 1e-3), (".6g", 1e-3, 0.1, 1e-3),
    (".8e", 1, 30, 1e-7), (".3f", 25, 5e5, 4e-5)])
def test_a_printed_lattice_gives_what_the_unturned_one_gives(dimension, style, scale, offset, unit):
    points, queries = shapes.lattice(dimension, 7), shapes.lattice(dimension, 13, 0.5)
    v = points[:, 0] * points[:, 1]
    expected = values(resample(source(points, v=v), queries), "v")
    for rng in map(np.random.default_rng, range(3)):
        both = [shapes.as_text(scale * cloud + offset, style) for cloud in shapes.turned(rng, points, queries)]
        np.testing.assert_allclose(values(resample(source(both[0], v=v), both[1]), "v"), expected, atol=150 * unit)


@pytest.mark.parametrize("gap", [1e-15, 1e-13, 1e-10])
@pytest.mark.parametrize("dimension", [2, 3])
def test_samples_that_rounding_has_parted_are_one(gap, dimension):
    rng = np.random.default_rng(1)
    used = np.arange(3) < dimension
    points, queries, v = rng.random((100, 3)) * used, rng.uniform(0.35, 0.65, (50, 3)) * used, rng.random(100)
    copies = source(np.repeat(points, 4, axis=0) + gap * used * rng.normal(size=(400, 3)), v=np.repeat(v, 4))
    np.testing.assert_allclose(values(resample(copies, queries), "v"),
                               values(resample(source(points, v=v), queries), "v"), atol=1e-8)
    cells = output(simple.NaturalNeighborTessellation(Input=copies), 1)
    assert cells.GetNumberOfCells() == 100


def test_merge_tolerance(messages):
    rng = np.random.default_rng(1)
    centres = shapes.lattice(2, 5)
    points, v = np.repeat(centres, 3, axis=0) + rng.uniform(-0.02, 0.02, (75, 3)) * [1, 1, 0], rng.random(75)
    queries, means = shapes.square(rng, 50, 0.1) * 4, points.reshape(25, 3, 3).mean(axis=1)
    for rule, merged in [("Mean", np.mean), ("Maximum", np.max)]:
        found = resample(source(points, v=v), queries, MergeTolerance=0.1, Duplicates=rule)
        expected = resample(source(means, v=merged(v.reshape(25, 3), axis=1)), queries)
        np.testing.assert_allclose(values(found, "v"), values(expected, "v"), atol=1e-9)
    chain = shapes.square(rng, 5000)
    merged = simple.NaturalNeighborTessellation(Input=source(chain, v=chain[:, 0]), MergeTolerance=0.05)
    moved = points_of(output(merged))
    assert 0.03 < np.linalg.norm(moved - chain, axis=1).max() <= 0.1

    logs = shapes.boreholes(rng, 8, 3000)
    inside = logs.mean(axis=0) + 0.02 * rng.normal(size=(20, 3))
    found = resample(source(logs, v=linear(logs)), inside, MergeTolerance=0.02)
    np.testing.assert_allclose(values(found, "v"), linear(inside))
    resample(source(logs, v=linear(logs)), inside, MergeTolerance=-1)
    messages.one("ERROR", "MergeTolerance")


def test_merge_in_cells_averages_around_each_point():
    rng = np.random.default_rng(1)
    points, v = shapes.square(rng, 20000), rng.random(20000)
    box = dict(UseInputBounds=0, SamplingBounds=[0.2, 0.8, 0.2, 0.8, 0, 0], SamplingDimensions=[7, 7, 1])
    _, cell, count = np.unique(np.round(points * 10), axis=0, return_inverse=True, return_counts=True)
    means = np.column_stack([np.bincount(cell.ravel(), column) / count for column in (*points.T, v)])
    np.testing.assert_allclose(values(to_image(source(points, v=v), MergeInCells=1, **box), "v"),
                               values(to_image(source(means[:, :3].copy(), v=means[:, 3]), **box), "v"), atol=1e-9)
