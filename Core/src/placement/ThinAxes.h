// SPDX-License-Identifier: GPL-3.0-or-later
// An axis that is a millionth of another may hold a solver's noise, or be in other units: depths in metres
// beside times in milliseconds. And one that a domain drops may matter to the values.
#pragma once

#include "placement/Evidence.h"

namespace natural_neighbor {

/// The axes that are as thin as noise beside the longest, and yet real.
std::array<bool, 3> axesInOwnUnits(Evidence& samples, const Placement& placement, const Purpose& purpose);

/// The fields whose values follow a direction that the placement's domain drops, where samples lie above
/// one another along that direction.
std::vector<std::string> flattenedFields(const Evidence& samples, const Placement& placement);

}  // namespace natural_neighbor
