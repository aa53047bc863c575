// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/FieldSet.h"

#include <vtkDoubleArray.h>
#include <vtkPointData.h>

#include <algorithm>
#include <utility>

namespace natural_neighbor::filters {

const ArrayInfo* ScalarsAmong(const std::vector<ArrayInfo>& arrays) {
  const ArrayInfo* scalars = nullptr;
  for (const ArrayInfo& info : arrays) {
    if (info.Attribute == vtkDataSetAttributes::SCALARS ||
        (!scalars && info.Components == 1 && info.Numeric())) {
      scalars = &info;
    }
  }
  return scalars;
}

void FieldSet::Add(const ArrayInfo& info, HeldView values, double turn) {
  this->Entries.push_back({info, std::move(values), {}, {}, turn});
}

void FieldSet::AddClasses(const ArrayInfo& info, vtkAbstractArray* values) {
  if (info.Components != 1) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + info.Name +
                    "' has several components, so it holds no classes. Take it out of CategoricalArrays.");
  }
  const ClassArray classes(values);
  this->Entries.push_back({info, {nullptr, classes.Ranks()}, classes});
}

void FieldSet::AddElevation(const ArrayInfo& info) {
  this->Entries.push_back({info, {}, {}, {}, 0, true});
}

void FieldSet::TakeGradients(const SampleSet& samples) {
  for (Entry& entry : this->Entries) {
    const ArrayInfo* given = samples.Arrays().Find(entry.Info.Name + "_Gradient");
    if (given && given->Numeric() && !entry.Categories) {
      entry.Gradients = ViewOf(vtkDataArray::SafeDownCast(samples.Values(*given)));
    }
  }
}

std::vector<Field> FieldSet::Fields() const {
  std::vector<Field> fields;
  fields.reserve(this->Entries.size());
  for (const Entry& entry : this->Entries) {
    if (!entry.OfJob) {
      fields.push_back({entry.Info.Name, entry.Values.View, entry.Categories.has_value(),
                        entry.Gradients.View, entry.Turn});
    }
  }
  return fields;
}

std::vector<vtkSmartPointer<vtkDataArray>> FieldSet::Allocate(vtkIdType queries) const {
  std::vector<vtkSmartPointer<vtkDataArray>> results;
  for (const Entry& entry : this->Entries) {
    results.emplace_back(vtkDataArray::SafeDownCast(entry.Info.NewArray(entry.ResultType(), queries)));
    PreferHugePages(results.back());
  }
  return results;
}

vtkSmartPointer<vtkDataArray> FieldSet::NewRelative(std::size_t field, const std::string& suffix,
                                                    vtkIdType tuples,
                                                    const std::vector<std::string>& parts) const {
  ArrayInfo info = this->Entries[field].Info;
  info.Name += suffix;
  if (parts.size() > 1) {
    std::vector<std::string> names = std::exchange(info.ComponentNames, {});
    names.resize(info.Components);
    for (int component = 0; component < info.Components; ++component) {
      const std::string own = names[component].empty() ? std::to_string(component) : names[component];
      for (const std::string& part : parts) {
        info.ComponentNames.push_back(info.Components == 1 ? part
                                                           : std::string(own).append("_").append(part));
      }
    }
    info.Components *= static_cast<int>(parts.size());
  }
  return vtkDataArray::SafeDownCast(info.NewArray(this->Entries[field].ResultType(), tuples));
}

void FieldSet::Attach(const std::vector<vtkSmartPointer<vtkDataArray>>& results, double nullValue,
                      vtkDataSetAttributes* output) const {
  std::vector<ArrayInfo> infos;
  for (std::size_t field = 0; field < results.size(); ++field) {
    const ArrayInfo& info = this->Entries[field].Info;
    output->RemoveArray(info.Name.c_str());  // with its role, which the new array may not fit
    const std::optional<ClassArray>& classes = this->Entries[field].Categories;
    output->AddArray(classes ? classes->Decode(info, results[field], nullValue)
                             : vtkSmartPointer<vtkAbstractArray>(results[field]));
    if (info.Attribute == vtkDataSetAttributes::VECTORS || info.Attribute == vtkDataSetAttributes::TENSORS) {
      output->SetActiveAttribute(info.Name.c_str(), info.Attribute);
    }
    infos.push_back(info);
  }
  if (const ArrayInfo* scalars = ScalarsAmong(infos)) {
    output->SetActiveScalars(scalars->Name.c_str());
  }
}

}  // namespace natural_neighbor::filters
