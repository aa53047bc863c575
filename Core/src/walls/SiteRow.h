// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// The strip that holds a site's neighbors, along the way to the farthest. If several are as far, as on a
/// lattice, there is a strip for each.
class SiteRow {
public:
  explicit SiteRow(const std::vector<Vector>& positions) : positions_(positions) {}

  void reset(Index site, Span<Index> neighbors) {
    site_ = site;
    strips_.clear();
    double longest = 0;
    for (const Index other : neighbors) {
      longest = std::max(longest, offsetOf(other).squaredNorm());
    }
    for (const Index end : neighbors) {
      if (const Vector along = offsetOf(end); (1 + kTie) * along.squaredNorm() >= longest) {
        double width = kThinnest * longest;
        for (const Index other : neighbors) {
          width = std::max(width, along.cross(offsetOf(other)).norm());
        }
        strips_.push_back({along, (1 + kTie) * kFar * width});
      }
    }
  }

  bool isFarAside(Index other) const {
    return std::all_of(strips_.begin(), strips_.end(), [&](const Strip& strip) {
      return strip.along.cross(offsetOf(other)).norm() > strip.far;
    });
  }

private:
  static constexpr double kFar = 10;  // times the width. Among scattered samples, hardly any is so far
  /// Of the length, so that rounding makes no point of a straight row far.
  static constexpr double kThinnest = 1e-6;
  static constexpr double kTie = 1e-4;  // more than rounding changes a lattice's distances by

  struct Strip {
    Vector along;
    double far;  ///< a distance from it, times its length
  };

  Vector offsetOf(Index other) const { return positions_[other] - positions_[site_]; }

  const std::vector<Vector>& positions_;
  Index site_ = kNone;
  std::vector<Strip> strips_;
};

}  // namespace natural_neighbor
