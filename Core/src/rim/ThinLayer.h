// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Frame.h"

namespace natural_neighbor {

/// Whether the samples of a plane or a volume fill a layer that is thinner than they are far apart. It can
/// have no rim: ghosts would lie many thicknesses away, where no series holds.
bool isThinLayer(const Placement& placement, const Frame& frame);

}  // namespace natural_neighbor
