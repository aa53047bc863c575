// SPDX-License-Identifier: GPL-3.0-or-later
// VTK's datasets and arrays as the core library wants to see them.
#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <optional>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

class vtkDataSet;

namespace natural_neighbor::filters {

/// A view, and the array that keeps it alive.
struct HeldView {
  vtkSmartPointer<vtkDataArray> Array;
  ArrayView View;
};

/// Plain arrays of float or double are viewed in place; any other is copied to double.
HeldView ViewOf(vtkDataArray* array);
HeldView PointsOf(vtkDataSet* dataSet);
bool HasFloatCoordinates(vtkDataSet* dataSet);
OutputView OutputOf(vtkDataArray* array);
/// For a new array, before it is filled.
void PreferHugePages(vtkDataArray* array);

int DimensionOf(int cellType);

/// The points of an image; nothing for any other dataset.
std::optional<Grid> GridOf(vtkDataSet* dataSet);

}  // namespace natural_neighbor::filters
