// SPDX-License-Identifier: GPL-3.0-or-later
// From the caller's lines and polygons to what they enclose in a plane.
#pragma once

#include "region/Enclosure.h"
#include "samples/Chains.h"

namespace natural_neighbor {

/// The pieces of the lines, in the domain.
std::vector<Segment> segmentsIn(const Chains& lines, const Frame& frame);

/// Those of the boundary, or with `ofCells` the union of the polygons. Throws if they enclose nothing.
Rings ringsOf(const Boundaries& given, bool ofCells, const Space& space);

/// Cuts segments where they cross or touch, and keeps the pieces that have the rings' inside on just one
/// side. So no wall is left where cells of different sizes meet, blocks overlap, or one period ends.
std::vector<Segment> partingPieces(const std::vector<Segment>& segments, const Rings& rings,
                                   double tolerance);

}  // namespace natural_neighbor
