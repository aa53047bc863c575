// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// Nested bounding boxes over items that are already in spatial order, so it is built in one pass.
/// Unlike a k-d tree's cells the boxes are tight, which keeps searches from far away short.
class BoxTree {
public:
  using Box = Eigen::AlignedBox3d;
  static constexpr Index kLeafSize = 8;

  BoxTree() = default;

  /// `extend(box, item)` grows a box to hold an item.
  template <class Extend>
  BoxTree(Index count, const Extend& extend) : count_(count) {
    const Index leaves = std::max<Index>(1, (count + kLeafSize - 1) / kLeafSize);
    levels_.emplace_back(leaves);
    for (Index item = 0; item < count; ++item) {
      extend(levels_[0][item / kLeafSize], item);
    }
    while (levels_.back().size() > 1) {
      std::vector<Box> parents((levels_.back().size() + 1) / 2);
      for (std::size_t child = 0; child < levels_.back().size(); ++child) {
        parents[child / 2].extend(levels_.back()[child]);
      }
      levels_.push_back(std::move(parents));
    }
  }

  const Box& bounds() const { return levels_.back()[0]; }

  static double squaredDistance(const Box& box, const Vector& point) {
    return (box.min() - point).cwiseMax(point - box.max()).cwiseMax(0.0).squaredNorm();
  }

  /// Calls `visit(item)` for the items of each leaf, those near `centre` first. A box is skipped,
  /// with all in it, unless `wanted(box, squared distance from centre)`.
  template <class Wanted, class Visit>
  void search(const Vector& centre, const Wanted& wanted, const Visit& visit) const {
    struct Entry {
      double distance;
      Index level, node;
    };
    std::array<Entry, 40> stack;
    int top = 0;
    stack[top++] = {squaredDistance(bounds(), centre), static_cast<Index>(levels_.size() - 1), 0};
    while (top > 0) {
      const Entry entry = stack[--top];
      if (!wanted(levels_[entry.level][entry.node], entry.distance)) {
        continue;
      }
      if (entry.level == 0) {
        const Index end = std::min(count_, (entry.node + 1) * kLeafSize);
        for (Index item = entry.node * kLeafSize; item < end; ++item) {
          visit(item);
        }
        continue;
      }
      const std::vector<Box>& children = levels_[entry.level - 1];
      const Index left = 2 * entry.node;
      const double toLeft = squaredDistance(children[left], centre);
      if (left + 1 == children.size()) {
        stack[top++] = {toLeft, entry.level - 1, left};
        continue;
      }
      const double toRight = squaredDistance(children[left + 1], centre);
      const Index nearer = toRight < toLeft ? 1 : 0;
      stack[top++] = {std::max(toLeft, toRight), entry.level - 1, left + 1 - nearer};
      stack[top++] = {std::min(toLeft, toRight), entry.level - 1, left + nearer};
    }
  }

private:
  Index count_ = 0;
  std::vector<std::vector<Box>> levels_;  // leaves first
};

}  // namespace natural_neighbor
