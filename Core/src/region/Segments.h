// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>
#include <vector>

#include "samples/Chains.h"
#include "support/BoxTree.h"
#include "support/Foot.h"

namespace natural_neighbor {

/// The indices of some points, in spatial order.
std::vector<Index> spatialOrder(const std::vector<Vector>& points, int dimension,
                                const Runner& runner = Runner());

/// Whether the way between two points crosses a segment, by exact signs.
bool crosses(const Vector& from, const Vector& to, const Segment& segment);

/// Segments in a plane, ready for searches.
class Segments {
public:
  explicit Segments(std::vector<Segment> segments = {}, const Runner& runner = Runner());

  const Segment& operator[](Index index) const { return segments_[index]; }

  /// The closest within `reach`, or kNone.
  Index closest(const Vector& point, double reach) const;
  bool anyWithin(const Vector& point, double reach) const;
  /// All within `reach`, in no order.
  std::vector<Index> within(const Vector& point, double reach) const;
  /// How many the way between two points crosses. Of two that share an end, it crosses one there.
  int crossings(const Vector& from, const Vector& to) const;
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
    return Foot(segments_[index][0], segments_[index][1], point).offset.squaredNorm();
  }

  std::vector<Segment> segments_;
  std::vector<Index> order_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
