// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Lattice.h"

#include <Eigen/LU>

namespace natural_neighbor {

std::optional<Lattice> Lattice::of(const Grid& grid, const std::array<bool, 3>& used,
                                   const Eigen::Matrix3d& metric, const Vector& period) {
  constexpr double kSkew = 1e-6;  // of a box's measure, or of a period: what is less is rounding
  Eigen::Matrix3d directions = Eigen::Matrix3d::Zero(), unused = directions;
  Vector lengths = Vector::Ones();
  for (int axis = 0; axis < 3; ++axis) {
    if (used[axis]) {
      const Vector step = metric * toVector(grid.steps[axis]);
      lengths[axis] = step.stableNorm();
      directions.col(axis) = step / lengths[axis];
    } else {
      unused(axis, axis) = 1;
    }
  }
  const Eigen::Matrix3d products = directions.transpose() * directions + unused;
  if (!(products.determinant() > kSkew)) {
    return std::nullopt;
  }
  Lattice lattice{lengths.cwiseInverse().asDiagonal() * products.inverse() * directions.transpose() * metric,
                  pointOf(grid, Vector::Zero()), Vector::Zero()};
  for (int world = 0; world < 3; ++world) {
    const Vector steps = (period[world] * lattice.toIndex.col(world)).cwiseAbs();
    if (int axis = 0; steps.maxCoeff(&axis) > kSkew) {
      if (steps.sum() > (1 + kSkew) * steps[axis] || lattice.turn[axis] > 0) {
        return std::nullopt;
      }
      lattice.turn[axis] = steps[axis];
    }
  }
  return lattice;
}

}  // namespace natural_neighbor
