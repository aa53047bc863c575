# SPDX-License-Identifier: GPL-3.0-or-later
"""Samples and queries at the centres of cells."""
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkTable

from clouds import add_array, boxed_points, cloud, linear, random_points
from helpers import cell_values, names, output, points_of, resample, source, to_image, values
from pieces import leaves

CELLS = dict(SampleLocation="Cell Centers")


def centres_of(mesh):
    return np.array([np.reshape(mesh.GetCell(i).GetBounds(), (3, 2)).mean(axis=1)
                     for i in range(mesh.GetNumberOfCells())])


def finite_volumes(unstructured):
    mesh = vtkImageData()
    mesh.SetExtent(2, 8, 0, 5, 0, 4)
    mesh.SetSpacing(0.25, 0.25, 0.5)
    add_array(mesh.GetCellData(), "v", linear(centres_of(mesh)))
    return simple.AppendDatasets(Input=source(mesh)) if unstructured else source(mesh)


@pytest.mark.parametrize("unstructured", [False, True])
def test_cell_arrays_as_samples(unstructured, messages):
    mesh = finite_volumes(unstructured)
    image = to_image(mesh, SamplingDimensions=[5, 5, 5], **CELLS)
    assert image.GetBounds() == pytest.approx((0.625, 1.875, 0.125, 1.125, 0.25, 1.75))
    np.testing.assert_allclose(values(image, "v"), linear(points_of(image)), atol=1e-9)
    gradients = cell_values(output(simple.NaturalNeighborDerivatives(Input=mesh, **CELLS)), "v_Gradient")
    np.testing.assert_allclose(gradients, [[2, -3, 0.5]] * 120, atol=1e-9)
    residuals = cell_values(output(simple.NaturalNeighborCrossValidation(Input=mesh, **CELLS)), "v_Residual")
    assert np.isnan(residuals).sum() == 8 and np.nanmax(abs(residuals)) < 1e-9
    assert "v" not in names(to_image(mesh, SamplingDimensions=[5, 5, 5]).GetPointData())
    messages.one("Warning", "SampleLocation")


@pytest.mark.parametrize("unstructured", [False, True])
def test_results_as_cell_arrays(unstructured):
    points = boxed_points(50, 3) * [1.5, 2, 2]
    found = output(simple.NaturalNeighborResampleWithDataset(
        SourceDataArrays=source(points, u=linear(points)), DestinationMesh=finite_volumes(unstructured),
        QueryLocation="Cell Centers", MarkBlankPointsAndCells=1))
    centres = centres_of(output(finite_volumes(False)))
    inside = centres[:, 0] < 1.5
    np.testing.assert_allclose(cell_values(found, "u"), np.where(inside, linear(centres), np.nan), atol=1e-9)
    assert list(cell_values(found, "vtkGhostType") == 0) == list(inside) and not names(found.GetPointData())


def test_ghost_and_hidden_cells_are_no_samples():
    mesh = vtkImageData()
    mesh.SetDimensions(6, 6, 1)
    v, flags = linear(centres_of(mesh)), np.zeros(25, np.uint8)
    v[[6, 12]], flags[[6, 12]] = 99, [1, 32]
    add_array(mesh.GetCellData(), "v", v)
    add_array(mesh.GetCellData(), "vtkGhostType", flags)
    queries = random_points(30, low=0.5, high=4.5)
    np.testing.assert_allclose(values(resample(source(mesh), queries, **CELLS), "v"), linear(queries))


def test_amr_gives_its_finest_cells():
    amr = simple.AMRGaussianPulseSource(Dimension=2)
    coarse, *fine = leaves(output(amr))
    area = sum(np.ptp(np.reshape(block.GetBounds(), (3, 2))[:2], axis=1).prod() for block in fine)
    visible = sum(block.GetNumberOfCells() for block in fine) + 25 - round(area / np.prod(coarse.GetSpacing()[:2]))
    assert output(simple.NaturalNeighborTessellation(Input=amr, **CELLS)).GetNumberOfPoints() == visible


def test_a_hyper_tree_grid_as_samples_and_as_destination(messages):
    trees = simple.HyperTreeGridRandom(Dimensions=[4, 4, 4], MaxDepth=3)
    points = boxed_points(20, 3) * 20 - 10
    filled = simple.NaturalNeighborResampleWithDataset(SourceDataArrays=source(points, v=linear(points)),
                                                       DestinationMesh=trees, QueryLocation="Cell Centers")
    assert output(filled).IsA("vtkHyperTreeGrid")
    queries = random_points(40, 3, low=-5, high=5)
    np.testing.assert_allclose(values(resample(filled, queries, **CELLS), "v"), linear(queries), atol=1e-9)
    assert (output(simple.NaturalNeighborTessellation(Input=trees, **CELLS)).GetNumberOfPoints()
            == output(trees).GetNumberOfLeaves())
    to_image(trees)
    messages.one("ERROR", "SampleLocation")


def test_no_block_is_skipped_in_silence(messages):
    points, tree = boxed_points(20), vtkMultiBlockDataSet()
    for index, block in enumerate([cloud(points, v=linear(points)), vtkTable(), output(simple.HyperTreeGridRandom())]):
        tree.SetBlock(index, block)
    resample(source(tree), points)
    messages.one("Warning", "hyper tree grid", "SampleLocation", "1 block is left out")
