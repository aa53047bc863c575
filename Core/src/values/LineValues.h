// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Boundaries.h"
#include "samples/Periods.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

/// The fields' values on the breaklines: those that are given, and heights for Elevation. `unlined` gets the
/// fields that lack them.
LineValues valuesOnLines(const Samples& samples, const Boundaries& lines, const Space& space,
                         std::vector<std::string>& unlined);

}  // namespace natural_neighbor
