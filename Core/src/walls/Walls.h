// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Constrain.h"
#include "domains/Triangulated.h"
#include "region/Segments.h"

namespace natural_neighbor {

/// The lines of a plane or a sphere, in its domain. A *wall* is a piece of any of them.
struct Walls {
  Ground ground;
  std::vector<Segment> boundary;  ///< closed
  std::vector<Segment> faults;
  std::vector<Edge> breaklines;                 ///< between sites
  bool hull = false;                            ///< the boundary is only the convex hull
  std::function<bool(const Vector&)> encloses;  ///< whether a point is within the boundary
  double tolerance = 0;          ///< points this close to a line or to one another are on it, or one
  bool boundaryIsGiven = false;  ///< and not the samples' own outline, whose parts are one survey
};

/// Cuts walls to the spacing of the samples beside them, and at each point that is on them. `points` gets the
/// sites, and then the walls' other ends.
std::vector<Edge> divideWalls(const Geometry& samples, const Walls& walls, const Runner& runner,
                              std::vector<Vector>& points);
/// The second of those steps, for pieces that are `given` by both their ends.
std::vector<Edge> joinPieces(const Geometry& samples, const std::vector<Vector>& given, const Walls& walls,
                             const Runner& runner, std::vector<Vector>& points);

}  // namespace natural_neighbor
