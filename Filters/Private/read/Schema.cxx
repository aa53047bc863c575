// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Schema.h"

#include <vtkDataSet.h>
#include <vtkMultiProcessStream.h>
#include <vtkPointData.h>

#include <algorithm>
#include <functional>
#include <new>

namespace natural_neighbor::filters {

Offer ArrayInfo::AsOffer() const {
  return {this->Name,
          this->Numeric() && this->Type != VTK_ID_TYPE &&
              this->Attribute != vtkDataSetAttributes::GLOBALIDS &&
              this->Attribute != vtkDataSetAttributes::PEDIGREEIDS,
          this->Components};
}

std::vector<Offer> Schema::Offers() const {
  std::vector<Offer> offers(this->Arrays.size());
  std::transform(this->Arrays.begin(), this->Arrays.end(), offers.begin(), std::mem_fn(&ArrayInfo::AsOffer));
  return offers;
}

vtkSmartPointer<vtkAbstractArray> ArrayInfo::NewArray(int type, vtkIdType tuples) const {
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  array->SetName(this->Name.c_str());
  array->SetNumberOfComponents(this->Components);
  for (std::size_t component = 0; component < this->ComponentNames.size(); ++component) {
    if (!this->ComponentNames[component].empty()) {
      array->SetComponentName(static_cast<vtkIdType>(component), this->ComponentNames[component].c_str());
    }
  }
  if (!array->SetNumberOfValues(tuples * this->Components)) {
    throw std::bad_alloc();
  }
  return array;
}

Schema::Schema(vtkDataSet* dataSet) : Schema(dataSet->GetPointData(), dataSet->GetNumberOfPoints()) {}

bool Schema::HasValues() const {
  return std::any_of(this->Arrays.begin(), this->Arrays.end(),
                     [](const ArrayInfo& info) { return info.Interpolable(); });
}

Schema::Schema(vtkDataSetAttributes* data, vtkIdType tuples) : HasPoints(tuples > 0) {
  for (int index = 0; this->HasPoints && index < data->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = data->GetAbstractArray(index);
    if (!array->GetName() || array->GetName() == std::string(vtkDataSetAttributes::GhostArrayName())) {
      continue;
    }
    ArrayInfo info{array->GetName(),
                   array->GetDataType() == VTK_BIT ? VTK_UNSIGNED_CHAR : array->GetDataType(),
                   array->GetNumberOfComponents(),
                   {},
                   data->IsArrayAnAttribute(index)};
    for (int component = 0; array->HasAComponentName() && component < info.Components; ++component) {
      const char* name = array->GetComponentName(component);
      info.ComponentNames.emplace_back(name ? name : "");
    }
    this->Arrays.push_back(std::move(info));
  }
}

const ArrayInfo* Schema::Find(const std::string& name) const {
  const auto found = std::find_if(this->Arrays.begin(), this->Arrays.end(),
                                  [&](const ArrayInfo& info) { return info.Name == name; });
  return found == this->Arrays.end() ? nullptr : &*found;
}

void Schema::Merge(const Schema& other) {
  for (ArrayInfo& info : this->Arrays) {
    const ArrayInfo* theirs = other.Find(info.Name);
    info.Partial = info.Partial || (theirs ? theirs->Partial : other.HasPoints);
    if (theirs && (theirs->Components != info.Components || theirs->Numeric() != info.Numeric())) {
      info.Components = 0;
    }
    if (theirs && theirs->Type != info.Type) {
      info.Type = info.Numeric() || theirs->Numeric() ? VTK_DOUBLE : VTK_VARIANT;
    }
  }
  for (const ArrayInfo& theirs : other.Arrays) {
    if (!this->Find(theirs.Name)) {
      this->Arrays.push_back(theirs);
      this->Arrays.back().Partial = theirs.Partial || this->HasPoints;
    }
  }
  this->HasPoints = this->HasPoints || other.HasPoints;
}

void Schema::Merge(Ranks& ranks) {
  vtkMultiProcessStream stream;
  stream << this->HasPoints;
  for (const ArrayInfo& info : this->Arrays) {
    stream << info.Name << info.Type << info.Components << info.Attribute << info.Partial
           << static_cast<int>(info.ComponentNames.size());
    for (const std::string& name : info.ComponentNames) {
      stream << name;
    }
  }
  const std::vector<unsigned char> own = stream.GetRawData();
  *this = {};
  for (const std::vector<unsigned char>& bytes : listsOfEachRank(&ranks, own)) {
    stream.SetRawData(bytes);
    Schema other;
    stream >> other.HasPoints;
    while (!stream.Empty()) {
      ArrayInfo& info = other.Arrays.emplace_back();
      int names = 0;
      stream >> info.Name >> info.Type >> info.Components >> info.Attribute >> info.Partial >> names;
      info.ComponentNames.resize(names);
      for (std::string& name : info.ComponentNames) {
        stream >> name;
      }
    }
    this->Merge(other);
  }
}

}  // namespace natural_neighbor::filters
