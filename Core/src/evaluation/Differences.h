// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "evaluation/GroupEvaluator.h"

namespace natural_neighbor {

/// The derivatives that packets do not give: at poles of their formula, on and past the hull, beside lines,
/// for sparse queries and on curved domains. They are differences of the same interpolant, over 1e-5 of the
/// samples' spacing. The result may jump or crease at the hull and at lines, so no difference reaches across
/// those: a query on one takes a small simplex on the side from which it has its value.
class Differences {
public:
  explicit Differences(const Setup& setup);

  void restart();
  /// Writes the lanes of `slopes`, which has an entry for each axis of each column of `values`.
  void find(const Batch& batch, LaneMask lanes, const LaneValues* values, LaneValues* slopes);

private:
  /// Queries within the hull are stepped from without extrapolation, and those past it with.
  enum Side { Inside, Outside };
  /// For each corner of a simplex, where it is in each lane.
  using Simplices = std::array<Batch, 4>;

  LaneMask valuesAt(Side side, const Batch& batch, LaneMask lanes, LaneValues* values);
  Eigen::Matrix3d axesAt(int lane) const;
  LaneMask findOutside(const Batch& batch, LaneMask lanes);
  /// These return the lanes that they have found no slopes for.
  LaneMask byCentralSteps(Side side, LaneMask lanes, const LaneValues* middle, LaneValues* slopes);
  LaneMask byDomainsSimplex(LaneMask lanes, bool takesSlivers, const LaneValues* own, LaneValues* slopes);
  LaneMask byCalmestSimplex(Side side, LaneMask lanes, const LaneValues* own, LaneValues* slopes);
  /// Returns the lanes whose corners are all valid. Keeps the slopes of those that change less than any
  /// before.
  LaneMask trySimplices(Side side, LaneMask lanes, const LaneValues* own, LaneValues* slopes);

  const Setup& setup_;
  std::size_t width_;
  int dimension_;  // of the neighborhoods, which is 2 on a sphere or a surface
  std::array<GroupEvaluator, 2> evaluators_;
  std::array<std::unique_ptr<Solver>, 2> solvers_;  // with the caller's rounding
  Coordinates coordinates_;
  Batch around_;  // the normals are those of the domain, or zero
  Simplices corners_;
  std::array<double, kBatchSize> step_{}, leastChange_{};
  std::array<std::vector<LaneValues>, 4> values_;
};

}  // namespace natural_neighbor
