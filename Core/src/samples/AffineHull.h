// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "NaturalNeighbor/Team.h"
#include "support/DoubleDouble.h"

namespace natural_neighbor {

/// The smallest flat that holds some points, to within their rounding.
struct AffineHull {
  int dimension = -1;  ///< -1 for no points, 0 for one place, 1 for a line, 2 for a plane, 3
  Vector corner = Vector::Zero();
  Vector normal = Vector::UnitZ();  ///< of the plane, for dimension 2
  std::vector<Vector> spanning;     ///< the points that were tried
};

/// Spans the flat with points that are as far apart as can be, so that their own rounding tilts it
/// least. `pointAt(i)` gives the points; those that are not finite are ignored.
template <class PointAt>
AffineHull affineHull(std::size_t count, const PointAt& pointAt, const Vector& rounding,
                      Team* team = nullptr) {
  AffineHull hull;
  const auto farthest = [&](const auto& squaredDistance) {
    // Ties go by position, so the order of the points and their split among ranks do not matter.
    using Candidate = std::pair<double, Point>;
    Candidate best{-1, {}};
    for (std::size_t i = 0; i < count; ++i) {
      const Vector point = pointAt(i);
      const double distance = squaredDistance(point - hull.corner);
      if (distance >= best.first && distance < kInfinity) {
        best = std::max(best, {distance, toPoint(point)});
      }
    }
    const std::vector<Candidate> all = fromEachRank(team, best);
    best = *std::max_element(all.begin(), all.end());
    return hull.spanning.emplace_back(best.first < 0 ? Vector::Constant(kNaN) : toVector(best.second));
  };
  hull.corner = farthest([](const Vector& offset) { return 0 * offset.sum(); });
  if (hull.corner.hasNaN()) {
    return hull;
  }
  const auto fromCorner = [](const Vector& offset) { return offset.squaredNorm(); };

  hull.dimension = 0;
  hull.corner = farthest(fromCorner);
  const Vector edge = farthest(fromCorner) - hull.corner;
  if (edge.isZero(0)) {
    return hull;
  }

  hull.dimension = 1;
  const Vector along = edge.normalized();
  const Vector side =
      farthest([&](const Vector& offset) { return along.cross(offset).squaredNorm(); }) - hull.corner;
  if (withinRounding(along.cross(side).cross(along), rounding)) {
    return hull;
  }

  hull.normal = accurateCross(Vector::Zero(), edge, Vector::Zero(), side).stableNormalized();
  const Vector apex = farthest([&](const Vector& offset) { return std::abs(hull.normal.dot(offset)); });
  hull.dimension = withinRounding(hull.normal * hull.normal.dot(apex - hull.corner), 2 * rounding) ? 2 : 3;
  return hull;
}

}  // namespace natural_neighbor
