// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// Whether Z is a function of X and Y, but for a little noise.
bool isHeightField(const Cloud& cloud, const Vectors& drawn);

}  // namespace natural_neighbor
