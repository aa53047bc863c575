# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural Neighbor Coordinates and Natural Neighbor Tessellation."""
import numpy as np
import pytest
from paraview import simple
from scipy.spatial import ConvexHull, Delaunay, cKDTree

from clouds import boxed_points, random_points, sphere_points
from helpers import cell_values, names, output, points_of, source, values


def corners(data):
    return [[data.GetCell(i).GetPointId(j) for j in range(data.GetCell(i).GetNumberOfPoints())]
            for i in range(data.GetNumberOfCells())]


def coordinates(samples, queries, **properties):
    return output(simple.NaturalNeighborCoordinates(SourceDataArrays=samples, DestinationMesh=source(queries),
                                                    **properties))


def test_the_middle_of_a_square_takes_an_eighth_from_each_corner():
    lines = coordinates(source(boxed_points(0) * 10), np.array([[50.0, 0, 0], [5, 5, 0]]))
    assert list(cell_values(lines, "QueryId")) == [1] * 4 and list(cell_values(lines, "SampleId")) == [0, 1, 2, 3]
    np.testing.assert_allclose(cell_values(lines, "Coordinate"), 0.25)
    np.testing.assert_allclose(cell_values(lines, "StolenMeasure"), 12.5)
    np.testing.assert_array_equal(points_of(lines)[corners(lines)[3]], [[5, 5, 0], [10, 10, 0]])


@pytest.mark.parametrize("method", ["Sibson", "Laplace"])
@pytest.mark.parametrize("domain", ["XY Plane", "Volume", "Surface"])
def test_coordinates_reproduce_their_queries(domain, method):
    dimension = 2 if domain == "XY Plane" else 3
    points, queries = boxed_points(100, dimension), random_points(20, dimension, seed=2)
    if domain == "Surface":
        points, queries = sphere_points(20000), sphere_points(20, seed=2)
    lines = coordinates(source(points), queries, Domain=domain, Method=method)
    assert ("StolenMeasure" in names(lines.GetCellData())) == (method == "Sibson")
    sums = np.zeros((20, 4))
    neighbors = np.column_stack([points, np.ones(len(points))])[cell_values(lines, "SampleId")]
    np.add.at(sums, cell_values(lines, "QueryId"), cell_values(lines, "Coordinate")[:, None] * neighbors)
    np.testing.assert_allclose(sums[:, 3], 1)
    np.testing.assert_allclose(sums[:, :3], queries, atol=2e-3 if domain == "Surface" else 1e-11)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("dimension", [2, 3])
def test_tessellation_matches_scipy(messages, dimension, weighted):
    points = random_points(120, dimension)
    weights = np.random.default_rng(2).random(120) * 0.02 * weighted
    flat = points[:, :dimension]
    tessellation = simple.NaturalNeighborTessellation(Input=source(points, w=weights, v=np.arange(120)),
                                                      WeightArray=["POINTS", "w" if weighted else "None"])
    simplices, cells = output(tessellation), output(tessellation, 1)
    messages.take()
    lifted = ConvexHull(np.column_stack([flat, (flat ** 2).sum(axis=1) - weights]))
    expected = lifted.simplices[lifted.equations[:, dimension] < 0] if weighted else Delaunay(flat).simplices
    assert sorted(map(sorted, corners(simplices))) == sorted(map(sorted, expected.tolist()))
    assert list(values(simplices, "v")) == list(range(120))

    hulls = [points_of(cells)[cell][:, :dimension] for cell in corners(cells)] if dimension == 2 else [
        points_of(cells.GetCell(i).GetPoints()) for i in range(cells.GetNumberOfCells())]
    assert sum(ConvexHull(hull).volume for hull in hulls) == pytest.approx(np.ptp(flat, axis=0).prod(), rel=1e-9)
    powers = cKDTree(np.column_stack([flat, np.sqrt(weights.max() - weights)]))
    owners = powers.query([[*hull.mean(axis=0), 0] for hull in hulls])[1]
    assert list(owners) == list(cell_values(cells, "SampleId")) == list(cell_values(cells, "v"))


def test_the_cells_of_a_lattice_are_boxes():
    cells = output(simple.NaturalNeighborTessellation(Input=simple.Wavelet(WholeExtent=[0, 3, 0, 3, 0, 3])), 1)
    assert cells.GetNumberOfCells() == 64
    assert {(cells.GetCell(i).GetNumberOfFaces(), cells.GetCell(i).GetNumberOfPoints()) for i in range(64)} == {(6, 8)}


def test_a_tin_has_real_and_merged_heights(messages):
    points = np.array([[0.0, 0, 1], [4, 0, 2], [0, 4, 3], [1, 1, 10], [1, 1, 20]])
    tin = output(simple.NaturalNeighborTessellation(Input=source(points, n=[1, 1, 1, 2, 3]), Domain="XY Plane"))
    messages.one("Warning", "2 samples merged")
    assert tin.GetNumberOfCells() == 3
    assert list(points_of(tin)[:, 2]) == [1, 2, 3, 15, 15] and list(values(tin, "n")) == [1, 1, 1, 2.5, 2.5]
