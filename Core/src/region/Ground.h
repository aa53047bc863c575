// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Chains.h"
#include "support/BoxTree.h"
#include "support/Foot.h"

namespace natural_neighbor {

/// What lines are drawn on: a plane, or the unit sphere. There a segment is the shorter arc of a great
/// circle, and distances are chords.
struct Ground {
  /// Of positions.
  int dimension() const { return round ? 3 : 2; }
  Vector upAt(const Vector& point) const { return round ? point : Vector::UnitZ(); }
  /// The point of the ground that is closest to a mean of its points.
  Vector settle(const Vector& mean) const { return round ? mean.normalized() : mean; }
  Vector middleOf(const Segment& ends) const { return settle((ends[0] + ends[1]) / 2); }
  Foot footOn(const Segment& ends, const Vector& point) const { return {ends[0], ends[1], point, round}; }
  BoxTree::Box boxOf(const Segment& ends) const {
    const double bulge = round ? (ends[1] - ends[0]).squaredNorm() / 4 : 0;
    return {ends[0].cwiseMin(ends[1]).array() - bulge, ends[0].cwiseMax(ends[1]).array() + bulge};
  }
  /// About the distance between so many points, if they fill a box evenly.
  double spacingIn(const BoxTree::Box& box, std::size_t count) const;

  /// 1 if the way between two points crosses a segment to its left, -1 if to its right, and else 0. It goes
  /// by exact signs. Of two segments that share an end, it crosses one there.
  int crossing(const Vector& from, const Vector& to, const Segment& segment) const;
  /// Where two segments cross.
  Vector meetingOf(const Segment& first, const Segment& second) const;

  bool round = false;
};

/// The exact side of the great circle from `a` to `b` that a point is on, seen from outside: 1 for the left,
/// -1 for the right, and 0 if it is on it.
int exactSideOfArc(const Vector& a, const Vector& b, const Vector& point);
/// The same, but a point on the circle is taken to lie a trifle farther along z, and by ever less along y and
/// x.
int sideOfArc(const Vector& a, const Vector& b, const Vector& point);

}  // namespace natural_neighbor
