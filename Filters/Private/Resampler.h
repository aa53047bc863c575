// SPDX-License-Identifier: GPL-3.0-or-later
// What the two resampling filters share.
#pragma once

#include <vector>

#include "DataSets.h"
#include "Job.h"

namespace natural_neighbor::filters {

/// Interpolates the job's samples at the points of each pair's input, into its output.
void Resample(Job& job, const std::vector<LeafPair>& destinations);

}  // namespace natural_neighbor::filters
