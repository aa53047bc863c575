// SPDX-License-Identifier: GPL-3.0-or-later
// Between a scale with a rotation, and the linear map that they stand for.
#pragma once

#include "support/Types.h"

namespace natural_neighbor {

struct Metric {
  /// The map into scaled space: along the turned axes, and then scaled.
  Eigen::Matrix3d matrix() const;
  bool operator==(const Metric& other) const { return scale == other.scale && rotation == other.rotation; }

  Point scale{1, 1, 1}, rotation{0, 0, 0};
};

/// The metric that measures as `map` does, with as few digits as will do, and the least turn. A plane's map
/// has a last row of zeros; its normal gets the scale 1.
Metric metricOf(const Eigen::Matrix3d& map, int dimension);

}  // namespace natural_neighbor
