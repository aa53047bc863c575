// SPDX-License-Identifier: GPL-3.0-or-later
// Neighbors in a plane or a volume. A site is taken out by triangulating a small patch around it.
#include <algorithm>
#include <map>

#include "coordinates/Simplex.h"
#include "domains/Incidence.h"
#include "domains/Locate.h"
#include "domains/Neighborhood.h"
#include "domains/Triangulated.h"
#include "support/IndexMap.h"

namespace natural_neighbor {
namespace {

/// Measures the Voronoi facets of a site.
template <int D>
class Star {
public:
  Star(const Triangulated<D>& domain, const Incidence<D>& incidence)
      : domain_(domain), incidence_(incidence) {}

  /// Appends the number of true neighbors, those, and then the sites that only an edge joins it to.
  void list(Index site, std::vector<Index>& list) {
    spokes_.clear();
    slots_.clear();
    for (const Index cell : incidence_.around(site)) {
      add(site, domain_.mesh().cells[cell]);
    }
    const std::size_t head = list.size();
    list.push_back(0);
    const auto ties = std::partition(spokes_.begin(), spokes_.end(),
                                     [&](const Spoke& spoke) { return hasFacet(site, spoke); });
    list[head] = static_cast<Index>(ties - spokes_.begin());
    for (const Spoke& spoke : spokes_) {
      list.push_back(spoke.site);
    }
  }

private:
  /// An edge from the site. On the hull its Voronoi facet is unbounded, unless it is the diagonal
  /// of a rectangle in a flat face.
  struct Spoke {
    Index site;
    double flux = 0;
    int hullFacets = 0;
    double cotangents = 0;            // of the angles opposite it, in those facets
    Vector normals = Vector::Zero();  // their sum
  };

  Spoke& spoke(Index site) {
    Index& slot = slots_[site];
    if (slot == kNone) {
      slot = static_cast<Index>(spokes_.size());
      spokes_.push_back({site});
    }
    return spokes_[slot];
  }

  void add(Index site, const Cell<D>& cell) {
    using namespace scalar;
    const Sites& sites = domain_.sites();
    const auto simplex = simplexOf<double, D>(sites, cell.vertex);
    const Centre<double, D> centre{cell.centre, 0};
    const auto duals =
        sites.weighted() ? dualFacets<true>(simplex, centre) : dualFacets<false>(simplex, centre);
    const auto own =
        static_cast<int>(std::find(cell.vertex.begin(), cell.vertex.end(), site) - cell.vertex.begin());
    for (int other = 0; other <= D; ++other) {
      if (other == own) {
        continue;
      }
      Spoke& edge = spoke(cell.vertex[other]);
      edge.flux += duals.flux[edgeNumber(own, other)];
      for (int facet = 0; facet <= D; ++facet) {
        if (facet == own || facet == other || !cell.link[facet].isRim()) {
          continue;
        }
        ++edge.hullFacets;
        if constexpr (D == 3) {
          const Vector& apex = sites.positions[cell.vertex[6 - own - other - facet]];
          const Vector u = sites.positions[site] - apex, v = sites.positions[edge.site] - apex;
          edge.cotangents += u.dot(v) / u.cross(v).norm();
          edge.normals += accurateNormal<3>(domain_.mesh().facetPoints(cell, facet));
        }
      }
    }
  }

  bool hasFacet(Index site, const Spoke& spoke) const {
    const double length = (domain_.sites().positions[spoke.site] - domain_.sites().positions[site]).norm();
    const double noise = std::clamp(8 * domain_.rounding().stored.norm() / length, 1e-9, 1e-3);
    const bool unbounded = spoke.hullFacets > 0 && (D == 2 || !(std::abs(spoke.cotangents) <= noise) ||
                                                    spoke.normals.norm() < 2 - noise);
    return unbounded || std::abs(spoke.flux) > noise * length * (D == 2 ? length : length * length);
  }

  const Triangulated<D>& domain_;
  const Incidence<D>& incidence_;
  std::vector<Spoke> spokes_;
  IndexMap slots_;
};

Span<Index> trueNeighbors(Span<Index> list) {
  return {list.begin() + 1, list.begin() + 1 + list[0]};
}
Span<Index> allAdjacent(Span<Index> list) {
  return {list.begin() + 1, list.end()};
}

/// Some of a domain's sites, triangulated anew. It has no cells if they are flat.
template <int D>
struct Patch {
  Patch(const Geometry& whole, std::vector<Index> chosen)
      : members(distinct(std::move(chosen))), domain(subset(whole.sites()), whole.rounding(), Runner()) {}

