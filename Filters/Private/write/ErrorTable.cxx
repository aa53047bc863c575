// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/write/ErrorTable.h"

#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <cmath>

namespace natural_neighbor::filters {
namespace {

template <class Array, class Get>
void AddColumn(const char* title, const CrossValidation& result, const Get& get, vtkTable* table) {
  vtkNew<Array> column;
  column->SetName(title);
  for (std::size_t field = 0; field < result.scores.size(); ++field) {
    for (const Score& score : result.scores[field]) {
      column->InsertNextValue(get(field, score));
    }
  }
  table->AddColumn(column);
}

}  // namespace

void WriteErrors(const std::vector<Field>& fields, const CrossValidation& result, vtkTable* table) {
  AddColumn<vtkStringArray>(
      "Array", result, [&](std::size_t field, const Score&) { return fields[field].name; }, table);
  AddColumn<vtkStringArray>(
      "Method", result, [](std::size_t, const Score& score) { return name(score.method); }, table);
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

void WritePredictions(const Field& field, const Score& score, double nullValue, const OutputView& predicted,
                      const OutputView& residuals) {
  const ArrayView& values = field.values;
  const std::size_t components = values.components();
  for (std::size_t i = 0; i < score.predictions.size(); ++i) {
    const double prediction = score.predictions[i],
                 value = values(i / components, static_cast<int>(i % components));
    predicted.set(i, std::isnan(prediction) ? nullValue : prediction);
    residuals.set(i, std::isnan(prediction) ? nullValue : residualOf(field, value, prediction));
  }
}

}  // namespace natural_neighbor::filters
