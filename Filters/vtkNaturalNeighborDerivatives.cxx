// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborDerivatives.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>

#include "Private/Execution.h"
#include "Private/Pipeline.h"
#include "Private/write/AtSamples.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborDerivatives);

int vtkNaturalNeighborDerivatives::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                                     vtkInformationVector* outputs) {
  return nn::filters::MatchOutputType(inputs[0], outputs);
}

void vtkNaturalNeighborDerivatives::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  nn::filters::Execution execution(this->ComputeHessian ? nn::Work::Hessians : nn::Work::Gradients,
                                   this->NewRequest(), input);
  execution.Plan();
  execution.Prepare(0.4);
  const nn::filters::FieldSet& fields = execution.Fields();
  const vtkIdType count = execution.Samples().Size();

  std::vector<vtkSmartPointer<vtkDataArray>> arrays;
  nn::DerivativeOutput views;
  for (std::size_t field = 0; field < fields.Size(); ++field) {
    arrays.push_back(fields.NewRelative(field, "_Gradient", count, {"X", "Y", "Z"}));
    views.gradients.push_back(nn::filters::OutputOf(arrays.back()));
    if (this->ComputeHessian) {
      arrays.push_back(fields.NewRelative(field, "_Hessian", count,
                                          {"XX", "XY", "XZ", "YX", "YY", "YZ", "ZX", "ZY", "ZZ"}));
      views.hessians.push_back(nn::filters::OutputOf(arrays.back()));
    }
  }
  execution.Job().derivatives(views, execution.Control(0.4, 1));
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  nn::filters::AddAtSamples(input, execution.Samples(), arrays, output);
  execution.Label(output);
  this->Warn(execution.Warnings());
}

void vtkNaturalNeighborDerivatives::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ComputeHessian: " << this->ComputeHessian << "\n";
}
