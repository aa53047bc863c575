// SPDX-License-Identifier: GPL-3.0-or-later
// What the two resampling filters share.
#pragma once

#include <vector>

#include "Private/Execution.h"

namespace natural_neighbor::filters {

/// Interpolates a planned execution's samples at the queries of each leaf, into that leaf's output. Unless
/// `whole`, the queries are only a part of the result, which may well be blank.
void Resample(Execution& execution, const std::vector<HeldQueries>& queries,
              const std::vector<LeafPair>& leaves, bool whole = true);

}  // namespace natural_neighbor::filters
