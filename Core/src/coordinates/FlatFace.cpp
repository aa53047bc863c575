// SPDX-License-Identifier: GPL-3.0-or-later
#include "coordinates/FlatFace.h"

namespace natural_neighbor {

Vector FlatFace::inPlane(Index site) const {
  const Vector offset = sites_.positions[site] - origin_;
  return {first_.dot(offset), second_.dot(offset), 0};
}

bool FlatFace::conflicts(const HullFacet<3>& facet) const {
  const auto corner = [&](int i) {
    return WeightedPoint{inPlane(facet.vertex[i]), sites_.weight(facet.vertex[i])};
  };
  return exactConflict(std::array{corner(0), corner(1), corner(2)}, {cavity_.query, cavity_.queryWeight});
}

void FlatFace::findCavity(Index start) {
  conflicts_.clear();
  slots_.clear();
  conflicts_[start] = 1;
  queue_.assign(1, start);
  const auto joins = [&](Index facet) {
    Index& conflict = conflicts_[facet];
    if (conflict == kNone) {
      conflict = conflicts(hull_.facets()[facet]);
      if (conflict != 0) {
        queue_.push_back(facet);
      }
    }
    return conflict != 0;
  };
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    const HullFacet<3>& facet = hull_.facets()[queue_[head]];
    std::array<Index, 3> slot{};
    for (int i = 0; i < 3; ++i) {
      Index& known = slots_[facet.vertex[i]];
      if (known == kNone) {
        known = static_cast<Index>(cavity_.neighbors.size());
        cavity_.neighbors.push_back(
            {facet.vertex[i], inPlane(facet.vertex[i]), sites_.weight(facet.vertex[i])});
      }
      slot[i] = known;
    }
    cavity_.cells.push_back({slot, {}});
    for (int edge = 0; edge < 3; ++edge) {
      if (facet.coplanar[edge] == kNone) {
        cavity_.borderFacets.push_back(static_cast<Index>(cavity_.facets.size()));
      }
      if (facet.coplanar[edge] == kNone || !joins(facet.coplanar[edge])) {
        cavity_.facets.push_back({slot[(edge + 1) % 3], slot[(edge + 2) % 3]});
      }
    }
  }
}

void FlatFace::refine(Index start, const Vector& point, double weight, CoordinateKind kind,
                      Coordinates& result) {
  const Vector& normal = hull_.facets()[start].normal;
  origin_ = point;
  first_ = normal.unitOrthogonal();
  second_ = normal.cross(first_);
  cavity_.reset(Vector::Zero(), weight, sites_.weighted() || weight != 0);
  findCavity(start);
  const auto holdsQuery = [&](Index edge) {
    const FacetPlane<2> line(cavity_.facetPoints(edge));
    return line.side(cavity_.query) <= 1e-13 * line.normal.squaredNorm();
  };
  if (cavity_.cells.size() > 1 &&
      std::none_of(cavity_.borderFacets.begin(), cavity_.borderFacets.end(), holdsQuery) &&
      cavityCoordinates(cavity_, kind, false, planar_)) {
    result.terms.swap(planar_.terms);
  }
}

}  // namespace natural_neighbor
