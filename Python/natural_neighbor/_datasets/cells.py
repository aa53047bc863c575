# SPDX-License-Identifier: GPL-3.0-or-later
"""The cells that a leaf's queries stand for, as Core averages over them."""
from typing import Any, List, Optional, Sequence, Tuple

import numpy as np
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints

from .._library import Array, Cells, boxes_of, parts_of
from .arrays import Column, to_numpy
from .leaves import POINTS, Leaf, cells_of

# For VTK's linear types of cells, which of their points stands at each corner of a cube.
CUBES = {1: "00000000", 3: "01010101", 5: "01220122", 8: "01230123", 9: "01320132", 10: "01223333", 11: "01234567",
         12: "01324576", 13: "01223455", 14: "01324444"}
SIMPLICES = 1, 3, 5, 10


def cube_of(kind: int) -> List[int]:
    return [int(digit) for digit in CUBES[kind]]


def parts_of_mesh(mesh: Any) -> Tuple[Array, Array, Array]:
    """Points, each part's corners, and its cell. Cells of other types are cut into simplices."""
    kinds, offsets, ids = cells_of(mesh)
    points, corners, owners = [Leaf(mesh, POINTS).points], [np.zeros((0, 8), int)], [np.zeros(0, int)]
    for kind in CUBES:
        owners.append(np.flatnonzero(kinds == kind))
        corners.append(ids[offsets[owners[-1], None] + cube_of(kind)])
    count, places = len(points[0]), vtkPoints()
    places.SetDataTypeToDouble()
    for index in np.flatnonzero(~np.isin(kinds, [0, *CUBES])):
        cell = mesh.GetCell(index)
        places.Reset()
        cell.Triangulate(0, vtkIdList(), places)
        points.append(to_numpy(places.GetData()).copy())
        firsts = np.arange(count, count + len(points[-1]), cell.GetCellDimension() + 1)
        corners.append(firsts[:, None] + cube_of(SIMPLICES[cell.GetCellDimension()]))
        owners.append(np.full(len(firsts), index))
        count += len(points[-1])
    order = np.argsort(np.concatenate(owners), kind="stable")
    return np.vstack(points), np.vstack(corners)[order], np.concatenate(owners)[order]


def parts_of_trees(trees: Any, count: int) -> Tuple[Array, Array, Array]:
    """The same for all nodes of a hyper tree grid."""
    from vtkmodules.vtkFiltersHyperTree import vtkHyperTreeGridToUnstructuredGrid

    bare, boxes = trees.NewInstance(), np.full((count, 8, 3), np.nan)
    bare.ShallowCopy(trees)
    bare.GetCellData().Initialize()
    bare.GetCellData().AddArray(Column("node", np.arange(count)).to_vtk())
    bare.SetMask(None)
    for level in range(trees.GetNumberOfLevels()):
        bare.SetDepthLimiter(level)
        mesh = vtkHyperTreeGridToUnstructuredGrid()
        mesh.SetInputData(bare)
        mesh.Update()
        points, corners, _ = parts_of_mesh(mesh.GetOutput())
        boxes[to_numpy(mesh.GetOutput().GetCellData().GetArray("node")).ravel()] = points[corners]
    owners = np.flatnonzero(~np.isnan(boxes[:, 0, 0]))
    return boxes[owners].reshape(-1, 3), np.arange(8 * len(owners)).reshape(-1, 8), owners


def cells_at(leaf: Leaf, dimensions: Optional[Sequence[int]] = None) -> Optional[Cells]:
    """None for points that are no image's. `dimensions` are those of the whole image, if the leaf is a part."""
    if not leaf.count:
        return Cells()
    if leaf.data.IsA("vtkImageData"):
        return boxes_of(leaf.queries(), [size == 1 for size in dimensions or leaf.data.GetDimensions()])
    if leaf.where == POINTS:
        return None
    points, corners, owners = parts_of_trees(leaf.data, leaf.count) if leaf.nodes else parts_of_mesh(leaf.data)
    return parts_of(points, corners, owners, leaf.count, leaf.rounded)
