// SPDX-License-Identifier: GPL-3.0-or-later
// A destination's cells as bricks.
#pragma once

#include "NaturalNeighbor/Placement.h"
#include "NaturalNeighbor/Regridding.h"
#include "regridding/Brick.h"

namespace natural_neighbor {

/// Throws if a mesh's cells do not fit its points.
void checkCells(const Cells& cells);

/// Of an image, and of a mesh.
Brick boxOf(const Cells& cells, std::size_t number);
Brick partOf(const Cells& cells, std::size_t part);

/// The corners of a box that holds all samples on which the division of some cells depends.
std::vector<Point> regionAround(const Cells& cells, const Placement& placement);

}  // namespace natural_neighbor
