// SPDX-License-Identifier: GPL-3.0-or-later
#include "Annotation.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <limits>

namespace natural_neighbor::filters {
namespace {

vtkSmartPointer<vtkDataArray> Pick(vtkDataArray* from, const vtkIdType* rows, vtkIdType count) {
  auto picked = vtk::TakeSmartPointer(from->NewInstance());
  picked->SetName(from->GetName());
  picked->SetNumberOfComponents(from->GetNumberOfComponents());
  picked->CopyComponentNames(from);
  picked->SetNumberOfTuples(count);
  picked->Fill(std::numeric_limits<double>::quiet_NaN());
  for (vtkIdType point = 0; point < count; ++point) {
    if (rows[point] >= 0) {
      picked->SetTuple(point, rows[point], from);
    }
  }
  return picked;
}

}  // namespace

void Annotate(vtkDataObject* input, const SampleSet& samples,
              const std::vector<vtkSmartPointer<vtkDataArray>>& arrays, vtkDataObject* output) {
  const std::vector<vtkIdType> rows = samples.SamplesOfPoints();
  const vtkIdType* next = rows.data();
  for (const LeafPair& leaf : CopyStructure(input, output)) {
    vtkPointData* points = leaf.Output->GetPointData();
    points->ShallowCopy(leaf.Input->GetPointData());
    leaf.Output->GetCellData()->ShallowCopy(leaf.Input->GetCellData());
    leaf.Output->GetFieldData()->PassData(leaf.Input->GetFieldData());
    for (const auto& array : arrays) {
      points->RemoveArray(array->GetName());
      points->AddArray(Pick(array, next, leaf.Input->GetNumberOfPoints()));
    }
    if (!arrays.empty() && !points->GetScalars() && arrays[0]->GetNumberOfComponents() <= 3) {
      points->SetActiveScalars(arrays[0]->GetName());
    }
    next += leaf.Input->GetNumberOfPoints();
  }
  output->GetFieldData()->PassData(input->GetFieldData());
}

}  // namespace natural_neighbor::filters
