// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/write/AtSamples.h"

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

void AddAtSamples(vtkDataObject* input, const SampleSet& samples,
                  const std::vector<vtkSmartPointer<vtkDataArray>>& arrays, vtkDataObject* output) {
  const std::vector<vtkIdType> rows = samples.SamplesOfPoints();
  const vtkIdType* next = rows.data();
  const int where = static_cast<int>(samples.Where());
  for (const LeafPair& leaf : CopyStructure(input, samples.Where(), output)) {
    for (const int type : {vtkDataObject::POINT, vtkDataObject::CELL}) {
      if (vtkDataSetAttributes* attributes = leaf.Input->GetAttributes(type)) {
        leaf.Output->GetAttributes(type)->ShallowCopy(attributes);
      }
    }
    vtkDataSetAttributes* points = leaf.Output->GetAttributes(where);
    const vtkIdType count = CountOf(leaf.Input, samples.Where());
    leaf.Output->GetFieldData()->PassData(leaf.Input->GetFieldData());
    for (const auto& array : arrays) {
      points->RemoveArray(array->GetName());
      points->AddArray(Pick(array, next, count));
    }
    if (!arrays.empty() && !points->GetScalars() && arrays[0]->GetNumberOfComponents() <= 3) {
      points->SetActiveScalars(arrays[0]->GetName());
    }
    next += count;
  }
  output->GetFieldData()->PassData(input->GetFieldData());
}

}  // namespace natural_neighbor::filters
