// SPDX-License-Identifier: GPL-3.0-or-later
// Which options go together. Core/combinations.json is the table, and the manual's limits are made from it.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

/// What the table speaks of, by its names there.
enum class Feature {
  AxisPlane,
  BestFitPlane,
  Volume,
  Line,
  Surface,
  Sphere,
  LongitudeLatitude,
  WeightArray,
  Boundary,
  BoundaryOfLines,
  Faults,
  Breaklines,
  Outline,
  Period,
  MergeInCells,
  AxisRotation,
  AutomaticAnisotropy,
  SmoothRim,
  Barycentric,
  Nearest,
  HiyoshiC2,
  Tessellation,
  ResampleToImage,
  EastNorthArrays,
  DuplicatesMinimum,
  DuplicatesMaximum,
  CellAverages,
  PointsOffAGrid,
};

/// The features that are used together.
class Features {
public:
  explicit Features(Domain domain);
  Features(const Placement& placement, const SampleOptions& options, bool weighted);
  Features with(Feature feature, bool used = true) const;
  Features with(Method method) const;

  /// Whether the table refuses them, and the same as an `Error` in the table's words.
  bool refused() const { return find(Verdict::Refused, nullptr) != nullptr; }
  void check() const;
  /// Whether one more feature would do anything among these.
  bool giveEffectTo(Feature feature) const { return with(feature).find(Verdict::Idle, &feature) == nullptr; }

private:
  enum class Verdict { Refused, Idle };
  /// The words of the first rule that applies, or null.
  const char* find(Verdict verdict, const Feature* about) const;

  Domain domain_;
  std::uint64_t used_ = 0;  // a bit for each
};

}  // namespace natural_neighbor
