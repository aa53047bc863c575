// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "samples/Frame.h"

namespace natural_neighbor {

/// Its thickness, if the samples of a plane or a volume fill a layer that is thinner than they are far apart.
/// It can have no rim: ghosts would lie many thicknesses away, where no series holds.
std::optional<double> thinLayerOf(const Placement& placement, const Frame& frame);

}  // namespace natural_neighbor
