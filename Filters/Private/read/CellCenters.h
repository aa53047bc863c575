// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkBoundingBox;

namespace natural_neighbor::filters {

/// In a hyper tree grid, the refined ones too.
vtkIdType CountCells(vtkDataObject* block);

/// A dataset with a point for each cell of a dataset or a hyper tree grid, and the cell arrays as its point
/// arrays. Ghost cells give ghost points. The points of hidden, empty and refined cells are hidden, and so
/// are those within `covered`.
vtkSmartPointer<vtkDataSet> CellCentersOf(vtkDataObject* block, const std::vector<vtkBoundingBox>& covered);

}  // namespace natural_neighbor::filters
