// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Sides.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "domains/ConvexHull.h"

namespace natural_neighbor {

Sides::Sides(std::size_t count, const std::function<Vector(std::size_t)>& positionOf, const Periods& periods)
    : widestCap_(periods.diagonal()) {
  std::vector<Vector> open;
  for (int axis = 0; axis < 3; ++axis) {
    open.insert(open.end(), periods.open()[axis] ? 1 : 0, Vector::Unit(axis));
  }
  if (open.empty() || count == 0) {
    return;
  }
  std::vector<Vector> section(count);
  for (std::size_t at = 0; at < count; ++at) {
    const Vector place = periods.placeOf(positionOf(at));
    section[at] = {open.front().dot(place), open.back().dot(place), 0};
  }
  if (open.size() == 1) {
    const auto [low, high] = std::minmax_element(
        section.begin(), section.end(), [](const Vector& a, const Vector& b) { return a[0] < b[0]; });
    corners_ = {static_cast<Index>(low - section.begin()), static_cast<Index>(high - section.begin())};
    sides_ = {{periods.normalOf(open[0]), positionOf(corners_[0])},
              {periods.normalOf(-open[0]), positionOf(corners_[1])}};
    return;
  }
  const std::vector<Vector> ring = convexHullOf(section);
  const auto inDomain = [&](const Vector& corner) {
    return periods.positionOf(corner[0] * open[0] + corner[1] * open[1]);
  };
  std::set<Point> unfound;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vector &from = ring[i], &to = ring[(i + 1) % ring.size()];
    unfound.insert(toPoint(from));
    if (ring.size() > 1) {
      sides_.emplace_back(periods.normalOf((from[1] - to[1]) * open[0] + (to[0] - from[0]) * open[1]),
                          inDomain(from));
      widestCap_ = std::max(widestCap_, periods.diagonal() + (inDomain(to) - inDomain(from)).norm());
    }
  }
  for (Index at = 0; at < count && !unfound.empty(); ++at) {
    corners_.insert(corners_.end(), unfound.erase(toPoint(section[at])), at);
  }
}

double Sides::depthOf(const Vector& position) const {
  double least = kInfinity;
  for (const Side& side : sides_) {
    least = std::min(least, side.signedDistance(position));
  }
  return least;
}

Sides::Ball Sides::partInside(const Vector& centre, const Vector& point, double slack) const {
  Ball least(centre, (point - centre).norm());
  for (const Side& side : sides_) {
    if (const double outside = -side.signedDistance(centre) - slack; outside > 0) {
      // From the point, as the sphere's own radius may be too large to leave any digits.
      const Vector foot = centre + outside * side.normal();
      const double radius =
          std::sqrt((point - foot).squaredNorm() + 2 * outside * (side.signedDistance(point) + slack));
      least = radius < least.second ? Ball(foot, radius) : least;
    }
  }
  return least;
}

}  // namespace natural_neighbor
