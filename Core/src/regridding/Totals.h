// SPDX-License-Identifier: GPL-3.0-or-later
// Each sample's amount is shared among the destination's points, by its coordinates among them. Those are not
// negative and sum to 1, which keeps the total. They also give the sample's place, which keeps the first
// moment.
#pragma once

#include "NaturalNeighbor/Regridding.h"
#include "regridding/Amounts.h"

namespace natural_neighbor {

struct TotalsTask {
  Amounts amounts;
  std::vector<Piece> pieces;  ///< this rank's
  std::optional<Grid> whole;  ///< the image of which they are parts, if that is known
  SampleOptions options;  ///< of these, the domain, its scale, the period, the boundary and the faults count
  Method method;
  Team* team;  ///< null for one rank
};

/// Fills the pieces' totals, and returns what users should hear.
std::vector<std::string> shareTotals(TotalsTask task, const Runner& runner);

/// The two ways to do that. Both return the samples that lay outside. The first is for the pieces of a
/// `whole` image, and shares by multilinear weights. It declines if the image is no lattice in the domain, or
/// has lines.
std::optional<std::vector<std::size_t>> shareOnLattice(const TotalsTask& task, const Runner& runner);
std::vector<std::size_t> shareAmongPoints(const TotalsTask& task, const Runner& runner);

}  // namespace natural_neighbor
