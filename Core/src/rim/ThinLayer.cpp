// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/ThinLayer.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {

bool isThinLayer(const Placement& placement, const Frame& frame) {
  // Of the spacing. Below this, a rim multiplies the error of a field that changes across the layer by ten
  // and more, and gains little on any other.
  constexpr double kThin = 0.7;
  if (!placement.takesWeights() || placement.places == 0) {
    return false;
  }
  Vector sides = frame.sides();
  for (int axis = 0; axis < 3 && placement.slab; ++axis) {
    const auto& [origin, axes, extent] = *placement.slab;
    sides[axis] = (frame.matrix() * toVector(axes[axis])).norm() * (extent.upper[axis] - extent.lower[axis]);
  }
  const double longest = sides.maxCoeff(), shortest = sides.head(frame.dimension()).minCoeff(),
               other = frame.dimension() == 3 ? sides.sum() - longest - shortest : 0;
  return shortest < kThin * std::max(longest / placement.places,
                                     std::sqrt(longest * std::max(0.0, other) / placement.places));
}

}  // namespace natural_neighbor
