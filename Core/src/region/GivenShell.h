// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Boundaries.h"
#include "region/Enclosure.h"

namespace natural_neighbor {

/// The closed surface of the caller's polygons, or with `ofCells` the union of the blocks whose faces they
/// are. Throws if a surface is open.
Shell shellOf(const Boundaries& given, bool ofCells, const Space& space);

}  // namespace natural_neighbor
