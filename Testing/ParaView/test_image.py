# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural Neighbor Resample To Image."""
import numpy as np
import pytest
from paraview import simple
from scipy.interpolate import griddata
from scipy.spatial.transform import Rotation

from clouds import boxed_points, linear, random_points
from helpers import cell_values, domain_of, names, output, points_of, source, to_image, values


def test_defaults_cover_the_samples():
    points = boxed_points(200) * [100, 50, 1] + [5, 7, 3]
    image = to_image(source(points, a=linear(points), b=points[:, 0]))
    assert image.GetDimensions() == (512, 257, 1)
    assert image.GetBounds() == pytest.approx((5, 105, 7, 57, 3, 3))
    assert min(image.GetSpacing()) > 0
    assert domain_of(image) == "XY Plane"
    assert names(image.GetPointData()) == {"a", "b", "vtkValidPointMask", "vtkGhostType"}
    assert image.GetPointData().GetArray("vtkValidPointMask").GetDataTypeAsString() == "char"
    np.testing.assert_allclose(values(image, "a"), linear(points_of(image)), atol=1e-9)


@pytest.mark.parametrize("method, peer", [("Barycentric", "linear"), ("Nearest", "nearest")])
def test_matches_scipy(method, peer):
    points, data = boxed_points(200), np.random.default_rng(2).random(204)
    image = to_image(source(points, v=data), Method=method, SamplingDimensions=[40, 30, 1])
    expected = griddata(points[:, :2], data, points_of(image)[:, :2], method=peer)
    np.testing.assert_allclose(values(image, "v"), expected, atol=1e-11)


def test_a_bare_terrain_gets_its_true_heights():
    points = boxed_points(100)
    points[:, 2] = 100 + points[:, 0] * points[:, 1]
    grid = simple.NaturalNeighborResampleToImage(Input=source(points), CellSize=0.25)
    assert output(grid).GetBounds() == (0, 1, 0, 1, 0, 0)
    warped = points_of(output(simple.WarpByScalar(Input=grid, Scalars=["POINTS", "Elevation"])))
    assert warped[[0, -1], 2] == pytest.approx([100, 101])


@pytest.mark.parametrize("order, domain, dimensions", [([0, 2, 1], "XZ Plane", (9, 1, 9)),
                                                       ([2, 0, 1], "YZ Plane", (1, 9, 9))])
def test_upright_planes(order, domain, dimensions):
    points = boxed_points(50)[:, order] + 2
    image = to_image(source(points, v=linear(points)), SamplingDimensions=[9, 9, 9])
    assert (domain_of(image), image.GetDimensions()) == (domain, dimensions)
    np.testing.assert_allclose(values(image, "v"), linear(points_of(image)), atol=1e-11)


@pytest.mark.parametrize("scale", [[1, 1, 1], [1, 3, 20]])
def test_an_oblique_image_lies_in_the_samples_plane(scale):
    points = Rotation.from_rotvec([0.9, 0.3, -0.5]).apply(boxed_points(50)) + [10, 20, 30]
    image = to_image(source(points, v=linear(points)), SamplingDimensions=[30, 30, 0], AxisScale=scale)
    valid = values(image, "vtkValidPointMask") == 1
    assert domain_of(image) == "Best Fit Plane" and valid.mean() > 0.4
    assert "Elevation" not in names(image.GetPointData())
    np.testing.assert_allclose(values(image, "v")[valid], linear(points_of(image))[valid], atol=1e-10)


def test_mask_blanking_and_null_value():
    samples = source(np.array([[0.0, 0, 0], [2, 0, 0], [0, 2, 0]]), v=[1.0, 1, 1])
    image = to_image(samples, CellSize=1)
    inside = np.array([1, 1, 1, 1, 1, 0, 1, 0, 0])
    assert list(values(image, "vtkValidPointMask")) == list(inside)
    assert list(np.isnan(values(image, "v"))) == list(inside == 0)
    assert list(values(image, "vtkGhostType")) == list(2 - 2 * inside)
    assert list(cell_values(image, "vtkGhostType")) == [0, 32, 32, 32]
    image = to_image(samples, CellSize=1, UseNullValue=1, NullValue=-5, MarkBlankPointsAndCells=0, MaximumDistance=0.5)
    assert list(values(image, "v")) == [1, -5, 1, -5, -5, -5, 1, -5, -5]
    assert "vtkGhostType" not in names(image.GetPointData())


