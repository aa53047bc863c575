// SPDX-License-Identifier: GPL-3.0-or-later
#include "SampleSet.h"

#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVariant.h>

#include <algorithm>
#include <limits>

#include <cmath>
#include "NaturalNeighbor/Error.h"

namespace natural_neighbor::filters {
namespace {

constexpr unsigned char kNoSample = vtkDataSetAttributes::DUPLICATEPOINT | vtkDataSetAttributes::HIDDENPOINT;

vtkUnsignedCharArray* GhostsOf(vtkDataSet* data) {
  auto* ghosts = vtkUnsignedCharArray::SafeDownCast(
      data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName()));
  return ghosts && ghosts->GetNumberOfTuples() == data->GetNumberOfPoints() ? ghosts : nullptr;
}

void DropGhosts(SampleSet::Leaf& leaf) {
  vtkUnsignedCharArray* ghosts = GhostsOf(leaf.Data);
  if (!ghosts) {
    return;
  }
  for (vtkIdType point = 0; point < leaf.Count; ++point) {
    if ((ghosts->GetValue(point) & kNoSample) == 0) {
      leaf.Kept.push_back(point);
    }
  }
  if (static_cast<vtkIdType>(leaf.Kept.size()) == leaf.Count) {
    leaf.Kept = {};
  } else {
    leaf.Count = static_cast<vtkIdType>(leaf.Kept.size());
  }
}

vtkAbstractArray* ArrayOf(const SampleSet::Leaf& leaf, const ArrayInfo& info) {
  vtkAbstractArray* array = leaf.Data->GetPointData()->GetAbstractArray(info.Name.c_str());
  if (array && array->GetNumberOfTuples() != leaf.Data->GetNumberOfPoints()) {
    throw Error(ErrorCode::InvalidArgument, "The point array '" + info.Name + "' has " +
                                                std::to_string(array->GetNumberOfTuples()) + " values for " +
                                                std::to_string(leaf.Data->GetNumberOfPoints()) +
                                                " points. Mend it, or leave it out.");
  }
  return array;
}

void CopyTuples(const SampleSet::Leaf& leaf, vtkAbstractArray* from, vtkAbstractArray* to, vtkIdType first) {
  const int components = to->GetNumberOfComponents();
  if (to->GetDataType() == VTK_VARIANT) {
    for (vtkIdType value = 0; value < leaf.Count * components; ++value) {
      to->SetVariantValue(
          first * components + value,
          from->GetVariantValue(leaf.PointOf(value / components) * components + value % components));
    }
  } else if (from->GetDataType() != to->GetDataType()) {
    std::vector<double> tuple(components);
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      vtkDataArray::SafeDownCast(from)->GetTuple(leaf.PointOf(sample), tuple.data());
      vtkDataArray::SafeDownCast(to)->SetTuple(first + sample, tuple.data());
    }
  } else {
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      to->SetTuple(first + sample, leaf.PointOf(sample), from);
    }
  }
}

}  // namespace

SampleSet::SampleSet(vtkDataObject* input) {
  vtkIdType firstId = 0, firstSample = 0;
  for (vtkDataSet* data : LeavesOf(input)) {
    Leaf leaf{data, firstId, firstSample, data->GetNumberOfPoints(), {}};
    firstId += leaf.Count;
    DropGhosts(leaf);
    firstSample += leaf.Count;
    if (leaf.Count > 0) {
      this->Layout.Merge(Schema(data));
      this->Leaves.push_back(std::move(leaf));
    }
  }
  this->PointView = this->Vectors(PointsOf);
}

vtkIdType SampleSet::IdOf(vtkIdType sample) const {
  const auto leaf = std::partition_point(
      this->Leaves.begin(), this->Leaves.end(),
      [&](const Leaf& candidate) { return candidate.FirstSample + candidate.Count <= sample; });
  return leaf->FirstId + leaf->PointOf(sample - leaf->FirstSample);
}

