// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/write/FilledLeaf.h"

#include <vtkBitArray.h>
#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkHyperTreeGrid.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

#include "Private/write/Blanking.h"

namespace natural_neighbor::filters {
namespace {

/// Clears a flag where it is set and `shows(id)`, in a copy of the ghost array. Returns those ids.
template <class Shows>
std::vector<vtkIdType> Unhide(vtkDataSetAttributes* attributes, vtkIdType count, unsigned char flag,
                              const Shows& shows) {
  auto* old =
      vtkUnsignedCharArray::SafeDownCast(attributes->GetArray(vtkDataSetAttributes::GhostArrayName()));
  std::vector<vtkIdType> shown;
  for (vtkIdType id = 0; old && id < std::min(count, old->GetNumberOfValues()); ++id) {
    if ((old->GetValue(id) & flag) != 0 && shows(id)) {
      shown.push_back(id);
    }
  }
  if (!shown.empty()) {
    vtkNew<vtkUnsignedCharArray> flags;
    flags->DeepCopy(old);
    std::for_each(shown.begin(), shown.end(),
                  [&](vtkIdType id) { flags->SetValue(id, flags->GetValue(id) & ~flag); });
    attributes->AddArray(flags);
  }
  return shown;
}

/// An array of integers stays one.
double FittedTo(vtkDataArray* array, double value) {
  const bool real = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  return real ? value
              : std::clamp(std::round(value), array->GetDataTypeMin(),
                           std::nextafter(array->GetDataTypeMax() + 1, 0.0));
}

}  // namespace

FilledLeaf::FilledLeaf(const Gaps& gaps, Location location, vtkDataObject* output)
    : Holes(gaps),
      Where(location),
      Output(output),
      Attributes(output->GetAttributes(static_cast<int>(location))) {
  vtkDataObject* input = gaps.Leaf.Original;
  for (const int type : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    if (vtkDataSetAttributes* attributes = input->GetAttributes(type)) {
      output->GetAttributes(type)->ShallowCopy(attributes);
    }
  }
  output->GetFieldData()->PassData(input->GetFieldData());
  const auto isMasked = [&](vtkIdType id) { return gaps.IsMasked(id); };
  this->Shown = Unhide(this->Attributes, gaps.Leaf.Data->GetNumberOfPoints(),
                       location == Location::Points ? int{vtkDataSetAttributes::HIDDENPOINT}
                                                    : int{vtkDataSetAttributes::HIDDENCELL},
                       isMasked);
  if (auto* trees = vtkHyperTreeGrid::SafeDownCast(output); trees && trees->HasMask()) {
    vtkNew<vtkBitArray> mask;
    mask->DeepCopy(trees->GetMask());
    for (const vtkIdType node : gaps.Points) {
      if (node < mask->GetNumberOfValues() && mask->GetValue(node) != 0 && isMasked(node)) {
        mask->SetValue(this->Shown.emplace_back(node), 0);
      }
    }
    trees->SetMask(mask);
  } else if (location == Location::Points && !this->Shown.empty()) {
    vtkDataSet* mesh = vtkDataSet::SafeDownCast(output);
    vtkNew<vtkIdList> corners;
    Unhide(mesh->GetCellData(), mesh->GetNumberOfCells(), vtkDataSetAttributes::HIDDENCELL,
           [&](vtkIdType cell) {
             mesh->GetCellPoints(cell, corners);
             return std::any_of(corners->begin(), corners->end(), isMasked);
           });
  }
}

vtkAbstractArray* FilledLeaf::Detach(const char* name) {
  vtkAbstractArray* old = this->Attributes->GetAbstractArray(name);
  const auto copy = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(old->GetDataType()));
  copy->DeepCopy(old);
  copy->SetName(name);
  this->Attributes->AddArray(copy);  // in the same place, and so in the same role
  return copy;
}

void FilledLeaf::FillArray(const ArrayInfo& info, vtkDataSetAttributes* found, bool withErrors,
                           char* filled) {
  const std::vector<vtkIdType>& points = this->Holes.Points;
  const std::string errorName = info.Name + "_Error";
  vtkAbstractArray* results = found ? found->GetAbstractArray(info.Name.c_str()) : nullptr;
  vtkDataArray *estimates = found ? found->GetArray(errorName.c_str()) : nullptr, *errors = nullptr;
  if (withErrors && !this->Attributes->HasArray(errorName.c_str()) && info.Numeric() &&
      (estimates || !found)) {
    ArrayInfo own = info;
    own.Name = errorName;
    this->Attributes->AddArray(own.NewArray(info.Type == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE,
                                            this->Holes.Leaf.Data->GetNumberOfPoints()));
    errors = this->Attributes->GetArray(errorName.c_str());
    errors->Fill(0);
  }
  if (!results || points.empty()) {
    return;
  }
  vtkAbstractArray* array = this->Detach(info.Name.c_str());
  vtkDataArray *numbers = vtkDataArray::SafeDownCast(array), *values = vtkDataArray::SafeDownCast(results),
               *valid = found->GetArray("vtkValidPointMask");
  const bool real = info.Type == VTK_FLOAT || info.Type == VTK_DOUBLE;
  for (vtkIdType gap = 0; gap < static_cast<vtkIdType>(points.size()); ++gap) {
    const vtkIdType point = points[gap];
    const bool masked = this->Holes.IsMasked(point), any = valid->GetComponent(gap, 0) != 0;
    for (int part = 0; part < info.Components; ++part) {
      if (!masked && !(real && std::isnan(numbers->GetComponent(point, part)))) {
        continue;
      }
      const double value = values ? values->GetComponent(gap, part) : 0;
      if (any && !real && results->GetDataType() == info.Type) {  // classes, which may be text
        array->SetTuple(point, gap, results);
      } else if (any && numbers && (real || !std::isnan(value))) {
        numbers->SetComponent(point, part, FittedTo(numbers, value));
      }
      filled[point] = static_cast<char>(filled[point] != 0 || (any && !std::isnan(value)));
      if (errors) {
        errors->SetComponent(point, part, estimates->GetComponent(gap, part));
      }
    }
  }
}

void FilledLeaf::Fill(vtkDataSetAttributes* found, bool withErrors) {
  const vtkIdType count = this->Holes.Leaf.Data->GetNumberOfPoints();
  vtkNew<vtkCharArray> filled;
  filled->SetName("NaturalNeighborFilled");
  filled->SetNumberOfValues(count);
  PreferHugePages(filled);
  filled->FillValue(0);
  for (const ArrayInfo& info : this->Holes.Arrays) {
    this->FillArray(info, found, withErrors, filled->GetPointer(0));
  }
  this->Attributes->AddArray(filled);
  vtkDataArray* mask = nullptr;
  for (const vtkIdType point : this->Holes.Points) {
    if (this->Holes.IsMasked(point) && filled->GetValue(point) != 0) {
      mask = mask ? mask : vtkDataArray::SafeDownCast(this->Detach("vtkValidPointMask"));
      mask->SetComponent(point, 0, 1);
    }
  }
  if (std::any_of(this->Shown.begin(), this->Shown.end(),
                  [&](vtkIdType id) { return filled->GetValue(id) == 0; })) {
    std::vector<char> stays(count, 1);
    std::for_each(this->Shown.begin(), this->Shown.end(),
                  [&](vtkIdType id) { stays[id] = filled->GetValue(id); });
    this->Where == Location::Cells ? MarkBlankCells(this->Output, stays.data())
                                   : MarkBlanks(vtkDataSet::SafeDownCast(this->Output), stays.data());
  }
}

}  // namespace natural_neighbor::filters
