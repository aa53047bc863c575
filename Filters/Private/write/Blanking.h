// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

class vtkDataObject;
class vtkDataSet;

namespace natural_neighbor::filters {

/// Marks the points that are not `valid`, and the cells that have one, as hidden. Ghost arrays that
/// the dataset has may be an input's, so they are replaced and not changed.
void MarkBlanks(vtkDataSet* dataSet, const char* valid);
/// The same for cells that are not `valid` themselves. A hyper tree grid has them masked.
void MarkBlankCells(vtkDataObject* leaf, const char* valid);

}  // namespace natural_neighbor::filters
