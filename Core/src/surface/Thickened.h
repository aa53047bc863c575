// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "surface/Stretch.h"
#include "surface/Surface.h"

namespace natural_neighbor {

/// A thin body, whose neighbors are sought on a copy that is stretched across it. There its two sides lie
/// far apart, and its edges are round. Distances and gradients are those of the body itself.
class Thickened final : public Geometry {
public:
  /// `stretch` is the direction, times the factor.
  Thickened(Sites sites, const Rounding& rounding, const Vector& stretch);

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;

  Stretch stretch_;
  Surface copy_;
};

}  // namespace natural_neighbor
