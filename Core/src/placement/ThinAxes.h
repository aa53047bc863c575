// SPDX-License-Identifier: GPL-3.0-or-later
// An axis that is a millionth of another may hold a solver's noise, or be in other units: depths in metres
// beside times in milliseconds.
#pragma once

#include "placement/Evidence.h"

namespace natural_neighbor {

/// The axes that are as thin as noise beside the longest, and yet real.
std::array<bool, 3> axesInOwnUnits(Evidence& samples, const Placement& placement, const Purpose& purpose);

}  // namespace natural_neighbor
