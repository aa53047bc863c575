// SPDX-License-Identifier: GPL-3.0-or-later
// Where a brick is evaluated, and with which weights. A Sibson basis function's integral is not its Voronoi
// cell's measure, so there is no shorter way to a mean.
#pragma once

#include "regridding/Landmarks.h"

namespace natural_neighbor {

struct Node {
  Point point;
  double weight;
  Point normal;  ///< of a sheet; else zero
};

/// Divides a brick until each part holds about one landmark, and appends nodes that are exact for linear
/// fields. One that `isCut` by the edge of the valid region gets at least one in each half, quarter or
/// eighth.
void addNodes(const Brick& brick, bool isCut, const Landmarks& landmarks, std::vector<Node>& nodes);

/// With fewer landmarks around it, a brick is so small that its centre stands for it.
constexpr int kFewLandmarks = 2;

}  // namespace natural_neighbor
