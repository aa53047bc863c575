// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

namespace natural_neighbor {

/// Factors on an estimated error. A curve is straight between its points, and level beyond them.
struct ErrorGrowth {
  using Curve = std::vector<std::array<double, 2>>;
  Curve inGaps;    ///< by the mean root of the neighbors' distances; none is 1
  Curve pastHull;  ///< by the way from the hull, for what is added to the error there
};

}  // namespace natural_neighbor