def test_sampling_bounds():
    points = boxed_points(20)
    image = to_image(source(points, v=linear(points)), UseInputBounds=0, SamplingBounds=[0.5, 1.5, 0, 1, 4, 4],
                     SamplingDimensions=[3, 2, 1])
    assert image.GetBounds() == (0.5, 1.5, 0, 1, 4, 4)
    np.testing.assert_allclose(values(image, "v"), [2, 3, np.nan, -1, 0, np.nan], atol=1e-12)


def test_writers_and_image_filters_see_the_extent_before_any_update(tmp_path):
    points = boxed_points(30)
    samples, path = source(points, v=linear(points)), str(tmp_path / "grid.vti")
    simple.SaveData(path, simple.NaturalNeighborResampleToImage(Input=samples, CellSize=0.1))
    assert output(simple.OpenDataFile(path)).GetDimensions() == (11, 11, 1)
    grid = simple.NaturalNeighborResampleToImage(Input=samples, CellSize=0.1)
    part = output(simple.ExtractSubset(Input=grid, VOI=[3, 6, 2, 9, 0, 0]))
    assert part.GetDimensions() == (4, 8, 1)
    np.testing.assert_allclose(values(part, "v"), linear(points_of(part)), atol=1e-11)
    grid.CellSize = 0.05
    assert output(grid).GetDimensions() == (21, 21, 1)


@pytest.mark.parametrize("properties, words", [
    (dict(Domain="XZ Plane"), ["collinear", "Domain"]),
    (dict(SamplingDimensions=[2000000, 2000000, 1]), ["larger than memory", "SamplingDimensions"]),
    (dict(CellSize=1e-14), ["larger than memory", "CellSize"]),
    (dict(AxisScale=[1, 0, 1]), ["AxisScale"]),
    (dict(MaximumDistance=-1), ["MaximumDistance"])])
def test_one_error_and_no_stale_result(messages, properties, words):
    grid = simple.NaturalNeighborResampleToImage(Input=source(random_points(20), v=np.ones(20)))
    downstream = simple.PassArrays(Input=grid)
    assert output(downstream).GetNumberOfPoints() > 0
    simple.SetProperties(grid, **properties)
    assert output(downstream).GetNumberOfPoints() == output(grid).GetNumberOfPoints() == 0
    messages.one("ERROR", *words)


@pytest.mark.parametrize("count", [0, 1, 2])
def test_too_few_samples(messages, count):
    assert to_image(source(random_points(count), v=np.ones(count)), Domain="XY Plane").GetNumberOfPoints() == 0
    messages.one("ERROR", "at least 3")


def test_progress_shows_and_abort_works():
    points = random_points(20000)
    grid = simple.NaturalNeighborResampleToImage(Input=source(points, v=linear(points)))
    algorithm, shares = grid.GetClientSideObject(), []

    def watch(caller, event):
        shares.append(caller.GetProgress())
        if 0.3 < shares[-1] < 1:
            caller.SetAbortExecute(1)

    tag = algorithm.AddObserver("ProgressEvent", watch)
    assert output(grid).GetNumberOfPoints() == 0
    assert len(shares) > 5 and shares == sorted(shares)
    algorithm.RemoveObserver(tag)
    algorithm.SetAbortExecute(0)
    grid.Method = "Laplace"
    assert output(grid).GetNumberOfPoints() > 200000


def test_a_kept_triangulation_gives_nothing_stale():
    points = boxed_points(100)
    samples = source(points, v=linear(points))
    grid = simple.NaturalNeighborResampleToImage(Input=samples, SamplingDimensions=[9, 9, 1])
    first = values(output(grid), "v")
    grid.Input = source(points.copy(), v=2 * linear(points))
    grid.Method = "Farin C1"
    np.testing.assert_allclose(values(output(grid), "v"), 2 * first, atol=1e-9)
    grid.SamplingDimensions = [5, 5, 1]
    assert output(grid).GetNumberOfPoints() == 25
    grid.Input = source(points[::-1], v=linear(points[::-1]))
    np.testing.assert_allclose(values(output(grid), "v"), first.reshape(9, 9)[::2, ::2].ravel(), atol=1e-9)