  void solve(const QueryRules& rules, const Vector& query, Coordinates& result) const {
    result.clear();
    if (!domain.mesh().cells.empty()) {
      domain.newSolver(rules)->solve(query, Vector::Zero(), result);
    }
    for (Term& term : result.terms) {
      term.site = members[term.site];
    }
  }

  std::vector<Index> members;  ///< ascending
  Triangulated<D> domain;

private:
  static std::vector<Index> distinct(std::vector<Index> sites) {
    std::sort(sites.begin(), sites.end());
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
    return sites;
  }

  Sites subset(const Sites& all) const {
    Sites sites;
    for (const Index site : members) {
      sites.positions.push_back(all.positions[site]);
      if (all.weighted()) {
        sites.weights.push_back(all.weights[site]);
      }
    }
    return sites;
  }
};

struct Graph {
  SiteLists lists;
  std::multimap<Index, Index> hiddenNear;  ///< for a site, the hidden ones in its triangles or tetrahedra
};

template <int D>
class MeshNeighborhood final : public Neighborhood {
public:
  MeshNeighborhood(const Triangulated<D>& domain, std::shared_ptr<const Graph> graph)
      : domain_(domain), graph_(std::move(graph)) {}

  /// Only the site's neighbors get other cells, and the hidden sites that it covered may come back.
  /// With their neighbors in turn, the patch has all that those cells depend on.
  void exclude(Index site) override {
    excluded_ = site;
    changed_.clear();
    patch_.reset();
    if (site == kNone) {
      return;
    }
    const Span<Index> link = allAdjacent(graph_->lists[site]);
    std::vector<Index> affected(link.begin(), link.end());
    for (auto [near, end] = graph_->hiddenNear.equal_range(site); near != end; ++near) {
      affected.push_back(near->second);
    }
    std::vector<Index> members = affected;
    for (const Index neighbor : link) {
      const Span<Index> ring = allAdjacent(graph_->lists[neighbor]);
      std::copy_if(ring.begin(), ring.end(), std::back_inserter(members),
                   [&](Index other) { return other != site; });
    }
    patch_.emplace(domain_, std::move(members));

    const Incidence<D> incidence(patch_->domain.mesh(), false);
    Star<D> star(patch_->domain, incidence);
    const std::vector<Index>& inPatch = patch_->members;
    for (const Index neighbor : affected) {
      std::vector<Index>& list = changed_[neighbor];
      star.list(
          static_cast<Index>(std::lower_bound(inPatch.begin(), inPatch.end(), neighbor) - inPatch.begin()),
          list);
      std::transform(list.begin() + 1, list.end(), list.begin() + 1,
                     [&](Index local) { return inPatch[local]; });
    }
  }

  Span<Index> neighbors(Index site) override { return trueNeighbors(listOf(site)); }

  void amongNeighbors(Index site, Coordinates& result) override {
    const Span<Index> link = allAdjacent(listOf(site));
    QueryRules rules;
    rules.queryWeight = domain_.sites().weight(site);
    rules.rounding = domain_.rounding().stored;
    Patch<D>(domain_, {link.begin(), link.end()}).solve(rules, domain_.sites().positions[site], result);
    if (std::isnan(result.measure)) {
      result.clear();
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector&, Coordinates& result) override {
    patch_->solve(rules, domain_.sites().positions[excluded_], result);
  }

private:
  Span<Index> listOf(Index site) const {
    const auto changed = changed_.find(site);
    return changed == changed_.end() ? graph_->lists[site] : Span<Index>(changed->second);
  }

  const Triangulated<D>& domain_;
  std::shared_ptr<const Graph> graph_;
  Index excluded_ = kNone;
  std::optional<Patch<D>> patch_;
  std::map<Index, std::vector<Index>> changed_;
};

}  // namespace

template <int D>
NeighborhoodMaker Triangulated<D>::findNeighbors(const Runner& runner) const {
  const Incidence<D> incidence(mesh_, false);
  auto graph = std::make_shared<Graph>();
  graph->lists = SiteLists(
      sites().size(), runner, [&] { return std::make_unique<Star<D>>(*this, incidence); },
      [](Star<D>& star, Index site, std::vector<Index>& list) { star.list(site, list); });
  Index cell = 0;
  for (Index site = 0; site < sites().size(); ++site) {
    if (hidden(site)) {
      cell = locate(mesh_, cell, sites().positions[site]).cell;
      for (const Index corner : mesh_.cells[cell].vertex) {
        graph->hiddenNear.emplace(corner, site);
      }
    }
  }
  return [this, graph] { return std::make_unique<MeshNeighborhood<D>>(*this, graph); };
}

template NeighborhoodMaker Triangulated<2>::findNeighbors(const Runner&) const;
template NeighborhoodMaker Triangulated<3>::findNeighbors(const Runner&) const;

}  // namespace natural_neighbor
