// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Hull.h"

#include <algorithm>

#include "domains/Predicates.h"

namespace natural_neighbor {

template <int D>
Hull<D>::Hull(const Mesh<D>& mesh) : sites_(*mesh.sites) {
  for (Index index = 0; index < mesh.cells.size(); ++index) {
    const Cell<D>& cell = mesh.cells[index];
    for (int facet = 0; facet <= D; ++facet) {
      if (cell.link[facet].isRim() && !mesh.peeled[index]) {
        HullFacet<D>& added = facets_.emplace_back();
        for (int i = 0; i < D; ++i) {
          added.vertex[i] = cell.vertex[kFacetVertices<D>[facet][i]];
        }
        added.normal = accurateNormal<D>(mesh.facetPoints(cell, facet));
      }
    }
  }
  tree_ = BoxTree(static_cast<Index>(facets_.size()), [&](BoxTree::Box& box, Index facet) {
    for (const Index site : facets_[facet].vertex) {
      box.extend(sites_.positions[site]);
    }
  });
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
      for (double& share : best.barycentric) {
        share /= total;
      }
      best.offset = on.normal * on.normal.dot(query - corner(0));
      return best;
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

template <int D>
std::optional<HullPoint<D>> Hull<D>::closest(const Vector& query, double reach) const {
  std::optional<HullPoint<D>> best;
  double least = reach * reach;
  tree_.search(
      query, [&](const BoxTree::Box&, double distance) { return distance <= least; },
      [&](Index facet) {
        const double height = facets_[facet].normal.dot(query - sites_.positions[facets_[facet].vertex[0]]);
        if (height * height > 2 * least + kEpsilon * kEpsilon * 256) {
          return;  // its plane alone is clearly too far
        }
        const HullPoint<D> point = closestOn(facet, query);
        if (point.offset.squaredNorm() < least || (!best && point.offset.squaredNorm() == least)) {
          least = point.offset.squaredNorm();
          best = point;
        }
      });
  return best;
}

template class Hull<2>;

}  // namespace natural_neighbor
