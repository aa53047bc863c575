// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborTessellation.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Private/Execution.h"
#include "Private/write/TessellationGrids.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborTessellation);

vtkNaturalNeighborTessellation::vtkNaturalNeighborTessellation() {
  this->SetNumberOfOutputPorts(2);
}

int vtkNaturalNeighborTessellation::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}

void vtkNaturalNeighborTessellation::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  nn::filters::Execution execution(this->NewRequest(), vtkDataObject::GetData(inputs[0]));
  execution.PlaceFor(nn::tessellating(execution.Purpose().hasFields, !execution.Purpose().takesSphere));
  execution.Gather();
  const bool first = execution.Team().rank() == 0;  // that rank makes all of the output
  execution.RequireMemory(nn::Work::Tessellation, first ? execution.Samples().Size() : 0);
  std::vector<nn::filters::HeldView> held;
  const std::vector<nn::Field> fields = nn::filters::FieldsToMerge(execution.Samples(), held);
  if (!first) {
    return;
  }

  const nn::TessellationMesh mesh = nn::tessellateAsMesh(
      execution.SamplesWith(fields), execution.SampleOptions(), execution.Control(0, 0.8));
  execution.Note(mesh.tessellation.report);

  nn::filters::WriteTessellation(mesh, execution.Samples(), vtkUnstructuredGrid::GetData(outputs, 0),
                                 vtkUnstructuredGrid::GetData(outputs, 1));
  for (const int port : {0, 1}) {
    execution.Label(vtkDataObject::GetData(outputs, port));
  }
  this->Warn(execution.Warnings());
}
