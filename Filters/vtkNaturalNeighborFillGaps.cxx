// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborFillGaps.h"

#include <vtkObjectFactory.h>

#include "Private/Filler.h"
#include "Private/Pipeline.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborFillGaps);

int vtkNaturalNeighborFillGaps::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                                  vtkInformationVector* outputs) {
  return nn::filters::MatchOutputType(inputs[0], outputs);
}

void vtkNaturalNeighborFillGaps::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  this->Warn(nn::filters::FillGaps(this->NewRequest(), vtkDataObject::GetData(inputs[0]),
                                   vtkDataObject::GetData(outputs)));
}