std::vector<vtkIdType> SampleSet::SamplesOfPoints(vtkDataObject* input) const {
  std::vector<vtkIdType> samples;
  std::multimap<Point, std::size_t> ghosts;
  for (vtkDataSet* data : LeavesOf(input)) {
    const std::size_t first = samples.size();
    samples.resize(first + data->GetNumberOfPoints(), -1);
    vtkUnsignedCharArray* flags = GhostsOf(data);
    for (vtkIdType id = 0; flags && id < data->GetNumberOfPoints(); ++id) {
      Point place;
      data->GetPoint(id, place.data());
      if ((flags->GetValue(id) & kNoSample) == vtkDataSetAttributes::DUPLICATEPOINT &&
          std::isfinite(place[0] + place[1] + place[2])) {
        ghosts.emplace(place, first + id);
      }
    }
  }
  for (const Leaf& leaf : this->Leaves) {
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      samples[leaf.FirstId + leaf.PointOf(sample)] = leaf.FirstSample + sample;
    }
  }
  const ArrayView& points = this->Points();
  for (vtkIdType sample = 0; sample < this->Size() && !ghosts.empty(); ++sample) {
    const Point place{points(sample, 0), points(sample, 1), points(sample, 2)};
    if (std::isfinite(place[0] + place[1] + place[2])) {
      const auto [first, last] = ghosts.equal_range(place);
      std::for_each(first, last, [&](const auto& ghost) { samples[ghost.second] = sample; });
      ghosts.erase(first, last);
    }
  }
  return samples;
}

HeldView SampleSet::Vectors(const std::function<HeldView(vtkDataSet*)>& make) const {
  if (this->InPlace()) {
    return make(this->Leaves[0].Data);
  }
  vtkIdType count = 0;
  for (const Leaf& leaf : this->Leaves) {
    count += leaf.Count;
  }
  auto joined = vtkSmartPointer<vtkDoubleArray>::New();
  joined->SetNumberOfComponents(3);
  joined->SetNumberOfTuples(count);
  double* next = joined->GetPointer(0);
  bool singlePrecision = false;
  for (const Leaf& leaf : this->Leaves) {
    const HeldView own = make(leaf.Data);
    singlePrecision = singlePrecision || own.View.singlePrecision();
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      for (int axis = 0; axis < 3; ++axis) {
        *next++ = own.View.empty() ? 0 : own.View(leaf.PointOf(sample), axis);
      }
    }
  }
  return {joined, ViewOf(joined).View.withSinglePrecision(singlePrecision)};
}

vtkSmartPointer<vtkAbstractArray> SampleSet::Join(const ArrayInfo& info) const {
  const bool needsNaN = info.Partial && info.Numeric();
  auto joined = info.NewArray(needsNaN && info.Type != VTK_FLOAT ? VTK_DOUBLE : info.Type, this->Size());
  if (needsNaN) {
    vtkDataArray::SafeDownCast(joined)->Fill(std::numeric_limits<double>::quiet_NaN());
  }
  for (const Leaf& leaf : this->Leaves) {
    if (vtkAbstractArray* array = ArrayOf(leaf, info)) {
      CopyTuples(leaf, array, joined, leaf.FirstSample);
    }
  }
  return joined;
}

vtkAbstractArray* SampleSet::Values(const ArrayInfo& info) const {
  if (info.Components == 0) {
    throw Error(ErrorCode::InvalidArgument,
                "The array '" + info.Name +
                    "' differs from block to block in its kind or number of components. "
                    "Rename it in some blocks, or leave it out.");
  }
  vtkSmartPointer<vtkAbstractArray>& values = this->Joined[info.Name];
  if (!values) {
    vtkAbstractArray* own = this->InPlace() && !info.Partial ? ArrayOf(this->Leaves[0], info) : nullptr;
    values =
        own && own->GetDataType() == info.Type ? vtkSmartPointer<vtkAbstractArray>(own) : this->Join(info);
  }
  return values;
}

}  // namespace natural_neighbor::filters
