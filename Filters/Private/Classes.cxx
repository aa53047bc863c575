// SPDX-License-Identifier: GPL-3.0-or-later
#include "Classes.h"

#include <vtkVariant.h>

#include <cmath>
#include <limits>
#include <map>

namespace natural_neighbor::filters {

Classes::Classes(vtkAbstractArray* values)
    : Values(values), SampleRanks(vtkSmartPointer<vtkDoubleArray>::New()) {
  const bool numeric = values->IsNumeric();
  const vtkIdType count = values->GetNumberOfTuples();
  std::map<vtkVariant, vtkIdType> firstOfClass;
  this->SampleRanks->SetNumberOfValues(count);
  double* rank = this->SampleRanks->GetPointer(0);
  for (vtkIdType sample = 0; sample < count; ++sample) {
    const vtkVariant value = values->GetVariantValue(sample);
    const bool missing = numeric ? !std::isfinite(value.ToDouble()) : value.ToString().empty();
    rank[sample] = missing ? std::numeric_limits<double>::quiet_NaN()
                           : static_cast<double>(firstOfClass.try_emplace(value, sample).first->second);
  }
  std::map<vtkIdType, double> rankOfFirst;
  for (const auto& entry : firstOfClass) {
    rankOfFirst[entry.second] = static_cast<double>(this->Examples.size());
    this->Examples.push_back(entry.second);
  }
  for (vtkIdType sample = 0; sample < count; ++sample) {
    if (!std::isnan(rank[sample])) {
      rank[sample] = rankOfFirst[static_cast<vtkIdType>(rank[sample])];
    }
  }
}

vtkSmartPointer<vtkAbstractArray> Classes::Decode(const ArrayInfo& info, vtkDataArray* results,
                                                  double nullValue) const {
  auto classes = info.NewArray(info.Type, results->GetNumberOfTuples());
  if (auto* numbers = vtkDataArray::SafeDownCast(classes)) {
    const bool fits = info.Type == VTK_FLOAT || info.Type == VTK_DOUBLE ||
                      (nullValue >= numbers->GetDataTypeMin() && nullValue <= numbers->GetDataTypeMax());
    numbers->Fill(fits ? nullValue : 0);
  }
  const bool sameType = this->Values->GetDataType() == info.Type;
  const double* rank = vtkDoubleArray::SafeDownCast(results)->GetPointer(0);
  for (vtkIdType query = 0; query < results->GetNumberOfTuples(); ++query) {
    if (std::isnan(rank[query])) {
      continue;
    }
    const vtkIdType example = this->Examples[static_cast<std::size_t>(rank[query])];
    if (sameType) {
      classes->SetTuple(query, example, this->Values);
    } else {
      classes->SetVariantValue(query, this->Values->GetVariantValue(example));
    }
  }
  return classes;
}

}  // namespace natural_neighbor::filters
