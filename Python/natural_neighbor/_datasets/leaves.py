# SPDX-License-Identifier: GPL-3.0-or-later
"""The points or cell centres of each dataset in an input that may be composite."""
import functools
from typing import Any, Iterator, List, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonCore import vtkVersion
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters

from .._library import Array, floats, grid_of
from .arrays import Column, ghosts_of, offsets_and_corners, to_numpy

POINTS, CELLS = 0, 1
DUPLICATE, HIDDEN_POINT, REFINED_CELL, HIDDEN_CELL = 1, 2, 8, 32
VTK_VERSION = vtkVersion.GetVTKMajorVersion(), vtkVersion.GetVTKMinorVersion()


def walk(tree: Any) -> Iterator[Any]:
    """Yields an iterator at each block."""
    place = tree.NewIterator()
    place.InitTraversal()
    while not place.IsDoneWithTraversal():
        yield place
        place.GoToNextItem()


def blocks_of(data: Any) -> List[Any]:
    return [place.GetCurrentDataObject() for place in walk(data)] if data.IsA("vtkCompositeDataSet") else [data]


def block_numbers(data: Any) -> List[int]:
    """For each of `blocks_of`. The partitions of one dataset share theirs."""
    if data.IsA("vtkPartitionedDataSetCollection"):
        return [index for index in range(data.GetNumberOfPartitionedDataSets())
                if data.GetPartitionedDataSet(index) for _ in blocks_of(data.GetPartitionedDataSet(index))]
    return [0 if data.IsA("vtkPartitionedDataSet") else index for index in range(len(blocks_of(data)))]


def is_leaf(block: Any, where: int) -> bool:
    return bool(block.IsA("vtkDataSet") or where == CELLS and block.IsA("vtkHyperTreeGrid"))


def grid_of_cells(mesh: Any) -> Any:
    """Its points and cells, as an unstructured grid."""
    bare, append = mesh.NewInstance(), vtkAppendFilter()
    bare.CopyStructure(mesh)
    append.SetInputData(bare)
    append.Update()
    return append.GetOutput()


def cells_of(mesh: Any) -> Tuple[Array, Array, Array]:
    """The types, offsets and corners of a dataset's cells."""
    if not mesh.GetNumberOfCells():
        return np.zeros(0, int), np.zeros(1, int), np.zeros(0, int)
    grid = grid_of_cells(mesh)
    types = grid.GetCellTypes() if VTK_VERSION >= (9, 6) else grid.GetCellTypesArray()
    return (to_numpy(types).ravel().astype(int), *offsets_and_corners(grid.GetCells()))


def tree_nodes(trees: Any) -> Tuple[Array, Array]:
    """The centres of a hyper tree grid's nodes, and which are leaves that no mask covers."""
    from vtkmodules.vtkFiltersHyperTree import vtkHyperTreeGridCellCenters

    count = trees.GetGlobalNodeIndexMax() + 1 if trees.GetNumberOfCells() else 0
    centres, shown, bare = np.full((count, 3), np.nan), np.zeros(count, bool), trees.NewInstance()
    bare.ShallowCopy(trees)
    bare.GetCellData().Initialize()
    bare.GetCellData().AddArray(Column("node", np.arange(count)).to_vtk())

    def leaves() -> Tuple[Array, Array]:
        found = vtkHyperTreeGridCellCenters()
        found.SetInputData(bare)
        found.VertexCellsOn()  # VTK 9.2 passes no arrays on without
        found.Update()
        output = found.GetOutput()
        return (to_numpy(output.GetPointData().GetArray("node")).ravel(), to_numpy(output.GetPoints().GetData())
                ) if output.GetNumberOfPoints() else (np.zeros(0, int), np.zeros((0, 3)))

    levels = trees.GetNumberOfLevels() if count else 0
    shown[leaves()[0] if count else []] = True
    bare.SetMask(None)
    for level in range(levels):
        bare.SetDepthLimiter(level)
        nodes, places = leaves()
        centres[nodes] = places
    return centres, shown


