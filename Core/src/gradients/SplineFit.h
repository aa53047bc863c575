// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/LU>
#include <vector>

#include "gradients/PolynomialFit.h"

namespace natural_neighbor {

/// The polyharmonic spline, r^5 plus a polynomial, through a sample and those around it.
class SplineFit {
public:
  /// How many samples it should have.
  static std::size_t comfortableCount(int dimension) { return dimension == 1 ? 6 : dimension == 2 ? 30 : 56; }

  /// Sets up for samples at `offsets`, which determine a polynomial of that degree: 2 or 3.
  void prepare(int dimension, int degree, const std::vector<Vector>& offsets);

  /// At the central sample. `changes` are the others' values less its own.
  Derivatives solve(const std::vector<double>& changes);

private:
  int dimension_ = 2;
  double unit_ = 1;
  std::vector<Vector> points_;  // in that unit; the centre comes last
  Eigen::MatrixXd system_;
  Eigen::PartialPivLU<Eigen::MatrixXd> factors_;
  Eigen::VectorXd given_, found_;
};

}  // namespace natural_neighbor
