// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/Segments.h"

#include <algorithm>

#include "domains/Predicates.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

std::vector<Index> spatialOrder(const std::vector<Vector>& points, int dimension, const Runner& runner) {
  LargeArray<IndexedPoint> sorted(points.size());
  for (std::size_t index = 0; index < points.size(); ++index) {
    sorted[index] = {points[index], index};
  }
  if (!sorted.empty()) {
    sortInSpace(sorted, dimension, runner);
  }
  std::vector<Index> order(points.size());
  std::transform(sorted.begin(), sorted.end(), order.begin(),
                 [](const IndexedPoint& point) { return static_cast<Index>(point.index); });
  return order;
}

bool crosses(const Vector& from, const Vector& to, const Segment& segment) {
  return sideOfLine(segment[0], segment[1], from) != sideOfLine(segment[0], segment[1], to) &&
         sideOfLine(from, to, segment[0]) != sideOfLine(from, to, segment[1]);
}

Segments::Segments(std::vector<Segment> segments, const Runner& runner) : segments_(std::move(segments)) {
  std::vector<Vector> middles(segments_.size());
  std::transform(segments_.begin(), segments_.end(), middles.begin(),
                 [](const Segment& ends) { return Vector((ends[0] + ends[1]) / 2); });
  order_ = spatialOrder(middles, 2, runner);
  tree_ = BoxTree(
      static_cast<Index>(order_.size()),
      [&](BoxTree::Box& box, Index at) {
        box.extend(segments_[order_[at]][0]).extend(segments_[order_[at]][1]);
      },
      runner.part(1, 1));
}

Index Segments::closest(const Vector& point, double reach) const {
  Index best = kNone;
  double least = reach * reach;
  tree_.forEachWithin(point, least, [&](Index at) {
    if (const double distance = squaredDistance(order_[at], point); distance <= least) {
      least = distance;
      best = order_[at];
    }
  });
  return best;
}

bool Segments::anyWithin(const Vector& point, double reach) const {
  return tree_.anyWithin(point, reach * reach,
                         [&](Index at) { return squaredDistance(order_[at], point) <= reach * reach; });
}

std::vector<Index> Segments::within(const Vector& point, double reach) const {
  std::vector<Index> found;
  tree_.forEachWithin(point, reach * reach, [&](Index at) {
    if (squaredDistance(order_[at], point) <= reach * reach) {
      found.push_back(order_[at]);
    }
  });
  return found;
}

int Segments::crossings(const Vector& from, const Vector& to) const {
  int count = 0;
  forEachNear({from.cwiseMin(to), from.cwiseMax(to)},
              [&](Index index) { count += crosses(from, to, segments_[index]) ? 1 : 0; });
  return count;
}

}  // namespace natural_neighbor
