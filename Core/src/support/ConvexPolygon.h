// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

using Vector2 = Eigen::Vector2d;

inline double cross(const Vector2& a, const Vector2& b) {
  return a[0] * b[1] - a[1] * b[0];
}

/// A rectangle, cut down by half-planes. Each edge remembers the cut that made it.
class ConvexPolygon {
public:
  struct Corner {
    Vector2 position;
    Index label;  ///< of the edge that starts here; kNone for a side of the rectangle
  };

  /// Counter-clockwise.
  const std::vector<Corner>& corners() const { return corners_; }
  const Corner& after(std::size_t corner) const {
    return corners_[corner + 1 == corners_.size() ? 0 : corner + 1];
  }

  void reset(const Vector2& lower, const Vector2& upper) {
    corners_ = {{lower, kNone}, {{upper[0], lower[1]}, kNone}, {upper, kNone}, {{lower[0], upper[1]}, kNone}};
  }
  void assign(const ConvexPolygon& other) { corners_ = other.corners_; }

  /// Keeps the part where normal . x <= level, and tells whether anything was cut off.
  bool cut(const Vector2& normal, double level, Index label) {
    double worst = 0;
    for (const Corner& corner : corners_) {
      worst = std::max(worst, normal.dot(corner.position) - level);
    }
    if (worst == 0) {
      return false;
    }
    scratch_.clear();
    const Corner* from = &corners_.back();
    double fromExcess = normal.dot(from->position) - level;
    for (const Corner& to : corners_) {
      const double toExcess = normal.dot(to.position) - level;
      if ((fromExcess > 0) != (toExcess > 0)) {
        // From the end nearer to the cut, which keeps the far end's size out of the error.
        const Vector2 step = (to.position - from->position) / (fromExcess - toExcess);
        const Vector2 crossing = std::abs(fromExcess) < std::abs(toExcess)
                                     ? Vector2(from->position + fromExcess * step)
                                     : Vector2(to.position + toExcess * step);
        scratch_.push_back({crossing, toExcess > 0 ? label : from->label});
      }
      if (toExcess <= 0) {
        scratch_.push_back(to);
      }
      from = &to;
      fromExcess = toExcess;
    }
    corners_.swap(scratch_);
    return true;
  }

  double area() const {
    double twice = 0;
    for (std::size_t i = 2; i < corners_.size(); ++i) {
      twice +=
          cross(corners_[i - 1].position - corners_[0].position, corners_[i].position - corners_[0].position);
    }
    return twice / 2;
  }

private:
  std::vector<Corner> corners_, scratch_;
};

}  // namespace natural_neighbor
