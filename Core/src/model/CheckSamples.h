// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Options.h"

namespace natural_neighbor {

/// Throws if the samples' arrays do not fit one another or the options.
void checkSamples(const Samples& samples, const SampleOptions& options);

}  // namespace natural_neighbor
