// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Sites.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// Projecting onto an oblique plane rounds, so samples above one another only nearly coincide.
/// This moves them together. The sweep runs in a direction that no lattice is likely to follow.
void uniteNearPoints(LargeArray<IndexedPoint>& points, const Vector& rounding) {
  const Vector direction(std::cos(1.0), std::sin(1.0), 0);
  std::sort(points.begin(), points.end(), [&](const IndexedPoint& a, const IndexedPoint& b) {
    return direction.dot(a.position) < direction.dot(b.position);
  });
  const double reach = rounding.norm();
  std::vector<Vector> kept;
  for (IndexedPoint& point : points) {
    auto other = kept.rbegin();
    const auto inReach = [&] {
      return other != kept.rend() && direction.dot(point.position - *other) <= reach;
    };
    while (inReach() && !withinRounding(point.position - *other, rounding)) {
      ++other;
    }
    if (inReach()) {
      point.position = *other;
    } else {
      kept.push_back(point.position);
    }
  }
}

}  // namespace

void keepFinite(const ArrayView& array, std::vector<bool>& included) {
  for (std::size_t i = 0; i < array.size(); ++i) {
    for (int component = 0; component < array.components(); ++component) {
      if (!std::isfinite(array(i, component))) {
        included[i] = false;
      }
    }
  }
}

void makeSites(const ArrayView& points, const ArrayView& weights, const std::vector<bool>& included,
               const Frame& frame, const Runner& runner, Sites& sites, Members& members) {
  LargeArray<IndexedPoint> sorted;
  sorted.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (included[i]) {
      sorted.push_back({frame.toDomain(row(points, i)), i});
    }
  }
  if (frame.oblique()) {
    uniteNearPoints(sorted, frame.rounding(false));
  }
  sortInSpace(sorted, frame.dimension(), runner);

  const auto weightOf = [&](std::size_t at) { return weights.empty() ? 0.0 : weights(sorted[at].index); };
  sites.positions.reserve(sorted.size());
  members.rows.reserve(sorted.size());
  std::vector<Index> offsets{0};
  offsets.reserve(sorted.size() + 1);
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    double heaviest = weightOf(begin);
    for (end = begin + 1; end < sorted.size() && sorted[end].position == sorted[begin].position; ++end) {
      heaviest = std::max(heaviest, weightOf(end));
    }
    for (std::size_t at = begin; at < end; ++at) {
      if (weightOf(at) == heaviest) {
        members.rows.push_back(static_cast<Index>(sorted[at].index));
      } else {
        members.lighterRows.push_back(static_cast<Index>(sorted[at].index));
        members.lighterSites.push_back(sites.size());
      }
    }
    offsets.push_back(static_cast<Index>(members.rows.size()));
    sites.positions.push_back(sorted[begin].position);
    if (!weights.empty()) {
      sites.weights.push_back(heaviest * frame.unit() * frame.unit());
    }
  }
  if (members.rows.size() > sites.positions.size()) {
    members.offsets = std::move(offsets);
  }
  std::vector<double>& all = sites.weights;
  if (!all.empty() && std::all_of(all.begin(), all.end(), [&](double weight) { return weight == all[0]; })) {
    sites.commonWeight = all[0];
    all = {};
  }
}

}  // namespace natural_neighbor
