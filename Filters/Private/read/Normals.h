// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Private/read/Leaves.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {

/// For each leaf a normal for each point, of any length and either sign: its own, else that of the
/// two-dimensional cells around the point, on any rank. Zero where neither tells, or empty if that is
/// everywhere.
std::vector<HeldView> NormalsOf(const std::vector<NumberedLeaf>& leaves, Ranks& ranks);

}  // namespace natural_neighbor::filters
