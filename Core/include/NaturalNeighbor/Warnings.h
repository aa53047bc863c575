// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

/// What users should hear of a report and a placement: a sentence or two for each cause. None for clean
/// input.
std::vector<std::string> describe(const Report& report, const Placement& placement);

/// What stays the same of a warning when only its numbers change.
std::string causeOf(const std::string& warning);

}  // namespace natural_neighbor
