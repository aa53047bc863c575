# SPDX-License-Identifier: GPL-3.0-or-later
"""Composite data, ghosts, time and extents."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkPartitionedDataSetCollection

from clouds import boxed_points, cloud, franke, linear, random_points
from helpers import multiblock, names, output, points_of, resample, source, timed, to_image, values
from pieces import leaves


def collection(*blocks):
    tree = vtkPartitionedDataSetCollection()
    for index, block in enumerate(blocks):
        tree.SetPartition(index // 2, index % 2, block)
    return tree


@pytest.mark.parametrize("compose", [multiblock, collection])
def test_leaves_are_one_set_and_a_lacking_array_is_missing(compose, messages):
    points, queries = boxed_points(90), random_points(40, seed=2)
    v = franke(points)
    parts = compose(cloud(points[:30], v=v[:30], u=v[:30]), cloud(points[30:60], v=v[30:60]), cloud(points[:0]),
                    cloud(points[60:], v=v[60:], u=v[60:]))
    found = resample(source(parts), queries)
    messages.one("Warning", "30 samples left out")
    rest = np.r_[:30, 60:94]
    np.testing.assert_array_equal(values(found, "v"), values(resample(source(points, v=v), queries), "v"))
    np.testing.assert_array_equal(values(found, "u"), values(resample(source(points[rest], u=v[rest]), queries), "u"))


def test_a_composite_destination_keeps_its_tree():
    points = boxed_points(50)
    found = resample(source(points, v=linear(points)),
                     multiblock(cloud(random_points(5)), None, multiblock(cloud(random_points(7, seed=2)))))
    assert found.GetMetaData(2).Get(vtkCompositeDataSet.NAME()) == "part 2" and found.GetBlock(1) is None
    for leaf in (found.GetBlock(0), found.GetBlock(2).GetBlock(0)):
        np.testing.assert_allclose(values(leaf, "v"), linear(points_of(leaf)))


def test_amr_as_samples_and_as_destination():
    amr = simple.Calculator(Input=simple.AMRGaussianPulseSource(Dimension=2), Function="1 + 2*coordsX - 3*coordsY",
                            ResultArrayName="v")
    found = output(simple.NaturalNeighborResampleWithDataset(SourceDataArrays=amr, DestinationMesh=amr))
    assert found.GetClassName() == output(amr).GetClassName() and len(list(leaves(found))) == 3
    for leaf in leaves(found):
        np.testing.assert_allclose(values(leaf, "v"), linear(points_of(leaf)), atol=1e-9)


def test_ghosts_are_no_samples_but_get_derivatives():
    points = np.vstack([boxed_points(30), boxed_points(1)[4:], [[0.5, 0.5, 0]]])
    samples = source(points, v=np.r_[linear(points[:34]), 99, 99], vtkGhostType=np.uint8([0] * 34 + [1, 2]))
    image = to_image(samples, SamplingDimensions=[9, 9, 1])
    np.testing.assert_allclose(values(image, "v"), linear(points_of(image)), atol=1e-9)
    gradients = values(output(simple.NaturalNeighborDerivatives(Input=samples)), "v_Gradient")
    np.testing.assert_allclose(gradients, [[2, -3, 0]] * 35 + [[np.nan] * 3], atol=1e-9)


def times(proxy):
    proxy.UpdatePipelineInformation()
    algorithm = proxy.GetClientSideObject()
    return list(algorithm.GetOutputInformation(0).Get(algorithm.GetExecutive().TIME_STEPS()))


def test_the_image_and_the_filters_after_it_follow_moving_samples(messages):
    samples = timed("p = boxed_points(50) * [1 + t, 1, 1] + [t, 0, 0]; data = cloud(p, v=linear(p) + t, y=p[:, 1])")
    grid = simple.NaturalNeighborResampleToImage(Input=samples, CellSize=0.125)
    line = simple.Contour(Input=simple.Calculator(Input=grid, Function="v"), ContourBy=["POINTS", "y"],
                          Isosurfaces=[0.3])
    assert times(grid) == [0, 1, 2]
    for t in (0, 2, 1, 0):
        assert output(line, time=t).GetBounds()[:2] == (t, 1 + 2 * t)
        image = output(grid, time=t)
        assert image.GetDimensions() == (9 + 8 * t, 9, 1)
        np.testing.assert_allclose(values(image, "v"), linear(points_of(image)) + t, atol=1e-9)


def test_times_are_those_of_the_samples_and_the_destination():
    changing = timed("p = boxed_points(50); data = cloud(p, v=linear(p) * (1 + t))")
    moving = timed("data = cloud(random_points(9) / (1 + t))", steps=(0, 0.5, 1, 4))
    still = source(boxed_points(50), v=linear(boxed_points(50)))
    for samples, steps, growth in [(changing, [0, 0.5, 1, 2, 4], 1), (still, [0, 0.5, 1, 4], 0)]:
        resampler = simple.NaturalNeighborResampleWithDataset(SourceDataArrays=samples, DestinationMesh=moving)
        assert times(resampler) == steps
        for t in steps:
            np.testing.assert_allclose(values(output(resampler, time=t), "v"),
                                       linear(random_points(9) / (1 + t)) * (1 + growth * t), atol=1e-9)


def test_both_ports_follow_time():
    samples = timed("p = boxed_points(50); data = cloud(p, v=t * p[:, 0] ** 2)")
    check = simple.NaturalNeighborCrossValidation(Input=samples)
    errors = [output(check, 1, t).GetColumnByName("RMSE").GetValue(0) for t in (1, 2)]
    assert errors[0] > 0 and errors[1] == pytest.approx(2 * errors[0])
    assert "v_Residual" in names(output(check, 0, 1).GetPointData())


def test_a_sub_extent_is_all_that_is_computed():
    points = boxed_points(50)
    grid = simple.NaturalNeighborResampleToImage(Input=source(points, v=franke(points)), SamplingDimensions=[20, 20, 1])
    algorithm = grid.GetClientSideObject()
    algorithm.UpdateExtent([3, 9, 5, 6, 0, 0])
    part = values(algorithm.GetOutputDataObject(0), "v")
    np.testing.assert_allclose(part, values(output(grid), "v").reshape(20, 20)[5:7, 3:10].ravel(), atol=1e-9)
