// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "coordinates/Cavity.h"

namespace natural_neighbor {

/// The sums of SibsonLaplace.cpp in a volume, over a SIMD vector of facets or cells at a
/// time. Adds the weights to `sums`, by slot, and returns their error in roundoffs.
double addUpPacked(const Cavity<3>& cavity, bool sibson, double* sums);
/// The same for a cavity without weights.
double addUpPacked(const Cavity<3>& cavity, bool sibson, DoubleDouble* sums);

}  // namespace natural_neighbor
