// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <vector>

#include "samples/Periods.h"

namespace natural_neighbor {

/// The hull of an endless tiling: a slab if one axis does not repeat, and a prism if two do not. If all
/// repeat, it has no sides.
class Sides {
public:
  using Ball = std::pair<Vector, double>;

  Sides(std::size_t count, const std::function<Vector(std::size_t)>& positionOf, const Periods& periods);

  /// The points whose copies span it.
  const std::vector<Index>& corners() const { return corners_; }
  /// The most that an empty sphere whose centre is outside can cover of a side.
  double widestCap() const { return widestCap_; }
  /// The distance from the nearest side, which is negative outside.
  double depthOf(const Vector& position) const;
  /// A ball that holds all of a sphere through `point` that is inside, or less than `slack` outside.
  Ball partInside(const Vector& centre, const Vector& point, double slack) const;

private:
  using Side = Eigen::Hyperplane<double, 3>;  // its normal points inwards

  std::vector<Side> sides_;
  std::vector<Index> corners_;
  double widestCap_;
};

}  // namespace natural_neighbor
