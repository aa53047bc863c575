// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Private/read/Leaves.h"

namespace natural_neighbor::filters {

/// For each leaf nothing, or a flag for each point: an earlier piece of a mesh has a point at the same
/// place, with the same values. Pieces without lines, faces or volumes have no shared.
std::vector<std::vector<bool>> FindSharedPoints(const std::vector<NumberedLeaf>& leaves, Ranks& ranks);

}  // namespace natural_neighbor::filters
