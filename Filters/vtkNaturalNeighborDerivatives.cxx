// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborDerivatives.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>

#include "NaturalNeighbor/Memory.h"
#include "Private/Annotation.h"
#include "Private/Job.h"
#include "Private/Pipeline.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborDerivatives);

int vtkNaturalNeighborDerivatives::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                                     vtkInformationVector* outputs) {
  return nn::filters::MatchOutputType(inputs[0], outputs);
}

void vtkNaturalNeighborDerivatives::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  nn::filters::Job job(this, input);
  job.PlaceForSamples();
  job.Gather();
  const nn::filters::FieldSet fields = job.ChooseFields();
  const vtkIdType count = job.Samples().Size();

  const double bytes = (job.Placement().dimension() < 3 ? 300 : 1100) +
                       (this->ComputeHessian ? 25 : 7) * fields.BytesPerQuery();
  nn::requireMemory(static_cast<double>(count) * bytes,
                    "Use fewer samples or PointArrays, or turn ComputeHessian off.", &job.Team());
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
  job.Build(fields.Fields(), 0.4).derivatives(views, job.QueryOptions().gradientFit, job.Control(0.4, 1));

  vtkDataObject* output = vtkDataObject::GetData(outputs);
  nn::filters::Annotate(input, job.Samples(), arrays, output);
  job.Label(output);
  this->Warn(job.Warnings());
}

void vtkNaturalNeighborDerivatives::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ComputeHessian: " << this->ComputeHessian << "\n";
}
