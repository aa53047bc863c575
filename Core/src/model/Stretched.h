// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Geometry.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

/// Whether many sites of a plane or a volume lie a hundred times closer along one direction than across it.
bool hasThinCells(Triangulation domain);

/// Whether they do, and a column changes far faster that way too: steadily, and not by noise.
bool looksStretched(Triangulation domain, const ValueTable& table);

}  // namespace natural_neighbor
