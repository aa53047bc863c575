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

/// The runs of `chains`, but for those that repeat an earlier one, from any start and in either direction.
/// Those of two points all stay, as two rings that are given edge by edge may share one.
Chains withoutRepeats(const Chains& chains);
/// The same for lines, whose last points do not lead back to their first.
Chains withoutRepeatedLines(const Chains& lines);

/// Whether polygons are a closed surface, as they are or without their repeats. If not, they may still
/// `bulge` past their open edges when seen from above, as a shell with a hole does and a sheet does not.
bool areClosed(const Chains& polygons);
bool bulge(const Chains& polygons);

struct Tally {
  Segment segment;  ///< from its lesser end
  int count;
};

/// The distinct segments, in the order in which they first come, with how many more run that way than back;
/// or if `counted`, with how many there are.
std::vector<Tally> tally(const std::vector<Segment>& segments, bool counted);

/// The edges that an odd number of the polygons have. A closed surface has none.
std::vector<Segment> outerEdges(const Chains& polygons);

}  // namespace natural_neighbor
