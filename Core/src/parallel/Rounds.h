// SPDX-License-Identifier: GPL-3.0-or-later
// The rounds in which ranks fetch what their queries need: first the hull, then the shells of Certify.h.
#pragma once

#include "NaturalNeighbor/Team.h"
#include "parallel/Certify.h"
#include "parallel/Holdings.h"

namespace natural_neighbor {

using Boxes = std::vector<BoxTree::Box>;

/// Whether the copies that any rank's queries may need are few enough to be told apart.
bool needsFewPeriods(const Needs& needs, const std::vector<Boxes>& boxesByRank);

/// Afterwards `own` knows what it gave to each rank. If its points are `ofCells`, all that have samples in a
/// cell give theirs. Returns for each rank the boxes in which it needs all samples.
std::vector<Boxes> fetchAroundBoxes(Holdings& own, const Needs& needs, const std::vector<Boxes>& boxesByRank,
                                    bool ofCells, Team& team, const Runner& runner);

}  // namespace natural_neighbor
