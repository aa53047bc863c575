// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// The corners of the convex hull of points in a plane, counter-clockwise.
std::vector<Vector> convexHullOf(const std::vector<Vector>& points);

}  // namespace natural_neighbor
