// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/SampleSet.h"

#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Memory.h"
#include "Private/read/SharedPoints.h"

namespace natural_neighbor::filters {
namespace {

constexpr unsigned char kNoSample = vtkDataSetAttributes::DUPLICATEPOINT | vtkDataSetAttributes::HIDDENPOINT;

unsigned char GhostFlags(vtkDataArray* ghosts, vtkIdType point) {
  auto* flags = vtkUnsignedCharArray::FastDownCast(ghosts);
  return flags && point < flags->GetNumberOfTuples() ? flags->GetValue(point) : 0;
}

vtkDataArray* GhostsOf(vtkDataSet* data) {
  return data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName());
}

/// `shared` is empty, or a flag for each point.
void DropGhosts(const std::vector<bool>& shared, SampleSet::Leaf& leaf) {
  vtkDataArray* ghosts = GhostsOf(leaf.Data);
  if (!ghosts && shared.empty()) {
    return;
  }
  for (vtkIdType point = 0; point < leaf.Count; ++point) {
    if ((GhostFlags(ghosts, point) & kNoSample) == 0 && (shared.empty() || !shared[point])) {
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
    throw Error(ErrorCode::InvalidArgument, "The array '" + info.Name + "' has " +
                                                std::to_string(array->GetNumberOfTuples()) + " values for " +
                                                std::to_string(leaf.Data->GetNumberOfPoints()) +
                                                " points or cells. Mend it, or leave it out.");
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

SampleSet::SampleSet(vtkDataObject* input, Location location, Ranks& ranks, bool sharedOnce)
    : Team(ranks), Place(location) {
  const std::vector<NumberedLeaf> leaves = LeavesOf(input, location, ranks);
  const auto shared =
      sharedOnce ? FindSharedPoints(leaves, ranks) : std::vector<std::vector<bool>>(leaves.size());
  vtkIdType firstPoint = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    Leaf leaf{leaves[index], firstPoint, this->OwnCount, leaves[index].Data->GetNumberOfPoints(), {}};
    firstPoint += leaf.Count;
    DropGhosts(shared[index], leaf);
    this->OwnCount += leaf.Count;
    if (leaf.Count > 0) {
      this->Layout.Merge(Schema(leaf.Data));
    }
    if (leaf.Data->GetNumberOfPoints() > 0) {
      this->Leaves.push_back(std::move(leaf));
    }
  }
  this->Layout.Merge(ranks);
  this->PointView = this->Vectors(&NumberedLeaf::Points);
}

void SampleSet::Share(std::vector<std::vector<std::size_t>> rows) {
  std::vector<vtkIdType> ids;
  reserveInHugePages(ids, this->OwnCount);
  for (const Leaf& leaf : this->Leaves) {
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      ids.push_back(leaf.FirstId + leaf.PointOf(sample));
    }
  }
  this->Route.emplace(this->Team, std::move(rows), std::move(ids));
  this->Joined.clear();
  this->PointView = this->Vectors(&NumberedLeaf::Points);
}

vtkIdType SampleSet::IdOf(vtkIdType sample) const {
  if (this->Route) {
    return this->Route->Ids()[sample];
  }
  const auto leaf = std::partition_point(
      this->Leaves.begin(), this->Leaves.end(),
      [&](const Leaf& candidate) { return candidate.FirstSample + candidate.Count <= sample; });
  return leaf->FirstId + leaf->PointOf(sample - leaf->FirstSample);
}

std::vector<vtkIdType> SampleSet::SamplesOfPoints() const {
  std::vector<vtkIdType> samples;
  std::multimap<Point, std::size_t> ghosts;
  for (const Leaf& leaf : this->Leaves) {
    samples.resize(leaf.FirstPoint + leaf.Data->GetNumberOfPoints(), -1);
    vtkIdType first = leaf.FirstSample;
    if (this->Route) {
      const std::vector<vtkIdType>& ids = this->Route->Ids();
      first = std::lower_bound(ids.begin(), ids.end(), leaf.FirstId) - ids.begin();
    }
    for (vtkIdType sample = 0; sample < leaf.Count; ++sample) {
      samples[leaf.FirstPoint + leaf.PointOf(sample)] = first + sample;
    }
    vtkDataArray* flags = GhostsOf(leaf.Data);
    for (vtkIdType id = 0; id < leaf.Data->GetNumberOfPoints(); ++id) {
      if (samples[leaf.FirstPoint + id] < 0 &&
          (GhostFlags(flags, id) & vtkDataSetAttributes::HIDDENPOINT) == 0) {
        Point place;
        leaf.Data->GetPoint(id, place.data());
        if (std::isfinite(place[0] + place[1] + place[2])) {
          ghosts.emplace(place, leaf.FirstPoint + id);
        }
      }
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

HeldView SampleSet::Vectors(const PerPoint& make) const {
  HeldView own = this->InPlace() ? make(this->Leaves[0]) : this->JoinVectors(make);
  if (!this->Route) {
    return own;
  }
  // All ranks must ship one type.
  const bool fits = own.Array && own.Array->GetDataType() == VTK_DOUBLE &&
                    own.Array->GetNumberOfComponents() == 3 &&
                    own.Array->GetNumberOfTuples() == this->OwnCount;
  return ViewOf(
      vtkDataArray::SafeDownCast(this->Route->Ship(fits ? own.Array : this->JoinVectors(make).Array)));
}

HeldView SampleSet::JoinVectors(const PerPoint& make) const {
  auto joined = vtkSmartPointer<vtkDoubleArray>::New();
  joined->SetNumberOfComponents(3);
  joined->SetNumberOfTuples(this->OwnCount);
  double* next = joined->GetPointer(0);
  bool singlePrecision = false;
  for (const Leaf& leaf : this->Leaves) {
    const HeldView own = make(leaf);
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
  auto joined = info.NewArray(needsNaN && info.Type != VTK_FLOAT ? VTK_DOUBLE : info.Type, this->OwnCount);
  if (needsNaN) {
    vtkDataArray::SafeDownCast(joined)->Fill(std::numeric_limits<double>::quiet_NaN());
  }
  for (const Leaf& leaf : this->Leaves) {
    if (vtkAbstractArray* array = leaf.Count > 0 ? ArrayOf(leaf, info) : nullptr) {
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
    values = own && own->GetDataType() == info.Type && (!own->IsNumeric() || own->HasStandardMemoryLayout())
                 ? vtkSmartPointer<vtkAbstractArray>(own)
                 : this->Join(info);
    if (this->Route) {
      values = this->Route->Ship(values);
    }
  }
  return values;
}

}  // namespace natural_neighbor::filters
