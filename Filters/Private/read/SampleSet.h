// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "Private/ranks/RowExchange.h"
#include "Private/read/Leaves.h"
#include "Private/read/Schema.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {

/// The points of all leaves of an input as one table, without ghost duplicates and hidden points.
/// A single dataset with neither is used in place.
///
/// It starts with this rank's samples. From `Share` on it has those that were sent here, and all ranks
/// must ask it for the same things.
class SampleSet {
public:
  struct Leaf : NumberedLeaf {
    vtkIdType FirstPoint;         ///< counted through this rank's leaves
    vtkIdType FirstSample;        ///< its first row in the table
    vtkIdType Count;              ///< of its samples
    std::vector<vtkIdType> Kept;  ///< their points, unless all are samples

    vtkIdType PointOf(vtkIdType sample) const { return this->Kept.empty() ? sample : this->Kept[sample]; }
  };

  /// With `sharedOnce`, a point that several pieces of a mesh have alike is one sample.
  SampleSet(vtkDataObject* input, Location location, Ranks& ranks, bool sharedOnce);

  using PerPoint = std::function<HeldView(const NumberedLeaf&)>;

  /// `rows` has, for each rank, those that it gets from this one.
  void Share(std::vector<std::vector<std::size_t>> rows);

  vtkIdType Size() const { return static_cast<vtkIdType>(this->PointView.View.size()); }
  const ArrayView& Points() const { return this->PointView.View; }
  Location Where() const { return this->Place; }
  const Schema& Arrays() const { return this->Layout; }

  /// A sample's point id, counted on through all leaves.
  vtkIdType IdOf(vtkIdType sample) const;

  /// For each point of this rank, its sample, if all ranks have all.
  ///  A ghost duplicate has a sample at its place; any other has -1.
  std::vector<vtkIdType> SamplesOfPoints() const;

  /// Three numbers for each sample, from those that `make` gives for the points of a leaf, or else zeros.
  HeldView Vectors(const PerPoint& make) const;

  /// An array's values, a tuple a sample. Where a leaf lacks it they are NaN, or empty text.
  vtkAbstractArray* Values(const ArrayInfo& info) const;

private:
  bool InPlace() const {
    return this->Leaves.size() == 1 && this->OwnCount > 0 && this->Leaves[0].Kept.empty();
  }

  vtkSmartPointer<vtkAbstractArray> Join(const ArrayInfo& info) const;

  HeldView JoinVectors(const PerPoint& make) const;

  Ranks& Team;
  Location Place;
  std::vector<Leaf> Leaves;
  vtkIdType OwnCount = 0;
  std::optional<RowExchange> Route;
  Schema Layout;
  HeldView PointView;
  mutable std::map<std::string, vtkSmartPointer<vtkAbstractArray>> Joined;
};

}  // namespace natural_neighbor::filters
