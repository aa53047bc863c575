// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Views.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>

#if __has_include(<vtkCellTypeUtilities.h>)
#include <vtkCellTypeUtilities.h>
using CellTypes = vtkCellTypeUtilities;
#else
#include <vtkCellTypes.h>
using CellTypes = vtkCellTypes;
#endif

#include "NaturalNeighbor/Memory.h"

namespace natural_neighbor::filters {

int DimensionOf(int cellType) {
  return CellTypes::GetDimension(static_cast<unsigned char>(cellType));
}
bool HasFloatCoordinates(vtkDataSet* dataSet) {
  if (auto* pointSet = vtkPointSet::SafeDownCast(dataSet)) {
    return pointSet->GetPoints() && pointSet->GetPoints()->GetDataType() == VTK_FLOAT;
  }
  auto* grid = vtkRectilinearGrid::SafeDownCast(dataSet);
  const auto isFloat = [](vtkDataArray* axis) {
    return axis && axis->GetDataType() == VTK_FLOAT && axis->GetNumberOfTuples() > 1;
  };
  return grid && (isFloat(grid->GetXCoordinates()) || isFloat(grid->GetYCoordinates()) ||
                  isFloat(grid->GetZCoordinates()));
}

HeldView ViewOf(vtkDataArray* array) {
  const auto size = static_cast<std::size_t>(array->GetNumberOfTuples());
  const int components = array->GetNumberOfComponents();
  if (auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(array)) {
    return {array, ArrayView(floats->GetPointer(0), size, components)};
  }
  if (auto* doubles = vtkAOSDataArrayTemplate<double>::FastDownCast(array)) {
    return {array, ArrayView(doubles->GetPointer(0), size, components)};
  }
  auto copy = vtkSmartPointer<vtkDoubleArray>::New();
  copy->DeepCopy(array);
  return {copy, ArrayView(copy->GetPointer(0), size, components)
                    .withSinglePrecision(array->GetDataType() == VTK_FLOAT)};
}

HeldView PointsOf(vtkDataSet* dataSet) {
  auto* pointSet = vtkPointSet::SafeDownCast(dataSet);
  if (pointSet && pointSet->GetPoints()) {
    return ViewOf(pointSet->GetPoints()->GetData());
  }
  auto points = vtkSmartPointer<vtkDoubleArray>::New();
  points->SetNumberOfComponents(3);
  points->SetNumberOfTuples(dataSet->GetNumberOfPoints());
  for (vtkIdType id = 0; id < points->GetNumberOfTuples(); ++id) {
    dataSet->GetPoint(id, points->GetPointer(3 * id));
  }
  return ViewOf(points);
}

OutputView OutputOf(vtkDataArray* array) {
  if (auto* floats = vtkFloatArray::SafeDownCast(array)) {
    return floats->GetPointer(0);
  }
  return vtkDoubleArray::SafeDownCast(array)->GetPointer(0);
}

void PreferHugePages(vtkDataArray* array) {
  preferHugePages(array->GetVoidPointer(0),
                  static_cast<std::size_t>(array->GetNumberOfValues()) * array->GetDataTypeSize());
}

std::optional<Grid> GridOf(vtkDataSet* dataSet) {
  auto* image = vtkImageData::SafeDownCast(dataSet);
  if (!image) {
    return std::nullopt;
  }
  Grid grid;
  const int* extent = image->GetExtent();
  vtkMatrix4x4* toWorld = image->GetIndexToPhysicalMatrix();
  for (int axis = 0; axis < 3; ++axis, extent += 2) {
    grid.first[axis] = extent[0];
    grid.dimensions[axis] = std::max<std::ptrdiff_t>(0, std::ptrdiff_t{extent[1]} - extent[0] + 1);
    grid.origin[axis] = toWorld->GetElement(axis, 3);
    for (int world = 0; world < 3; ++world) {
      grid.steps[axis][world] = toWorld->GetElement(world, axis);
    }
  }
  return grid;
}

}  // namespace natural_neighbor::filters
