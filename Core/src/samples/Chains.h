// SPDX-License-Identifier: GPL-3.0-or-later
// What is asked of lines and polygons before there is a domain.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "NaturalNeighbor/Boundaries.h"
#include "support/Types.h"

namespace natural_neighbor {

using Segment = std::array<Vector, 2>;

/// For messages.
std::string placeOf(const Point& point);

/// Throws if any point is not finite, or the runs do not fit the points.
void checkBoundaries(const Boundaries& boundaries);

/// The edges that an odd number of the polygons have. A closed surface has none.
std::vector<Segment> outerEdges(const Chains& polygons);

}  // namespace natural_neighbor
