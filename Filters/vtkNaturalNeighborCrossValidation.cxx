// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborCrossValidation.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <algorithm>

#include "Private/Execution.h"
#include "Private/Pipeline.h"
#include "Private/write/AtSamples.h"
#include "Private/write/ErrorTable.h"

namespace nn = natural_neighbor;

vtkStandardNewMacro(vtkNaturalNeighborCrossValidation);

vtkNaturalNeighborCrossValidation::vtkNaturalNeighborCrossValidation() {
  this->SetNumberOfOutputPorts(2);
}

int vtkNaturalNeighborCrossValidation::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataObject" : "vtkTable");
  return 1;
}

int vtkNaturalNeighborCrossValidation::RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                                                         vtkInformationVector* outputs) {
  return nn::filters::MatchOutputType(inputs[0], outputs);
}

void vtkNaturalNeighborCrossValidation::Execute(vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  nn::filters::Execution execution(nn::Work::CrossValidation, this->NewRequest(), input);
  execution.Plan();
  execution.Prepare(0);
  const nn::CrossValidation result =
      execution.Job().crossValidate(execution.SampleNormals(input).View, execution.Control(0, 1));
  execution.Note(execution.Job().notesOn(result.report));
  this->Warn(execution.Warnings());

  const nn::filters::FieldSet& fields = execution.Fields();
  const vtkIdType count = execution.Samples().Size();
  const nn::Samples samples = execution.Job().samples();
  const nn::QueryOptions options = execution.Settings().queryOptions();
  std::vector<vtkSmartPointer<vtkDataArray>> arrays;
  for (std::size_t field = 0; field < fields.Size(); ++field) {
    const std::vector<nn::Score>& scores = result.scores[field];
    const auto chosen = std::find_if(scores.begin(), scores.end(),
                                     [&](const nn::Score& score) { return score.method == options.method; });
    const auto residuals = fields.NewRelative(field, "_Residual", count),
               predicted = fields.NewRelative(field, "_Predicted", count);
    nn::filters::WritePredictions(samples.fields[field], *chosen, options.nullValue,
                                  nn::filters::OutputOf(predicted), nn::filters::OutputOf(residuals));
    arrays.insert(arrays.end(), {residuals, predicted});
  }
  nn::filters::AddAtSamples(input, execution.Samples(), arrays, vtkDataObject::GetData(outputs, 0));
  if (execution.Team().rank() == 0) {
    nn::filters::WriteErrors(samples.fields, result, vtkTable::GetData(outputs, 1));
  }
  for (const int port : {0, 1}) {
    execution.Label(vtkDataObject::GetData(outputs, port));
  }
}
