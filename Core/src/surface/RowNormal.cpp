// SPDX-License-Identifier: GPL-3.0-or-later
// A site at offset d is inside the ball of radius R along n if n . d / |d|^2 > 1 / (2 R). So the largest
// empty ball belongs to the facet of the hull of all d / |d|^2 that is closest to the origin.
#include "surface/RowNormal.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

struct Facet {
  Vector normal;
  double level = kInfinity;  ///< 1 / (2 R)
};

Facet closestFacet(const std::vector<Vector>& inverted) {
  Facet best;
  for (std::size_t i = 2; i < inverted.size(); ++i) {
    for (std::size_t j = 1; j < i; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        const Vector normal = (inverted[j] - inverted[i]).cross(inverted[k] - inverted[i]).normalized();
        const double level = normal.dot(inverted[i]), slack = 1e-9 * inverted[k].norm();
        for (const double sign : {1.0, -1.0}) {
          const auto isBelow = [&](const Vector& other) {
            return sign * (normal.dot(other) - level) <= slack;
          };
          if (std::abs(level) < std::abs(best.level) && normal.squaredNorm() > 0.5 &&
              std::all_of(inverted.begin(), inverted.end(), isBelow)) {
            best = {sign * normal, sign * level};
          }
        }
      }
    }
  }
  return best;
}

/// The site that shrinks a ball the most, inverted; zero if the ball is empty.
Vector deepestIn(Facet ball, const Surface& surface, const Vector& point, Excluded excluded) {
  Vector deepest = Vector::Zero();
  surface.tree().search(
      point,
      [&](const BoxTree::Box& box, double) {
        const double radius = 0.5 / ball.level;
        return BoxTree::squaredDistance(box, point + radius * ball.normal) < radius * radius;
      },
      [&](Index site) {
        const Vector offset = surface.sites().positions[site] - point;
        if (ball.normal.dot(offset) > ball.level * offset.squaredNorm() && !excluded.has(site)) {
          deepest = offset / offset.squaredNorm();
          ball.level = ball.normal.dot(deepest);
        }
      });
  return deepest;
}

}  // namespace

bool lieInRows(const Surface& surface, const NearestSites& nearest) {
  const std::vector<Vector>& positions = surface.sites().positions;
  const std::vector<NearestSites::Entry>& entries = nearest.entries();
  int crooked = 0;
  for (std::size_t centre = 0; centre < 6 && crooked < 2 && entries.size() >= 12; ++centre) {
    std::array<Vector, 4> closest;  // offsets, of which the first is its own
    closest.fill(Vector::Constant(kInfinity));
    for (const NearestSites::Entry& entry : entries) {
      Vector offset = positions[entry.site] - positions[entries[centre].site];
      for (std::size_t i = 0; i < closest.size() && offset.squaredNorm() < closest.back().squaredNorm();
           ++i) {
        if (offset.squaredNorm() < closest[i].squaredNorm()) {
          offset.swap(closest[i]);
        }
      }
    }
    const auto alongFirst = [&](const Vector& offset) {
      return std::abs(offset.normalized().dot(closest[1].normalized())) > 0.85;
    };
    crooked += alongFirst(closest[2]) && alongFirst(closest[3]) ? 0 : 1;
  }
  return crooked < 2 && entries.size() >= 12;
}

Vector normalOfEmptyBall(const Surface& surface, const NearestSites& nearest, const Vector& point,
                         Excluded excluded, const Vector& guess) {
  const double tolerance = 0.002 / std::sqrt(nearest.entries().back().squaredDistance);
  std::vector<Vector> inverted;
  for (const NearestSites::Entry& entry : nearest.entries()) {
    if (entry.squaredDistance > 1e-12 * nearest.entries().back().squaredDistance && inverted.size() < 4) {
      inverted.emplace_back((surface.sites().positions[entry.site] - point) / entry.squaredDistance);
    }
  }
  Facet ball{guess, 0};
  for (int step = 0; step < 16; ++step) {
    const Vector intruder =
        deepestIn({ball.normal, std::max(0.0, 1.01 * ball.level) + tolerance}, surface, point, excluded);
    if (intruder.isZero(0)) {
      break;
    }
    inverted.push_back(intruder);
    if (const Facet closest = closestFacet(inverted); closest.level < kInfinity) {
      ball = closest;
    }
  }
  return std::abs(ball.normal.dot(guess)) > 0.97 ? guess : ball.normal;
}

}  // namespace natural_neighbor
