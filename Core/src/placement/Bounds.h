// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// Sets the placement's `bounds`, and its `limit` if some coordinates are fill values. Throws if there are
/// no finite points.
void findBounds(const ArrayView& points, Team* team, Placement& placement);

/// The part of the world that an image of Longitude Latitude shows: all, unless the samples lie in one half.
Box mapExtent(const std::vector<ArrayView>& points, const Placement& placement, Team* team);

}  // namespace natural_neighbor
