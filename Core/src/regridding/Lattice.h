// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "support/Types.h"

namespace natural_neighbor {

inline Vector nthPointOf(const Grid& grid, std::size_t number) {
  const std::size_t line = number / grid.dimensions[0], layer = line / grid.dimensions[1];
  return pointOf(
      grid, Eigen::Matrix<std::size_t, 3, 1>(number % grid.dimensions[0], line % grid.dimensions[1], layer)
                .cast<double>());
}

/// A grid as a map from the world to its indices, which count from its first point.
struct Lattice {
  /// `metric` maps the world into the domain, and `period` has the lengths after which the world's axes
  /// repeat. Only the `used` axes of the grid count. None if the domain does not tell those apart, or if a
  /// period runs along none of them.
  static std::optional<Lattice> of(const Grid& grid, const std::array<bool, 3>& used,
                                   const Eigen::Matrix3d& metric, const Vector& period);

  /// Those of the closest point of the grid's line, plane or space.
  Vector indexOf(const Vector& point) const { return mapFrom(origin, toIndex, point); }

  Eigen::Matrix3d toIndex;
  Vector origin;
  Vector turn;  ///< after how many steps each axis repeats; 0 is never
};

}  // namespace natural_neighbor
