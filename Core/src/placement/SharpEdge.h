// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Evidence.h"

namespace natural_neighbor {

/// Whether a thin body ends in a wedge, as a wing does at its trailing edge, with values that differ between
/// its sides there. No stretch makes that round, so the sides mix.
bool valuesMeetAtASharpEdge(const Evidence& samples);

}  // namespace natural_neighbor
