// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborCrossValidation.h"

#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/CrossValidation.h"
#include "NaturalNeighbor/Memory.h"
#include "Private/Annotation.h"
#include "Private/Job.h"
#include "Private/Pipeline.h"

namespace nn = natural_neighbor;

namespace {

template <class Array, class Get>
void AddColumn(const char* name, const nn::CrossValidation& result, const Get& get, vtkTable* table) {
  vtkNew<Array> column;
  column->SetName(name);
  for (std::size_t field = 0; field < result.scores.size(); ++field) {
    for (const nn::Score& score : result.scores[field]) {
      column->InsertNextValue(get(field, score));
    }
  }
  table->AddColumn(column);
}

void MakeTable(const std::vector<nn::Field>& fields, const nn::CrossValidation& result, vtkTable* table) {
  using nn::Score;
  AddColumn<vtkStringArray>(
      "Array", result, [&](std::size_t field, const Score&) { return fields[field].name; }, table);
  AddColumn<vtkStringArray>(
      "Method", result, [](std::size_t, const Score& score) { return nn::name(score.method); }, table);
  AddColumn<vtkIdTypeArray>(
      "Count", result, [](std::size_t, const Score& score) { return static_cast<vtkIdType>(score.count); },
      table);
  for (const auto& error : {std::pair{"RMSE", &Score::rootMeanSquare},
                            {"MAE", &Score::meanAbsolute},
                            {"Bias", &Score::bias},
                            {"MaxError", &Score::maximum}}) {
    AddColumn<vtkDoubleArray>(
        error.first, result, [&](std::size_t, const Score& score) { return score.*error.second; }, table);
  }
}

void Fill(const nn::ArrayView& values, const nn::Score& score, double nullValue,
          const nn::OutputView& predicted, const nn::OutputView& residuals) {
  const std::size_t components = values.components();
  for (std::size_t i = 0; i < score.predictions.size(); ++i) {
    const double prediction = score.predictions[i],
                 value = values(i / components, static_cast<int>(i % components));
    predicted.set(i, std::isnan(prediction) ? nullValue : prediction);
    residuals.set(i, std::isnan(prediction) ? nullValue : value - prediction);
  }
}

}  // namespace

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
  nn::filters::Job job(this, input, true);  // else a seam's points would predict one another
  job.PlaceForSamples();
  job.Gather();
  const nn::filters::FieldSet fields = job.ChooseFields();
  const vtkIdType count = job.Samples().Size();
  constexpr double kArraysOfAField = 20;  // eight methods in double, and the output
  nn::requireMemory(static_cast<double>(count) * kArraysOfAField * fields.BytesPerQuery(),
                    "Use fewer samples or PointArrays.", &job.Team());

  const nn::Samples samples = job.SamplesWith(fields.Fields());
  const nn::QueryOptions options = job.QueryOptions();
  const nn::CrossValidation result = nn::crossValidate(samples, job.SampleOptions(), options,
                                                       job.Control(0, 1), job.SampleNormals(input).View);
  job.Note(result.report);
  this->Warn(job.Warnings());

  std::vector<vtkSmartPointer<vtkDataArray>> arrays;
  for (std::size_t field = 0; field < fields.Size(); ++field) {
    const std::vector<nn::Score>& scores = result.scores[field];
    const auto chosen = std::find_if(scores.begin(), scores.end(),
                                     [&](const nn::Score& score) { return score.method == options.method; });
    const auto residuals = fields.NewRelative(field, "_Residual", count),
               predicted = fields.NewRelative(field, "_Predicted", count);
    Fill(samples.fields[field].values, *chosen, options.nullValue, nn::filters::OutputOf(predicted),
         nn::filters::OutputOf(residuals));
    arrays.insert(arrays.end(), {residuals, predicted});
  }
  nn::filters::Annotate(input, job.Samples(), arrays, vtkDataObject::GetData(outputs, 0));
  if (job.Team().rank() == 0) {
    MakeTable(samples.fields, result, vtkTable::GetData(outputs, 1));
  }
  for (const int port : {0, 1}) {
    job.Label(vtkDataObject::GetData(outputs, port));
  }
}
