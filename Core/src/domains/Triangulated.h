// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <utility>

#include "domains/Geometry.h"
#include "domains/Hull.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// The domain of a plane (D = 2) or a volume (D = 3).
template <int D>
class Triangulated final : public Geometry {
public:
  Triangulated(Sites sites, const Rounding& rounding, const Runner& runner)
      : Triangulated(std::move(sites), rounding, runner,
                     [](const Sites& own, const Runner& part) { return triangulate<D>(own, part); }) {}

  /// With the cells that `triangulate` would find.
  Triangulated(Sites sites, LargeArray<Cell<D>> cells, const Rounding& rounding, const Runner& runner)
      : Triangulated(std::move(sites), rounding, runner,
                     [&](const Sites&, const Runner&) { return std::move(cells); }) {}

  /// For most of the sites of `whole`: see `triangulateRest`.
  Triangulated(Sites sites, const Triangulated& whole, const std::vector<Index>& numberOf,
               const Runner& runner)
      : Triangulated(std::move(sites), whole.rounding(), runner, [&](const Sites& own, const Runner& part) {
          return triangulateRest(whole.mesh(), numberOf, own, part);
        }) {}

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override;
  std::vector<Index> simplices() const override { return mesh_.simplices(); }
  CutterMaker cellCutters() const override;
  std::optional<Triangulation> triangulation() const override { return this; }

  const Mesh<D>& mesh() const { return mesh_; }
  const Hull<D>& hull() const { return hull_; }

private:
  template <class FindCells>
  Triangulated(Sites sites, const Rounding& rounding, const Runner& runner, const FindCells& findCells)
      : Geometry(D, std::move(sites), rounding, runner.part(0, 0.01)),
        mesh_(makeMesh<D>(this->sites(), findCells(this->sites(), runner.part(0.01, 0.97)), rounding.stored,
                          runner.part(0.97, 1))),
        hull_(mesh_, rounding.stored) {
    for (Index site = 0; site < mesh_.cellAt.size(); ++site) {
      if (mesh_.cellAt[site] == kNone) {
        hide(site);
      }
    }
    runner.endPhase("hull");
  }
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;

  Mesh<D> mesh_;
  Hull<D> hull_;
};

}  // namespace natural_neighbor
