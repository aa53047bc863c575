// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "walls/Walls.h"

namespace natural_neighbor {

/// What `divideWalls` and `constrain` do in a plane. The triangles cover the whole sphere: where the points
/// leave half of it empty, some more are added outside the boundary.
LargeArray<Cell<2>> constrainOnSphere(const Geometry& samples, const Walls& walls, const Runner& runner,
                                      Sites& points);

}  // namespace natural_neighbor
