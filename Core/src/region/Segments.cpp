// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/Segments.h"

#include <algorithm>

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

Segments::Segments(std::vector<Segment> segments, Ground ground, const Runner& runner)
    : ground_(ground), segments_(std::move(segments)) {
  std::vector<Vector> middles(segments_.size());
  std::transform(segments_.begin(), segments_.end(), middles.begin(),
                 [](const Segment& ends) { return Vector((ends[0] + ends[1]) / 2); });
  order_ = spatialOrder(middles, ground.dimension(), runner);
  tree_ = BoxTree(
      static_cast<Index>(order_.size()),
      [&](BoxTree::Box& box, Index at) { box.extend(ground.boxOf(segments_[order_[at]])); },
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

int Segments::countCrossings(const Vector& from, const Vector& to, bool withSigns) const {
  const BoxTree::Box way = ground_.boxOf({from, to});
  // The box of a long arc holds much of the sphere, but few segments come near its plane.
  const Vector normal = ground_.round ? from.cross(to - from).normalized() : Vector::Zero();
  int count = 0;
  tree_.search(
      way.center(),
      [&](const BoxTree::Box& box, double) {
        return box.intersects(way) && std::abs(normal.dot(box.center() - from)) <=
                                          normal.cwiseAbs().dot(box.sizes()) / 2 + 64 * kEpsilon;
      },
      [&](Index at) {
        const int crossing = ground_.crossing(from, to, segments_[order_[at]]);
        count += withSigns ? crossing : std::abs(crossing);
      });
  return count;
}

std::vector<Segment> Segments::piecesOf(Index index, double tolerance) const {
  const Segment& own = segments_[index];
  std::vector<std::pair<double, Point>> stops{{0, toPoint(own[0])}, {1, toPoint(own[1])}};
  const auto stopAt = [&](const Vector& point) {
    const Foot foot = ground_.footOn(own, point);
    if (foot.along > 0 && foot.along < 1 && foot.offset.norm() <= tolerance) {
      stops.emplace_back(foot.along, toPoint(point));
    }
  };
  const auto touches = [&](const Segment& ends, const Segment& line) {
    return std::min(ground_.footOn(line, ends[0]).offset.norm(),
                    ground_.footOn(line, ends[1]).offset.norm()) <= tolerance;
  };
  const BoxTree::Box tight = ground_.boxOf(own),
                     box(tight.min().array() - tolerance, tight.max().array() + tolerance);
  forEachNear(box, [&](Index other) {
    if (other == index || !box.intersects(ground_.boxOf(segments_[other]))) {
      return;
    }
    // Both work their crossing out in the same way.
    const Segment &a = segments_[std::min(index, other)], &b = segments_[std::max(index, other)];
    if (ground_.crossing(a[0], a[1], b) != 0 && !touches(a, b) && !touches(b, a)) {
      stopAt(ground_.meetingOf(a, b));
    }
    std::for_each(segments_[other].begin(), segments_[other].end(), stopAt);
  });
  sortDistinct(stops);
  std::vector<Segment> pieces;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    pieces.push_back({toVector(stops[stop - 1].second), toVector(stops[stop].second)});
  }
  return pieces;
}

}  // namespace natural_neighbor
