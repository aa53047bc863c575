// SPDX-License-Identifier: GPL-3.0-or-later
#include "coordinates/Hole.h"

#include <algorithm>

#include "coordinates/Barycentric.h"
#include "coordinates/SibsonLaplace.h"

namespace natural_neighbor {
namespace {

double turnAt(const Vector& apex, const Vector& first, const Vector& second) {
  return (first - apex).cross(second - apex)[2];
}

double cotangentAt(const Vector& apex, const Vector& first, const Vector& second) {
  return (first - apex).dot(second - apex) / turnAt(apex, first, second);
}

}  // namespace

bool Hole::dig(Index site) {
  cavity_.reset(mesh_.position(site), 0, false);
  edges_.clear();
  const Index start = mesh_.cellAt[site];
  for (Index index = start; cavity_.neighbors.empty() || index != start;) {
    const Cell<2>& cell = mesh_.cells[index];
    const int own = cell.vertex[0] == site ? 0 : cell.vertex[1] == site ? 1 : 2, next = (own + 1) % 3;
    if (mesh_.sites->weighted() || cell.link[next].isBorder() || cell.link[own].isBorder() ||
        cavity_.neighbors.size() == 64) {
      return false;
    }
    cavity_.neighbors.push_back({cell.vertex[next], mesh_.position(cell.vertex[next]), 0});
    index = cell.link[next].cell();
  }
  const auto count = static_cast<Index>(cavity_.neighbors.size());
  for (Index slot = 0; slot < count; ++slot) {
    cavity_.facets.push_back({slot, (slot + 1) % count});
  }
  return fill(0, count - 1, kInfinity);
}

/// Triangulates the neighbors between two. `cotangent` is that of the angle across the edge that joins those.
bool Hole::fill(Index from, Index to, double cotangent) {
  if (to == from + 1) {
    return true;
  }
  Index apex = kNone;
  double least = kInfinity;
  for (Index other = from + 1; other < to; ++other) {
    if (turnAt(at(other), at(to), at(from)) > 0 && cotangentAt(at(other), at(to), at(from)) < least) {
      least = cotangentAt(at(other), at(to), at(from));
      apex = other;
    }
  }
  // Half the sum of the two cotangents is the Voronoi edge's length over this one's.
  const double noise = std::max(1e-6, 32 * domain_.rounding().stored.norm() / (at(to) - at(from)).norm());
  if (apex == kNone || !(least + cotangent > noise) || std::abs(least) > 1e5) {
    return false;
  }
  if (cotangent < kInfinity) {
    edges_.emplace_back(cavity_.neighbors[from].site, cavity_.neighbors[to].site);
  }
  cavity_.cells.push_back({{from, apex, to}, {}});
  return fill(from, apex, cotangentAt(at(to), at(from), at(apex))) &&
         fill(apex, to, cotangentAt(at(from), at(apex), at(to)));
}

bool Hole::solve(const QueryRules& rules, Coordinates& result) const {
  const Vector& query = cavity_.query;
  result.clear();
  if (rules.kind == CoordinateKind::Nearest) {
    const auto rank = [&](const Cavity<2>::Corner& each) {
      return std::pair((each.position - query).squaredNorm(), toPoint(each.position));
    };
    const auto nearest = std::min_element(cavity_.neighbors.begin(), cavity_.neighbors.end(),
                                          [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    result.terms.emplace_back(nearest->site, 1);
    return true;
  }
  if (rules.kind != CoordinateKind::Barycentric) {
    return rules.queryWeight.value_or(0) == 0 && cavityCoordinates(cavity_, rules.kind, false, result);
  }
  for (const auto& triangle : cavity_.cells) {
    Cell<2> cell{};
    std::transform(triangle.slot.begin(), triangle.slot.end(), cell.vertex.begin(),
                   [&](Index slot) { return cavity_.neighbors[slot].site; });
    const auto isBeyond = [&](int facet) { return beyond<2>(mesh_.facetPoints(cell, facet), query); };
    if (!isBeyond(0) && !isBeyond(1) && !isBeyond(2)) {
      barycentricCoordinates(mesh_, cell, query, result);
      return true;
    }
  }
  return false;
}

}  // namespace natural_neighbor
