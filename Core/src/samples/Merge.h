// SPDX-License-Identifier: GPL-3.0-or-later
// Brings samples together that are to be one. Both leave the points in spatial order.
#pragma once

#include <optional>

#include "samples/Periods.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// Which point of an endless grid a sample is nearest to. Unless `alongAllAxes`, a flat grid's cells go on
/// for ever across it.
class CellNumbering {
public:
  CellNumbering(const Grid& grid, bool alongAllAxes);
  /// Its whole part is the cell's index from the grid's first.
  Vector indexOf(const Vector& point) const { return (toIndex_ * (point - origin_) - first_).array() + 0.5; }
  /// Nothing for a sample so far away that it stays alone.
  std::optional<Vector> cellOf(const Vector& point) const {
    const Vector index = indexOf(point);
    return index.cwiseAbs().maxCoeff() < kFarthest ? std::optional<Vector>(index.array().floor())
                                                   : std::nullopt;
  }

  static constexpr double kFarthest = 1 << 20;

private:
  Vector origin_, first_;
  Eigen::Matrix3d toIndex_;
};

/// The farthest apart that samples may be and still be merged as the same but for rounding.
double reachOfRounding(const Frame& frame, bool singlePrecision);

/// Moves points within `tolerance` of one, across a period too, to their mean. With a tolerance of 0, it
/// moves those together that differ by rounding: they are that close, and all others are a thousand times as
/// far. `points` come in spatial order. Tells whether any moved.
bool mergeNearPoints(LargeArray<IndexedPoint>& points, double tolerance, const Space& space,
                     const Runner& runner);

/// The `included` rows, each at the mean position of those that have the same nearest point of the grid.
/// The grid goes on for ever along its axes that have more than one point, or along all three.
LargeArray<IndexedPoint> mergeInCells(const ArrayView& points, const std::vector<bool>& included,
                                      const Grid& grid, bool alongAllAxes, const Frame& frame,
                                      const Runner& runner);

}  // namespace natural_neighbor
