// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Hull.h"

#include <algorithm>
#include <tuple>

#include "domains/Predicates.h"

namespace natural_neighbor {

template <int D>
Hull<D>::Hull(const Mesh<D>& mesh, const Vector& rounding) : sites_(*mesh.sites) {
  for (const Index index : mesh.hullCells) {
    const Cell<D>& cell = mesh.cells[index];
    for (int facet = 0; facet <= D; ++facet) {
      if (cell.link[facet].isBorder()) {
        HullFacet<D>& added = facets_.emplace_back();
        for (int i = 0; i < D; ++i) {
          added.vertex[i] = cell.vertex[kFacetVertices<D>[facet][i]];
        }
        added.coplanar.fill(kNone);
        added.normal = accurateNormal<D>(mesh.facetPoints(cell, facet));
        std::array<Vector, D>& sides = sides_.emplace_back();
        for (int i = 0; i < D; ++i) {
          const Vector edge =
              mesh.position(added.vertex[(i + 1) % D]) - mesh.position(added.vertex[(i + 2) % D]);
          sides[i] = (D == 2 ? edge : Vector(added.normal.cross(edge))).normalized();
        }
      }
    }
  }
  if constexpr (D == 3) {
    joinFlatFaces(rounding);
  }
  tree_ = BoxTree(static_cast<Index>(facets_.size()), [&](BoxTree::Box& box, Index facet) {
    for (const Index site : facets_[facet].vertex) {
      box.extend(sites_.positions[site]);
    }
  });
}

template <int D>
void Hull<D>::joinFlatFaces(const Vector& rounding) {
  using Edge = std::tuple<Index, Index, Index, int>;  // its ends, its facet, and the vertex opposite
  std::vector<Edge> edges;
  for (Index facet = 0; facet < facets_.size(); ++facet) {
    for (int i = 0; i < D; ++i) {
      const auto [low, high] =
          std::minmax(facets_[facet].vertex[(i + 1) % D], facets_[facet].vertex[(i + 2) % D]);
      edges.emplace_back(low, high, facet, i);
    }
  }
  std::sort(edges.begin(), edges.end());
  for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {  // the hull is closed, so they come in pairs
    const auto [low, high, one, oneApex] = edges[i];
    const Index other = std::get<2>(edges[i + 1]);
    const int otherApex = std::get<3>(edges[i + 1]);
    const auto& at = sites_.positions;
    if (facets_[one].normal.dot(facets_[other].normal) > 1 - 1e-5 &&
        isFlat(std::array{at[low], at[high], at[facets_[one].vertex[oneApex]],
                          at[facets_[other].vertex[otherApex]]},
               rounding)) {
      facets_[one].coplanar[oneApex] = other;
      facets_[other].coplanar[otherApex] = one;
    }
  }
}

template <int D>
HullPoint<D> Hull<D>::closestOn(Index facet, const Vector& query) const {
  const HullFacet<D>& on = facets_[facet];
  const auto corner = [&](int i) -> const Vector& { return sites_.positions[on.vertex[i % D]]; };
  HullPoint<D> best;
  best.facet = facet;
  if constexpr (D == 3) {
    double total = 0;
    for (int i = 0; i < 3; ++i) {
      best.barycentric[i] = (corner(i + 2) - corner(i + 1)).cross(query - corner(i + 1)).dot(on.normal);
      total += best.barycentric[i];
    }
    if (*std::min_element(best.barycentric.begin(), best.barycentric.end()) > 0) {
      best.offset = on.normal * on.normal.dot(query - corner(0));
      Vector miss = best.offset;
      for (int i = 0; i < 3; ++i) {
        best.barycentric[i] /= total;
        miss += best.barycentric[i] * (corner(i) - query);
      }
      // In a needle the areas are noise, and an edge serves better.
      if (miss.norm() <= 1e-12 * ((corner(0) - query).norm() + (corner(1) - query).norm())) {
        return best;
      }
    }
  }
  for (int i = 0; i < (D == 2 ? 1 : 3); ++i) {
    const Vector edge = corner(i + 1) - corner(i);
    const double along = std::clamp(edge.dot(query - corner(i)) / edge.squaredNorm(), 0.0, 1.0);
    const Vector offset =
        along == 1 ? Vector(query - corner(i + 1)) : Vector(query - corner(i) - along * edge);
    if (i == 0 || offset.squaredNorm() < best.offset.squaredNorm()) {
      best.barycentric = {};
      best.barycentric[i] = 1 - along;
      best.barycentric[(i + 1) % D] = along;
      best.offset = offset;
    }
  }
  return best;
}

/// By the facet's plane and those of its sides, with room for the rounding of both.
template <int D>
bool Hull<D>::mayComeWithin(Index facet, const Vector& query, double square) const {
  const auto from = [&](int i) { return Vector(query - sites_.positions[facets_[facet].vertex[i % D]]); };
  const double height = facets_[facet].normal.dot(from(0));
  double aside = 0;
  for (int i = 0; i < D; ++i) {
    aside = std::max(aside, sides_[facet][i].dot(from(i + 1)));
  }
  return !(height * height + aside * aside >
           square * (1 + 1e-6) + 1e-22 * from(0).squaredNorm() + 256 * kEpsilon * kEpsilon);
}

template <int D>
void Hull<D>::tryFacet(Index facet, const Vector& query, double& least,
                       std::optional<HullPoint<D>>& best) const {
  if (mayComeWithin(facet, query, least)) {
    const HullPoint<D> point = closestOn(facet, query);
    if (point.offset.squaredNorm() < least || (!best && point.offset.squaredNorm() == least)) {
      least = point.offset.squaredNorm();
      best = point;
    }
  }
}

template <int D>
std::optional<HullPoint<D>> Hull<D>::closest(const Vector& query, double reach) const {
  std::optional<HullPoint<D>> best;
  double least = reach * reach;
  tree_.forEachWithin(query, least, [&](Index facet) { tryFacet(facet, query, least, best); });
  return best;
}

template <int D>
HullPoint<D> Hull<D>::closestAmong(Span<Index> facets, const Vector& query) const {
  std::optional<HullPoint<D>> best;
  double least = kInfinity;
  std::for_each(facets.begin(), facets.end(), [&](Index facet) { tryFacet(facet, query, least, best); });
  return best.value();
}

template <int D>
std::vector<Index> Hull<D>::fewWithin(const Vector& point, double reach, std::size_t most) const {
  std::vector<Index> facets;
  const bool tooMany = tree_.anyWithin(point, reach * reach, [&](Index facet) {
    if (mayComeWithin(facet, point, reach * reach)) {
      facets.push_back(facet);
    }
    return facets.size() > most;
  });
  return tooMany ? std::vector<Index>() : facets;
}

template class Hull<2>;
template class Hull<3>;

}  // namespace natural_neighbor
