// SPDX-License-Identifier: GPL-3.0-or-later
// What the two resampling filters share.
#pragma once

#include <vector>

#include "DataSets.h"
#include "Job.h"

namespace natural_neighbor::filters {

/// Interpolates the job's samples at the points of each of the destination's `leaves`, into its output.
void Resample(Job& job, vtkDataObject* destination, const std::vector<LeafPair>& leaves);

}  // namespace natural_neighbor::filters
