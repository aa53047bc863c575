// SPDX-License-Identifier: GPL-3.0-or-later
// The Delaunay triangles at the query are wrapped around it one by one, from the nearest site on. The
// cavity's old triangles then fill their ring in the same way.
#include "coordinates/AmongFew.h"

#include "coordinates/SibsonLaplace.h"
#include "domains/Sign.h"

namespace natural_neighbor {
namespace {

/// Whether a point is strictly inside the circle of a counter-clockwise triangle.
bool isInCircle(const Vector& a, const Vector& b, const Vector& c, const Vector& point) {
  const auto flat = [](const Vector& each) { return std::array{each[0], each[1]}; };
  const int side = quickSign(std::array{flat(a), flat(b), flat(c), flat(point)});
  return side != 0 ? side > 0
                   : exactConflict(std::array<WeightedPoint, 3>{{{a, 0}, {b, 0}, {c, 0}}}, {point, 0});
}

}  // namespace

AmongFew::AmongFew(const Sites& sites, const QueryRules& rules)
    : positions_(sites.positions), kind_(rules.kind) {
  constexpr double kClear = 1e3;  // in roundings: the spheres of slivers on the hull reach a little way in
  margin_ = kClear * rules.rounding.norm();
}

/// The place in `among` of the third corner of the Delaunay triangle to the left of an edge, if it has one.
Index AmongFew::apexOf(const Vector& from, const Vector& to, Span<Index> among) const {
  Index apex = kNone;
  for (Index at = 0; at < among.size(); ++at) {
    const Vector& point = positions_[among[at]];
    if (point != to && beyond<2>({&to, &from}, point) &&
        (apex == kNone || isInCircle(from, to, positions_[among[apex]], point))) {
      apex = at;
    }
  }
  return apex;
}

/// No site is to the left of the way from the query to `last`.
bool AmongFew::isClearlyOutside(Index last, Span<Index> listed) const {
  const Vector& query = cavity_.query;
  Index first = last;
  for (const Index site : listed) {
    first = beyond<2>({&query, &positions_[first]}, positions_[site]) ? site : first;
  }
  const FacetPlane<2> chord({&positions_[last], &positions_[first]});
  return std::all_of(listed.begin(), listed.end(), [&](Index site) {
    return chord.normal.dot(positions_[site] - query) > margin_ * chord.normal.norm();
  });
}

bool AmongFew::fill(Index from, Index to) {
  if (to == from + 1) {
    return true;
  }
  const Index found = apexOf(at(to), at(from), {&ring_[from + 1], &ring_[to]}), apex = from + 1 + found;
  if (found == kNone) {
    return false;
  }
  cavity_.cells.push_back({{from, apex, to}, {}});
  return fill(from, apex) && fill(apex, to);
}

AmongFew::Place AmongFew::solve(const Vector& query, Span<Index> listed, Coordinates& result) {
  const auto distanceOf = [&](Index site) { return (positions_[site] - query).squaredNorm(); };
  const Index* nearest = std::min_element(listed.begin(), listed.end(),
                                          [&](Index a, Index b) { return distanceOf(a) < distanceOf(b); });
  if (listed.empty() || distanceOf(*nearest) <= margin_ * margin_) {
    return Place::Doubtful;
  }
  cavity_.reset(query, 0, false);
  ring_.clear();
  for (Index site = *nearest; ring_.empty() || site != *nearest;) {
    const auto slot = static_cast<Index>(ring_.size());
    const Index found = apexOf(query, positions_[site], listed);
    if (found == kNone) {
      return isClearlyOutside(site, listed) ? Place::Outside : Place::Doubtful;
    }
    const FacetPlane<2> edge({&positions_[site], &positions_[listed[found]]});
    if (slot == listed.size() || std::pow(edge.side(query) / margin_, 2) <= edge.normal.squaredNorm()) {
      return Place::Doubtful;
    }
    ring_.push_back(site);
    cavity_.neighbors.push_back({site, positions_[site], 0});
    site = listed[found];
    cavity_.facets.push_back({slot, site == *nearest ? 0 : slot + 1});
  }
  return fill(0, static_cast<Index>(ring_.size() - 1)) && cavityCoordinates(cavity_, kind_, false, result)
             ? Place::Inside
             : Place::Doubtful;
}

}  // namespace natural_neighbor
