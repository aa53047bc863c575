// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Geometry.h"

#include <algorithm>
#include <utility>

#include "samples/AffineHull.h"

namespace natural_neighbor {

Geometry::Geometry(int dimension, Sites sites, Rounding rounding, const Runner& runner)
    : dimension_(dimension),
      sites_(std::move(sites)),
      rounding_(std::move(rounding)),
      tree_(
          sites_.size(), [&](BoxTree::Box& box, Index site) { box.extend(sites_.positions[site]); }, runner) {
  runner.endPhase("boxes");
  if (sites_.weighted()) {
    heaviest_ = *std::max_element(sites_.weights.begin(), sites_.weights.end());
  }
}

void Geometry::hide(Index site) {
  hidden_.resize(sites_.size());
  hidden_[site] = true;
}

/// The hull is convex, so one large simplex serves all queries.
std::vector<Vector> Geometry::simplexSeenFrom(const Vector&) const {
  return spanning_.get([&] {
    const AffineHull hull = affineHull(
        sites_.size(), [&](std::size_t site) { return sites_.positions[site]; }, Vector::Zero());
    return std::vector<Vector>(hull.spanning.begin() + 1, hull.spanning.end());
  });
}

Index Geometry::nearest(const Vector& point, Index guess) const {
  Index best = kNone;
  double least = kInfinity;
  const auto consider = [&](Index site) {
    const Vector& position = sites_.positions[site];
    const double power = (position - point).squaredNorm() + (heaviest_ - sites_.weight(site));
    if (power > least || hidden(site)) {
      return;
    }
    // A tie goes by position, which does not change with the order or the company of the samples.
    if (power < least || best == kNone || toPoint(position) < toPoint(sites_.positions[best])) {
      least = power;
      best = site;
    }
  };
  tree_.forEachWithin(point, least, consider, guess);
  return best;
}

bool Geometry::anyWithin(const Vector& point, double reach) const {
  return tree_.anyWithin(point, reach * reach, [&](Index site) {
    return (sites_.positions[site] - point).squaredNorm() <= reach * reach;
  });
}

}  // namespace natural_neighbor
