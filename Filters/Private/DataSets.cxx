// SPDX-License-Identifier: GPL-3.0-or-later
#include "DataSets.h"

#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cstring>

namespace natural_neighbor::filters {
namespace {

bool HasFloatCoordinates(vtkDataSet* dataSet) {
  auto* grid = vtkRectilinearGrid::SafeDownCast(dataSet);
  const auto isFloat = [](vtkDataArray* axis) {
    return axis && axis->GetDataType() == VTK_FLOAT && axis->GetNumberOfTuples() > 1;
  };
  return grid && (isFloat(grid->GetXCoordinates()) || isFloat(grid->GetYCoordinates()) ||
                  isFloat(grid->GetZCoordinates()));
}

void CopyLeafStructure(vtkDataSet* input, vtkDataSet* output) {
  output->CopyStructure(input);
  output->GetPointData()->Initialize();  // some types count their ghost arrays as structure
  output->GetCellData()->Initialize();
}

}  // namespace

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
  HeldView held = ViewOf(points);
  held.View = held.View.withSinglePrecision(HasFloatCoordinates(dataSet));
  return held;
}

OutputView OutputOf(vtkDataArray* array) {
  if (auto* floats = vtkFloatArray::SafeDownCast(array)) {
    return floats->GetPointer(0);
  }
  return vtkDoubleArray::SafeDownCast(array)->GetPointer(0);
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

std::vector<vtkDataSet*> LeavesOf(vtkDataObject* data) {
  return vtkCompositeDataSet::GetDataSets<vtkDataSet>(data);
}

std::vector<LeafPair> CopyStructure(vtkDataObject* input, vtkDataObject* output) {
  if (auto* dataSet = vtkDataSet::SafeDownCast(input)) {
    CopyLeafStructure(dataSet, vtkDataSet::SafeDownCast(output));
    return {{dataSet, vtkDataSet::SafeDownCast(output)}};
  }
  auto* from = vtkCompositeDataSet::SafeDownCast(input);
  auto* to = vtkCompositeDataSet::SafeDownCast(output);
  to->CopyStructure(from);
  std::vector<LeafPair> leaves;
  const auto leaf = vtk::TakeSmartPointer(from->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    if (auto* dataSet = vtkDataSet::SafeDownCast(leaf->GetCurrentDataObject())) {
      const auto copy = vtk::TakeSmartPointer(dataSet->NewInstance());
      CopyLeafStructure(dataSet, copy);
      to->SetDataSet(leaf, copy);
      leaves.push_back({dataSet, copy});
    } else {
      to->SetDataSet(leaf, leaf->GetCurrentDataObject());
    }
  }
  return leaves;
}

int MatchOutputType(vtkInformationVector* input, vtkInformationVector* outputs) {
  vtkDataObject* model = vtkDataObject::GetData(input);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (model && (!output || std::strcmp(output->GetClassName(), model->GetClassName()) != 0)) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                          vtk::TakeSmartPointer(model->NewInstance()));
  }
  return model != nullptr;
}

void RequestAllSamples(vtkInformation* samples) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  samples->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  samples->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  samples->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  samples->Remove(Pipeline::UPDATE_EXTENT());
  if (samples->Has(Pipeline::WHOLE_EXTENT())) {
    samples->Set(Pipeline::UPDATE_EXTENT(), samples->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
}

}  // namespace natural_neighbor::filters
