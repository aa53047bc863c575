// SPDX-License-Identifier: GPL-3.0-or-later
// Neighbors on a surface. A site is taken out by searching again without it.
#include <map>

#include "domains/Neighborhood.h"
#include "surface/TangentCell.h"

namespace natural_neighbor {
namespace {

struct SurfaceGraph {
  SiteLists lists;
  std::vector<Vector> normals;
};

class SurfaceNeighborhood final : public Neighborhood {
public:
  SurfaceNeighborhood(const Surface& surface, std::shared_ptr<const SurfaceGraph> graph)
      : surface_(surface), graph_(std::move(graph)), cell_(surface, surface.rounding().stored) {}

  /// Appends a site's neighbors to `list`, and returns its normal.
  Vector search(Index site, std::vector<Index>& list) {
    const Vector& position = surface_.sites().positions[site];
    Vector normal = cell_.moveTo(position, {excluded_}).estimateNormal();
    cell_.moveTo(position, {excluded_, site});
    cell_.listNeighbors(normal, list);
    return normal;
  }

  void exclude(Index site) override {
    excluded_ = site;
    redone_.clear();
  }

  Span<Index> neighbors(Index site) override {
    return excluded_ == kNone ? graph_->lists[site] : redo(site).neighbors;
  }
  Vector normal(Index site) override {
    return excluded_ == kNone ? graph_->normals[site] : redo(site).normal;
  }

  void amongNeighbors(Index site, Coordinates& result) override {
    const Vector across = normal(site);
    cell_.moveTo(surface_.sites().positions[site], {excluded_, site});
    cell_.solve(across, CoordinateKind::Sibson, result);
    if (std::isnan(result.measure)) {
      result.clear();
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector& normal, Coordinates& result) override {
    surface_.newSolverWithout(excluded_, rules)->solve(surface_.sites().positions[excluded_], normal, result);
  }

private:
  struct Redone {
    std::vector<Index> neighbors;
    Vector normal;
  };

  const Redone& redo(Index site) {
    const auto [entry, isNew] = redone_.try_emplace(site);
    if (isNew) {
      entry->second.normal = search(site, entry->second.neighbors);
    }
    return entry->second;
  }

  const Surface& surface_;
  std::shared_ptr<const SurfaceGraph> graph_;
  TangentCell cell_;
  Index excluded_ = kNone;
  std::map<Index, Redone> redone_;
};

}  // namespace

NeighborhoodMaker Surface::findNeighbors(const Runner& runner) const {
  auto graph = std::make_shared<SurfaceGraph>();
  auto make = [this, graph] { return std::make_unique<SurfaceNeighborhood>(*this, graph); };
  graph->normals.resize(sites().size());
  graph->lists = SiteLists(sites().size(), runner, make,
                           [&](SurfaceNeighborhood& worker, Index site, std::vector<Index>& list) {
                             graph->normals[site] = worker.search(site, list);
                           });
  return make;
}

}  // namespace natural_neighbor
