// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "domains/Mesh.h"

namespace natural_neighbor {

/// As `exactCentre`, in a fraction of the time, if there are no weights and the edges are whole numbers of 60
/// bits in one unit. Radar volumes and turned lattices have many cells that are flat but for rounding.
std::optional<std::array<double, 3>> wholeCentre(const Sites& sites, const Corners<3>& corners);

}  // namespace natural_neighbor