class Leaf:
    def __init__(self, data: Any, where: int, finer: Optional[List[Array]] = None, block: int = 0) -> None:
        """`block` is the same for the pieces of one."""
        self.data, self.where, self.finer, self.block = data, where, finer or [], block
        self.attributes = data.GetAttributes(where)
        self.nodes = tree_nodes(data) if data.IsA("vtkHyperTreeGrid") else None
        self.count: int = len(self.nodes[0]) if self.nodes else data.GetNumberOfElements(where)
        stored = [data.GetPoints()] if data.IsA("vtkPointSet") else []
        if data.IsA("vtkRectilinearGrid"):
            axes = data.GetXCoordinates(), data.GetYCoordinates(), data.GetZCoordinates()
            stored = [axis for axis in axes if axis and axis.GetNumberOfTuples() > 1]
        self.rounded = any(array and array.GetDataType() == 10 for array in stored)  # VTK_FLOAT

    def lattice(self) -> Tuple[Array, Array, Array, Array]:
        """An image's origin, steps, dimensions and first indices."""
        first, last = np.reshape(self.data.GetExtent(), (3, 2)).T
        matrix = self.data.GetIndexToPhysicalMatrix()
        steps = np.array([[matrix.GetElement(world, axis) for world in range(3)] for axis in range(4)])
        shift = (last > first) * (self.where == CELLS)
        return steps[3] + shift / 2 @ steps[:3], steps[:3], np.maximum(0, last - first + 1 - shift), first

    def queries(self, as_points: bool = False) -> Any:
        return grid_of(*self.lattice()) if self.data.IsA("vtkImageData") and not as_points else self.points

    @functools.cached_property
    def points(self) -> Array:
        data = self.data
        if self.nodes or not self.count:
            return self.nodes[0] if self.nodes else np.zeros((0, 3))
        if data.IsA("vtkImageData"):
            origin, steps, dimensions, first = self.lattice()
            return origin + (np.indices(dimensions[::-1]).reshape(3, -1)[::-1].T + first) @ steps
        if data.IsA("vtkRectilinearGrid"):
            axes = [to_numpy(axis).ravel().astype(float)
                    for axis in (data.GetXCoordinates(), data.GetYCoordinates(), data.GetZCoordinates())]
            axes = [(axis[1:] + axis[:-1]) / 2 if self.where == CELLS and len(axis) > 1 else axis for axis in axes]
            return np.stack(np.meshgrid(*axes[::-1], indexing="ij", copy=False)[::-1], axis=-1).reshape(-1, 3)
        if self.where == POINTS:
            return floats(to_numpy((data if data.IsA("vtkPointSet") else grid_of_cells(data)).GetPoints().GetData()))
        bare, centres = data.NewInstance(), vtkCellCenters()
        bare.CopyStructure(data)
        for where in (POINTS, CELLS):
            bare.GetAttributes(where).Initialize()
        centres.SetInputData(bare)
        centres.Update()
        found = to_numpy(centres.GetOutput().GetPoints().GetData()).astype(float)
        points = np.full((self.count, 3), np.nan)
        points[cells_of(bare)[0] != 0 if len(found) < self.count else slice(None)] = found
        return points

    @functools.cached_property
    def hidden(self) -> Array:
        flags = ghosts_of(self.attributes, self.count)
        hidden = flags & (HIDDEN_POINT if self.where == POINTS else HIDDEN_CELL | REFINED_CELL) != 0
        if self.nodes:
            hidden |= ~self.nodes[1]
        for low, high in self.finer:
            hidden |= ((self.points >= low) & (self.points <= high)).all(axis=1)
        return hidden

    @property
    def shown(self) -> Array:
        return ~self.hidden & (ghosts_of(self.attributes, self.count) & DUPLICATE == 0)


def finer_blocks(amr: Any) -> List[List[Array]]:
    """For each block, the bounds of those of later levels. Not every source flags the cells that those hide."""
    levels, boxes = [], []
    for place in walk(amr):
        grid = place.GetCurrentDataObject()
        levels.append(place.GetCurrentLevel())
        boxes.append(np.reshape(grid.GetExtent(), (3, 2)).T * grid.GetSpacing() + grid.GetOrigin())
    return [[box for level, box in zip(levels, boxes) if level > own and (box[0] <= near[1]).all()
             and (box[1] >= near[0]).all()] for own, near in zip(levels, boxes)]


def leaves_of(data: Any, where: int, option: str, notes: List[str]) -> List[Leaf]:
    """Adds to `notes` what is left out. `option` is the one that chose `where`."""
    blocks = blocks_of(data)
    finer = finer_blocks(data) if where == CELLS and data.IsA("vtkOverlappingAMR") else [[] for _ in blocks]
    leaves = [Leaf(block, where, boxes, number) for block, boxes, number in zip(blocks, finer, block_numbers(data))
              if is_leaf(block, where)]
    others, skipped = sum(not is_leaf(block, CELLS) for block in blocks), []
    if len(leaves) + others < len(blocks):
        skipped.append(f"A hyper tree grid has no points, and is left out. Set {option} to Cell Centers.")
    if others:
        skipped.append(f"{others} {'block is' if others == 1 else 'blocks are'} left out for having neither points "
                       "nor cells. Apply Table To Points to a table first.")
    if skipped and not leaves:
        raise ValueError(skipped[0])
    notes += skipped
    return leaves


def copy_structure(data: Any, where: int, output: Any) -> List[Any]:
    """Gives `output` the tree, points and cells of `data`, but no arrays. Returns its leaves."""
    output.GetFieldData().Initialize()  # the pipeline has passed the input's on
    if data.IsA("vtkCompositeDataSet"):
        output.CopyStructure(data)
        copies = []
        for place in walk(data):
            block = place.GetCurrentDataObject()
            copy = block.NewInstance() if is_leaf(block, where) else block
            copies += copy_structure(block, where, copy) if copy is not block else []
            output.SetDataSet(place, copy)
        return copies
    if data.IsA("vtkDataSet"):
        output.CopyStructure(data)
        output.GetPointData().Initialize()
    else:
        output.ShallowCopy(data)
    output.GetFieldData().Initialize()
    output.GetAttributes(CELLS).Initialize()
    return [output]
