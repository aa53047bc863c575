// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/ClassArray.h"

#include <vtkVariant.h>

#include <cmath>
#include <optional>

namespace natural_neighbor::filters {

ClassArray::ClassArray(vtkAbstractArray* values)
    : Values(values),
      Ranked(std::make_shared<ClassRanks>(values->GetNumberOfTuples(), [values](vtkIdType sample) {
        const vtkVariant label = values->GetVariantValue(sample);
        const bool missing =
            values->IsNumeric() ? !std::isfinite(label.ToDouble()) : label.ToString().empty();
        return missing ? std::nullopt : std::optional(label);
      })) {}

vtkSmartPointer<vtkAbstractArray> ClassArray::Decode(const ArrayInfo& info, vtkDataArray* results,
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
    const auto example =
        static_cast<vtkIdType>(this->Ranked->examples[static_cast<std::size_t>(rank[query])]);
    if (sameType) {
      classes->SetTuple(query, example, this->Values);
    } else {
      classes->SetVariantValue(query, this->Values->GetVariantValue(example));
    }
  }
  return classes;
}

}  // namespace natural_neighbor::filters
