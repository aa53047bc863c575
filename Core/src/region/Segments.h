// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <vector>

#include "region/Ground.h"

namespace natural_neighbor {

/// The indices of some points, in spatial order.
std::vector<Index> spatialOrder(const std::vector<Vector>& points, int dimension,
                                const Runner& runner = Runner());

/// Segments, ready for searches.
class Segments {
public:
  explicit Segments(std::vector<Segment> segments = {}, Ground ground = {}, const Runner& runner = Runner());

  const Segment& operator[](Index index) const { return segments_[index]; }
  const std::vector<Segment>& all() const { return segments_; }
  Foot footOn(Index index, const Vector& point) const { return ground_.footOn(segments_[index], point); }

  /// The closest within `reach`, or kNone.
  Index closest(const Vector& point, double reach) const;
  bool anyWithin(const Vector& point, double reach) const;
  /// All within `reach`, in no order.
  std::vector<Index> within(const Vector& point, double reach) const;
  /// How many the way between two points crosses. Of two that share an end, it crosses one there.
  int crossings(const Vector& from, const Vector& to) const { return countCrossings(from, to, false); }
  /// How many more it crosses to their left than to their right.
  int windings(const Vector& from, const Vector& to) const { return countCrossings(from, to, true); }
  /// The pieces of one segment, between the points at which others cross or touch it.
  std::vector<Segment> piecesOf(Index index, double tolerance) const;
  /// Calls `visit(index)` for all whose boxes meet `box`, and for some more.
  template <class Visit>
  void forEachNear(const BoxTree::Box& box, const Visit& visit) const {
    tree_.search(
        box.center(), [&](const BoxTree::Box& other, double) { return other.intersects(box); },
        [&](Index at) { visit(order_[at]); });
  }
  const BoxTree& tree() const { return tree_; }
  /// The segment that is an item of the tree.
  Index at(Index item) const { return order_[item]; }

private:
  double squaredDistance(Index index, const Vector& point) const {
    return footOn(index, point).offset.squaredNorm();
  }
  int countCrossings(const Vector& from, const Vector& to, bool withSigns) const;

  Ground ground_;
  std::vector<Segment> segments_;
  std::vector<Index> order_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
