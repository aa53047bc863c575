// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <new>
#include <vector>

#include "support/Inline.h"
#include "support/LargeArray.h"
#include "support/Runner.h"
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
  BoxTree(Index count, const Extend& extend, const Runner& runner = Runner()) : count_(count) {
    const auto addLevel = [&](std::size_t width, const auto& fill) {
      LargeArray<Slot> level(width);
      runner.forEach(width, [&](Index node) { fill(*new (&level[node]) Box, node); });
      levels_.push_back(std::move(level));
    };
    addLevel(std::max<Index>(1, (count + kLeafSize - 1) / kLeafSize), [&](Box& leaf, Index node) {
      for (Index item = node * kLeafSize; item < std::min(count, (node + 1) * kLeafSize); ++item) {
        extend(leaf, item);
      }
    });
    for (Index level = 0; width(level) > 1; ++level) {
      addLevel((width(level) + 1) / 2, [&](Box& parent, Index node) {
        parent = box(level, 2 * node).merged(box(level, std::min(2 * node + 1, width(level) - 1)));
      });
    }
  }

  /// Level 0 has the leaves. The children of node i are 2 i and, if there is one, 2 i + 1.
  Index levels() const { return static_cast<Index>(levels_.size()); }
  Index width(Index level) const { return static_cast<Index>(levels_[level].size()); }
  const Box& box(Index level, Index node) const {
    return *std::launder(reinterpret_cast<const Box*>(&levels_[level][node]));
  }
  const Box& bounds() const { return box(levels() - 1, 0); }

  NN_INLINE static double squaredDistance(const Box& box, const Vector& point) {
    const auto gap = [&](int axis) {
      return std::max(std::max(box.min()[axis] - point[axis], point[axis] - box.max()[axis]), 0.0);
    };
    return gap(0) * gap(0) + gap(1) * gap(1) + gap(2) * gap(2);
  }

  /// Without a branch for each side.
  static bool meet(const Box& a, const Box& b) {
    return (a.min().cwiseMax(b.min()) - a.max().cwiseMin(b.max())).maxCoeff() <= 0;
  }

  static bool holds(const Box& box, const Vector& point) {
    return (box.min() - point).cwiseMax(point - box.max()).maxCoeff() <= 0;
  }

  static Box around(const Vector& point, double reach) {
    return {point.array() - reach, point.array() + reach};
  }

  /// Calls `visit(item)` for the items of each leaf, those near `centre` first. A box is skipped,
  /// with all in it, unless `wanted(box, squared distance from centre)`.
  template <class Wanted, class Visit>
  void search(const Vector& centre, const Wanted& wanted, const Visit& visit) const {
    searchUnder({squaredDistance(bounds(), centre), levels() - 1, 0}, centre, wanted, visit);
  }

  /// Calls `visit(item)` for all items whose leaves come within a reach, which `visit` may lower. From an
  /// item that is `near`, it goes up the tree, which takes half the tests, and few that are hard to predict.
  template <class Visit>
  void forEachWithin(const Vector& centre, const double& squaredReach, const Visit& visit,
                     Index near = kNone) const {
    const auto wanted = [&](const Box&, double distance) { return distance <= squaredReach; };
    const Index leaf = near / kLeafSize;
    const auto tryNode = [&](Index level, Index node) {
      if (const double distance = squaredDistance(box(level, node), centre); distance <= squaredReach) {
        searchUnder({distance, level, node}, centre, wanted, visit);
      }
    };
    tryNode(near == kNone ? levels() - 1 : 0, near == kNone ? 0 : leaf);
    for (Index level = 0; near != kNone && level + 1 < levels(); ++level) {
      if (const Index sibling = leaf >> level ^ 1U; sibling < width(level)) {
        tryNode(level, sibling);
      }
    }
  }

  /// Whether any of those passes a test.
  template <class Test>
  bool anyWithin(const Vector& centre, double squaredReach, const Test& test) const {
    forEachWithin(centre, squaredReach,
                  [&](Index item) { squaredReach = squaredReach < 0 || test(item) ? -1 : squaredReach; });
    return squaredReach < 0;
  }

  /// Whether any item passes a test, among those in boxes that are `wanted`. The first that does is `found`.
  template <class Wanted, class Test>
  bool findFirst(const Wanted& wanted, const Test& test, Index& found) const {
    return findLeaf(wanted, [&](Index leaf) {
      return anyInLeaf(leaf, [&](Index item) { return test(item) && (found = item, true); });
    });
  }

  /// Calls `visit(probe, item)` for each probe in a range, with the items whose `points` are in
  /// `boxOf(probe)`. Probes that lie close together, as the pieces of a line do, share the way down the tree.
  template <class BoxOf, class Visit>
  void forEachMeeting(const Vector* points, std::size_t begin, std::size_t end, const BoxOf& boxOf,
                      const Visit& visit) const {
    constexpr std::size_t kRun = 16, kMostLeaves = 24;  // trying more costs as much as a search of one's own
    std::array<Box, kRun> boxes;
    std::array<Index, kMostLeaves * kLeafSize> items;
    for (std::size_t first = begin; first < end; first += kRun) {
      const std::size_t probes = std::min(kRun, end - first);
      Box all;
      for (std::size_t at = 0; at < probes; ++at) {
        all.extend(boxes[at] = boxOf(first + at));
      }
      std::size_t count = 0, leaves = 0;
      const auto keep = [&](Index item) {
        items[count] = item;
        count += holds(all, points[item]) ? 1 : 0;
        return false;
      };
      const bool apart =
          findLeaf([&](const Box& other) { return meet(all, other); },
                   [&](Index leaf) { return anyInLeaf(leaf, keep) || ++leaves == kMostLeaves; });
      for (std::size_t at = 0; at < probes; ++at) {
        const auto offer = [&](Index item) {
          if (holds(boxes[at], points[item])) {
            visit(first + at, item);
          }
          return false;
        };
        if (apart) {
          findLeaf([&](const Box& other) { return meet(boxes[at], other); },
                   [&](Index leaf) { return anyInLeaf(leaf, offer); });
        } else {
          std::for_each(items.data(), items.data() + count, offer);
        }
      }
    }
  }

  /// Up to `count` items, at least one, with their `squaredDistanceOf(item)`, the nearest first. None is
  /// infinitely far. `near` is as in `forEachWithin`.
  template <class Distance>
  std::vector<std::pair<double, Index>> nearest(const Vector& centre, std::size_t count,
                                                const Distance& squaredDistanceOf, Index near = kNone) const {
    const std::pair<double, Index> none(kInfinity, 0);
    std::vector<std::pair<double, Index>> found(count, none);
    const auto consider = [&](Index item) {
      if (const std::pair<double, Index> entry(squaredDistanceOf(item), item); entry < found.back()) {
        std::size_t at = count - 1;
        for (; at > 0 && entry < found[at - 1]; --at) {
          found[at] = found[at - 1];
        }
        found[at] = entry;
      }
    };
    forEachWithin(centre, found.back().first, consider, near);
    found.erase(std::find(found.begin(), found.end(), none), found.end());
    return found;
  }

