// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Tessellation.h"
#include "model/Model.h"

namespace natural_neighbor {

/// Adds the simplices of a model's only group that lie in its region and its window, with the corners that
/// are no samples. `table` has all fields at its sites.
void addSimplices(const Model& model, const Samples& samples, const ValueTable& table, Tessellation& result);

}  // namespace natural_neighbor
