// SPDX-License-Identifier: GPL-3.0-or-later
// Constrained Delaunay triangulations of a plane.
#pragma once

#include <array>
#include <vector>

#include "domains/Mesh.h"

namespace natural_neighbor {

using Edge = std::array<Index, 2>;

/// The constrained Delaunay triangulation of points that span the plane, in any order, and of walls between
/// them. It adds the points where walls cross. The links across walls are borders. Vertices are
/// counter-clockwise, from any start; of points that coincide, the first is the vertex.
LargeArray<Cell<2>> constrain(Sites& points, std::vector<Edge> walls, const Runner& runner);

/// The same by CGAL alone, on one thread, from the points' Delaunay triangulation. It sets no centres.
LargeArray<Cell<2>> insertWalls(Sites& points, const LargeArray<Cell<2>>& cells,
                                const std::vector<Edge>& walls, const Runner& runner);

}  // namespace natural_neighbor