private:
  struct Entry {
    double distance;
    Index level, node;
  };

  template <class Wanted, class Visit>
  void searchUnder(const Entry& start, const Vector& centre, const Wanted& wanted, const Visit& visit) const {
    std::array<Entry, 40> stack;
    int top = 0;
    stack[top++] = start;
    while (top > 0) {
      const Entry entry = stack[--top];
      if (!wanted(box(entry.level, entry.node), entry.distance)) {
        continue;
      }
      if (entry.level == 0) {
        const Index end = std::min(count_, (entry.node + 1) * kLeafSize);
        for (Index item = entry.node * kLeafSize; item < end; ++item) {
          visit(item);
        }
        continue;
      }
      const Index left = 2 * entry.node;
      const double toLeft = squaredDistance(box(entry.level - 1, left), centre);
      if (left + 1 == width(entry.level - 1)) {
        stack[top++] = {toLeft, entry.level - 1, left};
        continue;
      }
      const double toRight = squaredDistance(box(entry.level - 1, left + 1), centre);
      const Index nearer = toRight < toLeft ? 1 : 0;
      stack[top++] = {std::max(toLeft, toRight), entry.level - 1, left + 1 - nearer};
      stack[top++] = {std::min(toLeft, toRight), entry.level - 1, left + nearer};
    }
  }

  template <class Test>
  bool anyInLeaf(Index leaf, const Test& test) const {
    for (Index item = leaf * kLeafSize; item < std::min(count_, (leaf + 1) * kLeafSize); ++item) {
      if (test(item)) {
        return true;
      }
    }
    return false;
  }

  /// Whether any leaf passes a test, among those in boxes that are `wanted`.
  template <class Wanted, class Test>
  bool findLeaf(const Wanted& wanted, const Test& test) const {
    for (Index level = levels() - 1, node = 0;;) {
      const bool enters = node < width(level) && wanted(box(level, node));
      if (enters && level > 0) {
        --level;
        node *= 2;
        continue;
      }
      if (enters && test(node)) {
        return true;
      }
      for (; node % 2 == 1; node /= 2) {
        ++level;
      }
      if (level == levels() - 1) {
        return false;
      }
      ++node;
    }
  }

  /// Room for a box, which threads can be the first to touch.
  using Slot = std::array<double, sizeof(Box) / sizeof(double)>;

  Index count_ = 0;
  std::vector<LargeArray<Slot>> levels_;  // leaves first
};

}  // namespace natural_neighbor
