// SPDX-License-Identifier: GPL-3.0-or-later
// Which samples each field has.
#pragma once

#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

struct Subsets {
  std::vector<std::vector<bool>> rows;  ///< distinct, in the order of their first field; at least one
  std::vector<std::size_t> ofField;
};

/// Counts and names what is left out in `report`. With a `team`, fields share a subset only if they do on
/// all ranks, and the report is that of all.
Subsets subsetsOf(const Samples& samples, const Placement& placement, Report& report, Team* team = nullptr);

}  // namespace natural_neighbor
