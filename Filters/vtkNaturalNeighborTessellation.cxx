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
  nn::filters::Execution execution(nn::Work::Tessellation, this->NewRequest(),
                                   vtkDataObject::GetData(inputs[0]));
  execution.Plan();
  execution.Prepare(0);
  if (execution.Team().rank() > 0) {
    return;  // the first makes all of the output
  }
  const nn::TessellationMesh mesh = execution.Job().tessellate(execution.Control(0, 0.8));
  execution.Note(execution.Job().notesOn(mesh.tessellation.report));
  nn::filters::WriteTessellation(mesh, execution.Samples(), vtkUnstructuredGrid::GetData(outputs, 0),
                                 vtkUnstructuredGrid::GetData(outputs, 1));
  for (const int port : {0, 1}) {
    execution.Label(vtkDataObject::GetData(outputs, port));
  }
  this->Warn(execution.Warnings());
}
