// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Geometry.h"

namespace natural_neighbor {

/// The domain of samples along a line. Its sites ascend, and a query's neighbors are the two around it.
class Line final : public Geometry {
public:
  Line(Sites sites, const Rounding& rounding) : Geometry(1, std::move(sites), rounding) {}

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;
  std::vector<Index> simplices() const override;
  CutterMaker cellCutters() const override;

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;
};

}  // namespace natural_neighbor
