// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

#include "domains/Geometry.h"
#include "samples/Frame.h"

namespace natural_neighbor {

Rounding roundingIn(const Frame& frame, bool singlePrecision);

/// Throws if the sites are too few or too flat for the placement's domain.
void checkSpan(const Sites& sites, const Placement& placement, const Vector& rounding);

/// The geometry of that domain. It checks the span.
std::unique_ptr<const Geometry> makeGeometry(Sites sites, const Placement& placement, const Frame& frame,
                                             const Runner& runner);

}  // namespace natural_neighbor
