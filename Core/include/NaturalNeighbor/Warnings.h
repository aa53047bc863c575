// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

#include "NaturalNeighbor/Interpolator.h"

namespace natural_neighbor {

/// What users should hear of a report and a placement, in whole sentences. Empty for clean input.
std::string describe(const Report& report, const Placement& placement);

}  // namespace natural_neighbor
