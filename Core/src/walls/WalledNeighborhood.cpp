// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <utility>

#include "coordinates/KeepNearest.h"
#include "domains/Neighborhood.h"
#include "walls/Walled.h"

namespace natural_neighbor {
namespace {

/// A site that is taken out beside a line passes its neighbors on to one another.
class WalledNeighborhood final : public Neighborhood {
public:
  WalledNeighborhood(const Walled& domain, std::unique_ptr<Neighborhood> plain)
      : domain_(domain), plain_(std::move(plain)) {}

  void exclude(Index site) override {
    plain_->exclude(kNone);
    excluded_ = site;
    around_.clear();
    if (site == kNone) {
      return;
    }
    const Span<Index> list = listOf(site);
    byPlain_ =
        isClear(site) && std::all_of(list.begin(), list.end(), [&](Index other) { return isClear(other); });
    if (byPlain_) {
      plain_->exclude(site);
    } else if (leadsOn(site)) {
      around_.assign(list.begin(), list.end());
    }
  }

  Span<Index> neighbors(Index site) override {
    const Span<Index> list = listOf(site);
    if (std::find(list.begin(), list.end(), excluded_) == list.end()) {
      return list;
    }
    joined_.assign(list.begin(), list.end());
    joined_.insert(joined_.end(), around_.begin(), around_.end());
    joined_.erase(std::remove_if(joined_.begin(), joined_.end(),
                                 [&](Index other) { return other == site || other == excluded_; }),
                  joined_.end());
    return joined_;
  }

  Vector normal(Index site) override { return plain_->normal(site); }
  bool leadsOn(Index site) const override { return passes_ || !domain_.nodeValues.onBreakline(site); }
  void passBreaklines(bool passes) override { passes_ = passes; }

  void amongNeighbors(Index site, Coordinates& result) override {
    result.clear();
    if (isClear(site) && std::find(around_.begin(), around_.end(), site) == around_.end()) {
      plain_->amongNeighbors(site, result);
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    result.clear();
    const Index node = domain_.nodeValues.nodeOf(excluded_);
    if (node != kNone && byPlain_) {
      plain_->solveAtExcluded(rules, normal, result);
    } else if (node != kNone) {
      solveAmongNodes(node, rules, result);
    }
  }

private:
  bool isClear(Index site) const { return domain_.clear[site] != 0; }
  Span<Index> listOf(Index site) {
    return isClear(site) ? plain_->neighbors(site) : domain_.nodeValues.neighbors(site);
  }

  /// Adds the nodes around `centre`, but for those at a point that `link` has, or `without`.
  void addNodesAround(Index centre, Index without, std::vector<Index>& link) const {
    const WalledMesh& walled = domain_.walled;
    const auto add = [&](Index other) {
      const auto same = [&](Index known) { return walled.pointOf[known] == walled.pointOf[other]; };
      if (!same(without) && std::none_of(link.begin(), link.end(), same)) {
        link.push_back(other);
      }
    };
    walled.forEachNeighbor(centre, add);
  }

  void solveAmongNodes(Index node, QueryRules rules, Coordinates& result) {
    const WalledMesh& walled = domain_.walled;
    const Vector& position = walled.nodes.positions[node];
    // Where a fault bends or meets the outline, one side's nodes need not surround a sample that lies on it.
    const bool projects = domain_.faults.anyWithin(position, 2 * domain_.tolerance);
    rules.extrapolation = projects ? Extrapolation::HullProjection : rules.extrapolation;
    rules.rounding = rules.rounding.cwiseMax(domain_.tolerance);  // a wall bends to points that are so near
    std::vector<Index> link;
    std::unique_ptr<const Geometry> patch;
    const auto spans = [&] {
      Sites sites;
      std::for_each(link.begin(), link.end(),
                    [&](Index each) { sites.positions.push_back(walled.nodes.positions[each]); });
      if (domain_.ground.round) {
        auto sphere = std::make_unique<const Sphere>(std::move(sites), domain_.rounding(), Runner());
        patch = sphere->hasArea() ? std::move(sphere) : nullptr;
      } else {
        auto plane = std::make_unique<const Triangulated<2>>(std::move(sites), domain_.rounding(), Runner());
        patch = plane->mesh().cells.empty() ? nullptr : std::move(plane);
      }
      return patch != nullptr;
    };
    addNodesAround(node, node, link);
    if (!spans()) {  // it is a corner, whose neighbors lie in a row
      // Their own neighbors may surround it, but only across the outside.
      if (rules.extrapolation == Extrapolation::None && link.size() > 1 &&
          !withinRounding(
              domain_.ground
                  .footOn({walled.mesh.position(link.front()), walled.mesh.position(link.back())}, position)
                  .offset,
              rules.rounding)) {
        return;
      }
      for (const Index neighbor : std::vector(link)) {
        addNodesAround(neighbor, node, link);
      }
      if (!spans()) {
        return;
      }
    }
    const bool nearest = rules.kind == CoordinateKind::Nearest;
    rules.kind = nearest ? CoordinateKind::Sibson : rules.kind;
    patch->newSolver(rules)->solve(position, Vector::Zero(), result);
    std::for_each(result.terms.begin(), result.terms.end(), [&](Term& term) { term.site = link[term.site]; });
    domain_.nodeValues.toSites(position, excluded_, result, scratch_, slots_);
    if (projects) {
      result.aside += std::exchange(result.beyond, Vector::Zero());
    }
    if (nearest && !result.terms.empty()) {
      keepNearest(domain_.sites(), position, result);
    }
  }

  const Walled& domain_;
  std::unique_ptr<Neighborhood> plain_;
  Index excluded_ = kNone;
  bool byPlain_ = false, passes_ = false;
  std::vector<Index> around_, joined_;
  Coordinates scratch_;
  IndexMap slots_;
};

}  // namespace

NeighborhoodMaker Walled::findNeighbors(const Runner& runner) const {
  return [this, &newPlain = plain.neighborhoods(runner)] {
    return std::make_unique<WalledNeighborhood>(*this, newPlain());
  };
}

}  // namespace natural_neighbor
