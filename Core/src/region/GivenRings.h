// SPDX-License-Identifier: GPL-3.0-or-later
// From the caller's lines and polygons to the edges of what they enclose.
#pragma once

#include "region/Enclosure.h"
#include "region/Ground.h"

namespace natural_neighbor {

/// The pieces of the lines, in the domain.
std::vector<Segment> segmentsIn(const Chains& lines, const Frame& frame);

/// The cells' edges, all counter-clockwise, but for those that cancel.
std::vector<Segment> edgesOfCells(const Chains& cells, const Frame& frame);
/// Those of the boundary's lines, whose gaps are closed, and those that only one of its polygons has.
std::vector<Segment> edgesOfBoundary(const Boundaries& given, const Frame& frame);

/// In a plane: those of the boundary, or with `ofCells` the union of the polygons. Throws if they enclose
/// nothing.
Rings ringsOf(const Boundaries& given, bool ofCells, const Space& space);

/// What some rings enclose.
struct Inside {
  std::function<bool(const Vector&)> holds;
  bool partsEverywhere;  ///< see `Enclosure::partsEverywhere`
};

/// Cuts segments where they cross or touch, and keeps the pieces that have the rings' inside on just one
/// side. So no wall is left where cells of different sizes meet, blocks overlap, or one period ends.
std::vector<Segment> partingPieces(const std::vector<Segment>& segments, Ground ground, const Inside& inside,
                                   double tolerance);

}  // namespace natural_neighbor
