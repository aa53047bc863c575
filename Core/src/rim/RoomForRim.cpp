// SPDX-License-Identifier: GPL-3.0-or-later
#include "rim/RoomForRim.h"

#include <algorithm>
#include <cmath>

#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

std::optional<double> thinLayerOf(const Placement& placement, const Frame& frame) {
  // Of the spacing. Below this, a rim multiplies the error of a field that changes across the layer by ten
  // and more, and gains little on any other.
  constexpr double kThin = 0.7;
  constexpr double kWidest = 0.125;     // of the length. A handful of samples is often that flat by chance
  constexpr double kUnresolved = 1e-8;  // of the length: the root of rounding, as `Spread` works with squares
  const double places = placement.filling.places;
  if (places == 0) {
    return std::nullopt;
  }
  Vectors ends;  // that deviate by the edges' lengths
  for (const Point& edge : placement.filling.edges) {
    const Vector end = std::sqrt(3.0) * frame.matrix() * toVector(edge);
    ends.insert(ends.end(), {end, -end});
  }
  const Vector sides = Spread(ends).deviation;
  const double length = sides[2], width = frame.dimension() == 3 ? sides[1] : 0,
               thickness = sides[3 - frame.dimension()];
  const double spacing = std::max(length / places, std::sqrt(length * width / places));
  if (thickness < kThin * std::min(spacing, kWidest * length)) {
    return std::max(thickness, std::min(frame.thickness(), kUnresolved * length));
  }
  return std::nullopt;
}

}  // namespace

RoomForRim::RoomForRim(const Space& space)
    : hasHull(!space.periods.all()), thinLayer(thinLayerOf(space.placement, space.frame)) {}

}  // namespace natural_neighbor
