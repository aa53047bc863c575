// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborResampleWithDataset.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Private/Pipeline.h"
#include "Private/Resampler.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborResampleWithDataset);

vtkNaturalNeighborResampleWithDataset::vtkNaturalNeighborResampleWithDataset() {
  this->SetNumberOfInputPorts(2 + LINE_PORTS);
}

int vtkNaturalNeighborResampleWithDataset::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                                             vtkInformationVector* outputs) {
  return nn::filters::MatchOutputType(inputs[0], outputs);
}

void vtkNaturalNeighborResampleWithDataset::PassArrays(vtkDataObject* destination,
                                                       vtkDataObject* output) const {
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    vtkDataSetAttributes* from = destination->GetAttributes(association);
    if (!from) {
      continue;
    }
    if (association == vtkDataObject::POINT ? this->PassPointArrays : this->PassCellArrays) {
      output->GetAttributes(association)->ShallowCopy(from);
    } else if (auto* ghosts = from->GetAbstractArray(vtkDataSetAttributes::GhostArrayName())) {
      output->GetAttributes(association)->AddArray(ghosts);  // part of the structure
    }
  }
  if (this->PassFieldArrays) {
    output->GetFieldData()->PassData(destination->GetFieldData());
  } else {
    output->GetFieldData()->Initialize();  // the pipeline has passed them on by itself
  }
}

void vtkNaturalNeighborResampleWithDataset::Execute(vtkInformationVector** inputs,
                                                    vtkInformationVector* outputs) {
  nn::filters::Execution execution(nn::Work::Resampling, this->NewRequest(),
                                   vtkDataObject::GetData(inputs[1]));
  vtkDataObject* destination = vtkDataObject::GetData(inputs[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  const std::vector<nn::filters::HeldQueries> queries = execution.PlanFor(destination);
  const std::vector<nn::filters::LeafPair> leaves =
      nn::filters::CopyStructure(destination, execution.Settings().queryLocation, output);
  for (const nn::filters::LeafPair& leaf : leaves) {
    this->PassArrays(leaf.Input, leaf.Output);
  }
  if (output->IsA("vtkCompositeDataSet")) {
    this->PassArrays(destination, output);
  }
  nn::filters::Resample(execution, queries, leaves);
  execution.Label(output);
  this->Warn(execution.Warnings());
}

void vtkNaturalNeighborResampleWithDataset::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "PassPointArrays: " << this->PassPointArrays << "\n"
     << indent << "PassCellArrays: " << this->PassCellArrays << "\n"
     << indent << "PassFieldArrays: " << this->PassFieldArrays << "\n";
}
