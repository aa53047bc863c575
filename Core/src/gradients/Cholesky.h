// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>

#include "support/Types.h"

namespace natural_neighbor {

/// The factor L of a symmetric 3 x 3 matrix L L'. Eigen's LLT brings along its code for large matrices, which
/// takes seconds to compile.
struct Cholesky {
  explicit Cholesky(const Eigen::Matrix3d& matrix) {
    root(0, 0) = std::sqrt(matrix(0, 0));
    root(1, 0) = matrix(1, 0) / root(0, 0);
    root(2, 0) = matrix(2, 0) / root(0, 0);
    root(1, 1) = std::sqrt(matrix(1, 1) - root(1, 0) * root(1, 0));
    root(2, 1) = (matrix(2, 1) - root(2, 0) * root(1, 0)) / root(1, 1);
    root(2, 2) = std::sqrt(matrix(2, 2) - (root(2, 0) * root(2, 0) + root(2, 1) * root(2, 1)));
  }

  bool isPositive() const { return root(2, 2) > 0; }
  Vector solve(const Vector& right) const {
    return root.transpose().triangularView<Eigen::Upper>().solve(
        root.triangularView<Eigen::Lower>().solve(right));
  }

  Eigen::Matrix3d root = Eigen::Matrix3d::Zero();
};

}  // namespace natural_neighbor
