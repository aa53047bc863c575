// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborCoordinates.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "Private/Execution.h"
#include "Private/write/NeighborLines.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborCoordinates);

vtkNaturalNeighborCoordinates::vtkNaturalNeighborCoordinates() {
  this->SetNumberOfInputPorts(2 + LINE_PORTS);
}

int vtkNaturalNeighborCoordinates::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkNaturalNeighborCoordinates::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  nn::filters::Execution execution(nn::Work::Coordinates, this->NewRequest(),
                                   vtkDataObject::GetData(inputs[1]));
  vtkDataObject* destination = vtkDataObject::GetData(inputs[0]);
  const std::vector<nn::filters::HeldQueries> leaves = execution.PlanFor(destination);
  execution.Prepare(0.5);
  nn::filters::NeighborLines lines;
  std::size_t valid = 0;
  for (const nn::filters::HeldQueries& queries : leaves) {
    const nn::NeighborTable table = execution.Job().coordinates(queries.Get(), execution.Control(0.5, 1));
    for (std::size_t query = 0; query + 1 < table.offsets.size(); ++query) {
      valid += table.offsets[query + 1] > table.offsets[query] ? 1 : 0;
      for (std::size_t i = table.offsets[query]; i < table.offsets[query + 1]; ++i) {
        lines.Add(queries.Points.View, query, queries.Leaf.FirstId + static_cast<vtkIdType>(query),
                  execution.Samples(), execution.LinesRead(), table.neighbors[i]);
      }
    }
  }
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  lines.MoveTo(output, this->GetMethod() != LAPLACE && this->GetMethod() < BARYCENTRIC);
  execution.Label(output);
  execution.NoteIfBlank(valid);
  this->Warn(execution.Warnings());
}
