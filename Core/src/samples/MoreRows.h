// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Placement.h"
#include "support/Types.h"

namespace natural_neighbor {

/// A copy of some samples, with further rows after theirs.
class MoreRows {
public:
  /// `points` has all rows. `origins` has, for each further one, the sample whose numbers it takes, or kNone.
  MoreRows(const Samples& own, std::vector<Point> points, const std::vector<Index>& origins);
  /// The further rows are the points of the breaklines. `unlined` gets the fields that have no values there.
  MoreRows(const Samples& own, const Boundaries& boundaries, const Placement& placement,
           std::vector<std::string>& unlined);
  MoreRows(const MoreRows&) = delete;
  MoreRows& operator=(const MoreRows&) = delete;

  Samples samples;

private:
  std::vector<Point> points_;
  std::vector<std::vector<double>> arrays_;  // each field's values and gradients, and then the weights
};

}  // namespace natural_neighbor
