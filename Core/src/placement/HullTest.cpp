// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/HullTest.h"

#include <Eigen/LU>
#include <algorithm>

namespace natural_neighbor {
namespace {

constexpr double kOnTheHull = 1e-5;  // in an even view, where samples span about 3

/// Both searches end after a few steps as a rule. These bounds only stop one that rounding keeps going.
constexpr int kMostSteps = 64, kMostPasses = 48;

/// The point of a simplex that is closest to the origin. The simplex keeps the corners that this takes.
Vector closestIn(Vectors& simplex) {
  Vector best = Vector::Constant(kInfinity);
  Vectors kept;
  for (unsigned subset = 1; subset < 1U << simplex.size(); ++subset) {
    Vectors face;
    for (std::size_t i = 0; i < simplex.size(); ++i) {
      if ((subset >> i & 1U) != 0) {
        face.push_back(simplex[i]);
      }
    }
    Eigen::Matrix3d edges = Eigen::Matrix3d::Zero(), padding = Eigen::Matrix3d::Identity();
    for (int i = 1; i < static_cast<int>(face.size()); ++i) {
      edges.col(i - 1) = face[i] - face[0];
      padding(i - 1, i - 1) = 0;
    }
    const Vector shares = -(edges.transpose() * edges + padding).inverse() * (edges.transpose() * face[0]);
    const Vector point = face[0] + edges * shares;
    if (shares.allFinite() && shares.minCoeff() >= 0 && shares.sum() <= 1 && point.norm() < best.norm()) {
      best = point;
      kept = face;
    }
  }
  simplex = kept;
  return best;
}

/// From the hull of `points` to a query, by Gilbert, Johnson and Keerthi (1988).
Vector wayOut(const Vectors& points, const Vector& query) {
  Vectors simplex{points[0] - query};
  Vector closest = simplex[0];
  for (int step = 0; step < kMostSteps && closest.norm() > kOnTheHull && simplex.size() < 4; ++step) {
    const Vector support =
        *std::min_element(points.begin(), points.end(),
                          [&](const Vector& a, const Vector& b) { return closest.dot(a) < closest.dot(b); }) -
        query;
    if (closest.dot(closest - support) <= 1e-6 * closest.squaredNorm()) {
      break;
    }
    simplex.push_back(support);
    closest = closestIn(simplex);
  }
  return -closest;
}

/// The point of greatest `score`, which is NaN for those that have none, on any rank.
template <class Score>
std::optional<Vector> greatest(const Cloud& cloud, const Score& score) {
  std::pair<double, Point> best{-kInfinity, {}};
  cloud.forEach([&](const Vector& point) {
    if (const double own = score(point); own >= best.first) {
      best = std::max(best, {own, toPoint(point)});
    }
  });
  const auto all = fromEachRank(cloud.team, best);
  best = *std::max_element(all.begin(), all.end());
  return best.first > -kInfinity ? std::optional(toVector(best.second)) : std::nullopt;
}

}  // namespace

std::optional<bool> holdsAny(const Cloud& samples, const Vectors& drawn, const Cloud& queries,
                             const View& view) {
  Vectors corners = view(drawn);
  const Vector centre = Spread(corners).mean;
  std::vector<Eigen::Hyperplane<double, 3>> walls;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    const std::optional<Vector> query = greatest(queries, [&](const Vector& point) {
      const Vector seen = view(point);
      const auto isBeyond = [&](const auto& wall) { return wall.signedDistance(seen) > kOnTheHull / 2; };
      return std::any_of(walls.begin(), walls.end(), isBeyond) ? kNaN : -(seen - centre).squaredNorm();
    });
    if (!query) {
      return false;
    }
    const Vector way = wayOut(corners, view(*query));
    if (way.norm() <= kOnTheHull) {
      return true;
    }
    corners.push_back(view(*greatest(samples, [&](const Vector& point) { return way.dot(view(point)); })));
    walls.emplace_back(way.normalized(), corners.back());
  }
  return std::nullopt;
}

}  // namespace natural_neighbor
