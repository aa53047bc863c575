// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <vector>

#include "samples/Chains.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

/// The indices of some points, in spatial order.
std::vector<Index> spatialOrder(const std::vector<Vector>& points, int dimension);

/// Whether the way from `point` along x crosses a segment, seen along z. Two that share an end agree on who
/// has it.
inline bool crossesAlongX(const Vector& point, const Vector& a, const Vector& b) {
  const Vector &low = a[1] < b[1] ? a : b, &high = a[1] < b[1] ? b : a;
  return low[1] <= point[1] && point[1] < high[1] &&
         (point[0] - low[0]) * (high[1] - low[1]) < (high[0] - low[0]) * (point[1] - low[1]);
}

/// Where a segment comes closest to a point.
struct Foot {
  Foot(const Vector& from, const Vector& to, const Vector& point);

  double along;   ///< from 0 to 1
  Vector offset;  ///< from there to the point
};

/// Segments in a plane, ready for searches.
class Segments {
public:
  explicit Segments(std::vector<Segment> segments = {});

  const Segment& operator[](Index index) const { return segments_[index]; }

  /// The closest within `reach`, or kNone.
  Index closest(const Vector& point, double reach) const;
  bool anyWithin(const Vector& point, double reach) const;
  /// All within `reach`, the closest first.
  std::vector<Index> within(const Vector& point, double reach) const;
  /// Whether an odd number of their rings surround a point.
  bool enclose(const Vector& point) const;

private:
  double squaredDistance(Index index, const Vector& point) const {
    return Foot(segments_[index][0], segments_[index][1], point).offset.squaredNorm();
  }

  std::vector<Segment> segments_;
  std::vector<Index> order_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
