// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

#include "support/Runner.h"
#include "support/Types.h"

namespace natural_neighbor {

using Edge = std::array<Index, 2>;

struct WalledTriangle {
  std::array<Index, 3> corner;  ///< counter-clockwise
  std::array<Index, 3> across;  ///< the edge opposite each corner; kNone on the convex hull
  std::array<bool, 3> wall;
};

/// The constrained Delaunay triangulation of points that span the plane. It adds those where walls cross.
std::vector<WalledTriangle> constrain(std::vector<Vector>& points, const std::vector<Edge>& walls,
                                      const Runner& runner);

}  // namespace natural_neighbor
