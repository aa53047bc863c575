// SPDX-License-Identifier: GPL-3.0-or-later
// Brings samples together that are to be one. Both leave the points in spatial order.
#pragma once

#include "samples/Periods.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// The farthest apart that samples may be and still be merged as the same but for rounding.
double reachOfRounding(const Frame& frame, bool singlePrecision);

/// Moves points within `tolerance` of one, across a period too, to their mean. With a tolerance of 0, it
/// moves those together that differ by rounding: they are that close, and all others are a thousand times as
/// far. `points` come in spatial order. Tells whether any moved.
bool mergeNearPoints(LargeArray<IndexedPoint>& points, double tolerance, const Space& space,
                     const Runner& runner);

/// The `included` rows, each at the mean position of those that have the same nearest point of the grid.
/// The grid goes on for ever along its axes that have more than one point, or along all three.
LargeArray<IndexedPoint> mergeInCells(const ArrayView& points, const std::vector<bool>& included,
                                      const Grid& grid, bool alongAllAxes, const Frame& frame,
                                      const Runner& runner);

}  // namespace natural_neighbor
