// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Evidence.h"

namespace natural_neighbor {

/// The fields whose values follow a direction that the placement's domain drops, where samples lie above
/// one another along that direction.
std::vector<std::string> flattenedFields(const Evidence& samples, const Placement& placement);

}  // namespace natural_neighbor
