// SPDX-License-Identifier: GPL-3.0-or-later
// Neighbors in a triangulation. A site is taken out by triangulating a small patch around it.
//
// A `Star` of a triangulation lists a site's neighbors: the number of true ones, those, and then the sites
// that only an edge joins it to.
#pragma once

#include <algorithm>
#include <cstring>
#include <map>

#include "coordinates/Hole.h"
#include "domains/Incidence.h"
#include "domains/Neighborhood.h"

namespace natural_neighbor {

/// Some of a domain's sites, triangulated anew. It has no cells if they are flat.
template <class Triangulation>
struct Patch {
  Patch(const Geometry& whole, std::vector<Index> chosen)
      : members(distinct(std::move(chosen))),
        domain(whole.sites().someOf(members), whole.rounding(), Runner()) {}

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
  Triangulation domain;

private:
  static std::vector<Index> distinct(std::vector<Index> sites) {
    sortDistinct(sites);
    return sites;
  }
};

/// For a site, the hidden ones in its triangles or tetrahedra.
using HiddenSites = std::multimap<Index, Index>;

struct SiteGraph {
  SiteLists lists;
  HiddenSites hiddenNear;
};

template <class Star, int D, class Triangulation>
class PatchNeighborhood final : public Neighborhood {
public:
  PatchNeighborhood(const Triangulation& domain, std::shared_ptr<const SiteGraph> graph)
      : domain_(domain), graph_(std::move(graph)) {
    if constexpr (std::is_same_v<Triangulation, Triangulated<2>>) {
      hole_.emplace(domain);
    }
  }

  void exclude(Index site) override {
    excluded_ = site;
    changed_.clear();
    listCount_ = 0;
    patch_.reset();
    if (site != kNone && !fillHole(site)) {
      triangulatePatch(site);
    }
  }

  Span<Index> neighbors(Index site) override {
    const Span<Index> list = listOf(site);
    return {list.begin() + 1, list.begin() + 1 + list[0]};
  }

  Span<Index> neighborsOfAll(Span<Index> sites) override {
    constexpr std::size_t kUsual = D == 2 ? 8 : SiteLists::kSpare;
    if (listCount_ > 0) {
      return Neighborhood::neighborsOfAll(sites);
    }
    std::size_t count = 0;
    for (const Index site : sites) {
      const Index* list = graph_->lists[site].begin();
      if (count + kUsual + list[0] > all_.size()) {
        all_.resize(2 * (count + kUsual + list[0]));
      }
      std::memcpy(&all_[count], list + 1, kUsual * sizeof(Index));
      if (list[0] > kUsual) {
        std::copy_n(list + 1, list[0], &all_[count]);
      }
      count += list[0];
    }
    return {all_.data(), all_.data() + count};
  }

  Vector normal(Index site) override { return Star::normalAt(domain_.sites().positions[site]); }

  void amongNeighbors(Index site, Coordinates& result) override {
    const Span<Index> link = allAdjacent(listOf(site));
    QueryRules rules;
    rules.queryWeight = domain_.sites().weight(site);
    rules.rounding = domain_.rounding().stored;
    Patch<Triangulation>(domain_, {link.begin(), link.end()})
        .solve(rules, domain_.sites().positions[site], result);
    if (std::isnan(result.measure)) {
      result.clear();
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector&, Coordinates& result) override {
    if (!patch_ && !hole_->solve(rules, result)) {
      triangulatePatch(excluded_);
    }
    if (patch_) {
      patch_->solve(rules, domain_.sites().positions[excluded_], result);
    }
  }

private:
  static Span<Index> allAdjacent(Span<Index> list) { return {list.begin() + 1, list.end()}; }

  Span<Index> listOf(Index site) const {
    const Index changed = listCount_ == 0 ? kNone : changed_.find(site);
    return changed == kNone ? graph_->lists[site] : Span<Index>(lists_[changed]);
  }

  std::vector<Index>& newList(Index site) {
    lists_.resize(std::max<std::size_t>(lists_.size(), listCount_ + 1));
    changed_[site] = listCount_;
    lists_[listCount_].clear();
    return lists_[listCount_++];
  }

  /// The quick way. Without ties, the neighbors keep all their other edges, and gain those across the hole.
  bool fillHole(Index site) {
    const auto hasTies = [&](Index each) { return graph_->lists[each].size() > graph_->lists[each][0] + 1; };
    const Span<Index> link = allAdjacent(graph_->lists[site]);
    if (!hole_ || std::any_of(link.begin(), link.end(), hasTies) || !hole_->dig(site)) {
      return false;
    }
    for (const Index neighbor : link) {
      const Span<Index> old = allAdjacent(graph_->lists[neighbor]);
      std::vector<Index>& list = newList(neighbor);
      list.push_back(0);
      std::remove_copy(old.begin(), old.end(), std::back_inserter(list), site);
      for (const auto& [from, to] : hole_->edges()) {
        if (from == neighbor || to == neighbor) {
          list.push_back(from == neighbor ? to : from);
        }
      }
      list[0] = static_cast<Index>(list.size() - 1);
    }
    return true;
  }

  /// Only the site's neighbors get other cells, and the hidden sites that it covered may come back.
  /// With their neighbors in turn, the patch has all that those cells depend on.
  void triangulatePatch(Index site) {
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
    Star star(patch_->domain, incidence);
    const std::vector<Index>& inPatch = patch_->members;
    for (const Index neighbor : affected) {
      std::vector<Index>& list = newList(neighbor);
      star.list(
          static_cast<Index>(std::lower_bound(inPatch.begin(), inPatch.end(), neighbor) - inPatch.begin()),
          list);
      std::transform(list.begin() + 1, list.end(), list.begin() + 1,
                     [&](Index local) { return inPatch[local]; });
    }
  }

  const Triangulation& domain_;
  std::shared_ptr<const SiteGraph> graph_;
  Index excluded_ = kNone;
  std::optional<Patch<Triangulation>> patch_;
  std::optional<Hole> hole_;
  IndexMap changed_;  // the sites that have one of `lists_` in place of their own
  std::vector<std::vector<Index>> lists_;
  Index listCount_ = 0;
};

template <class Star, int D, class Triangulation>
NeighborhoodMaker patchNeighborhoods(const Triangulation& domain, HiddenSites hidden, const Runner& runner) {
  const Incidence<D> incidence(domain.mesh(), false);
  auto graph = std::make_shared<SiteGraph>();
  graph->hiddenNear = std::move(hidden);
  graph->lists = SiteLists(
      domain.sites().size(), runner, [&] { return std::make_unique<Star>(domain, incidence); },
      [](Star& star, Index site, std::vector<Index>& list) { star.list(site, list); });
  return
      [&domain, graph] { return std::make_unique<PatchNeighborhood<Star, D, Triangulation>>(domain, graph); };
}

}  // namespace natural_neighbor
