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
      : Geometry(D, std::move(sites), rounding),
        mesh_(makeMesh<D>(this->sites(), rounding.stored, runner)),
        hull_(mesh_, rounding.stored) {
    for (Index site = 0; site < mesh_.cellAt.size(); ++site) {
      if (mesh_.cellAt[site] == kNone) {
        hide(site);
      }
    }
  }

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override;
  std::vector<Index> simplices() const override { return mesh_.simplices(); }
  CutterMaker cellCutters() const override;

  const Mesh<D>& mesh() const { return mesh_; }
  const Hull<D>& hull() const { return hull_; }

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;

  Mesh<D> mesh_;
  Hull<D> hull_;
};

}  // namespace natural_neighbor
