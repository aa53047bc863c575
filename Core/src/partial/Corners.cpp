// SPDX-License-Identifier: GPL-3.0-or-later
// As in Quickhull, each facet takes the site that lies farthest beyond it, until none does.
#include "partial/Corners.h"

#include <algorithm>
#include <set>

#include "domains/Predicates.h"
#include "domains/Triangulator.h"
#include "partial/GrowingMesh.h"

namespace natural_neighbor {
namespace {

/// kNone unless one lies beyond `least`.
Index farthestAlong(const Sites& sites, const BoxTree& tree, const Vector& origin, const Vector& direction,
                    double least) {
  Index best = kNone;
  const auto reachOf = [&](Index level, Index node) {
    if (node == tree.width(level)) {
      return -kInfinity;
    }
    const BoxTree::Box& box = tree.box(level, node);
    return direction.cwiseProduct(box.min() - origin)
        .cwiseMax(direction.cwiseProduct(box.max() - origin))
        .sum();
  };
  const auto descend = [&](const auto& again, Index level, Index node) -> void {
    if (level == 0) {
      for (Index site = node * BoxTree::kLeafSize;
           site < std::min(sites.size(), (node + 1) * BoxTree::kLeafSize); ++site) {
        if (const double reach = direction.dot(sites.positions[site] - origin); reach > least) {
          least = reach;
          best = site;
        }
      }
      return;
    }
    const std::array reach{reachOf(level - 1, 2 * node), reachOf(level - 1, 2 * node + 1)};
    const Index farther = reach[1] > reach[0] ? 1 : 0;
    for (const Index child : {farther, 1 - farther}) {
      if (reach[child] > least) {
        again(again, level - 1, 2 * node + child);
      }
    }
  };
  descend(descend, tree.levels() - 1, 0);
  return best;
}

}  // namespace

template <int D>
HullCorners<D>::HullCorners(const Sites& all, const BoxTree& tree, const Rounding& rounding, std::size_t most,
                            const Runner& runner) {
  const std::unique_ptr<Triangulator<D>> cgal = newTriangulator<D>(all);
  std::vector<Index> more;
  for (int way = 0; way < 1 << D; ++way) {
    const Vector direction((way & 1) - 0.5, (way >> 1 & 1) - 0.5, D == 3 ? (way >> 2) - 0.5 : 0);
    more.push_back(farthestAlong(all, tree, all.positions[0], direction, -kInfinity));
    more.push_back(
        static_cast<Index>((2 * way + 1) * std::size_t{all.size()} >> (D + 1)));  // if those are flat
  }
  std::set<Corners<D>> tried;
  while (!more.empty()) {
    sortDistinct(more);
    cgal->insert(more);
    sites.insert(sites.end(), more.begin(), more.end());
    if (!cgal->spans() || sites.size() > most) {
      return;
    }
    std::vector<FacetPoints<D>> facets;
    cgal->explore([&](const Corners<D>& corners) {
      const auto apex = std::find(corners.begin(), corners.end(), kNone) - corners.begin();
      if (apex <= D && tried.insert(corners).second) {
        FacetPoints<D>& facet = facets.emplace_back();
        for (int i = 0; i < D; ++i) {
          facet[i] = &all.positions[corners[kFacetVertices<D>[apex][i]]];
        }
      }
      return false;
    });
    more = runner.part(0, 0).collect<Index>(facets.size(), 16, [&](Index begin, Index end, auto& found) {
      for (Index facet = begin; facet < end; ++facet) {
        const Vector outwards = accurateNormal<D>(facets[facet]);
        const Index site = farthestAlong(all, tree, *facets[facet][0], outwards, rounding.arithmetic.norm());
        found.insert(found.end(), site == kNone ? 0 : 1, site);
      }
    });
  }
  sortDistinct(sites);
  domain = std::make_unique<const Triangulated<D>>(all.someOf(sites), rounding, runner);
}

template struct HullCorners<2>;
template struct HullCorners<3>;

}  // namespace natural_neighbor
