// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/Stretch.h"

#include <Eigen/Cholesky>
#include <cmath>

namespace natural_neighbor {

Stretch::Stretch(const std::vector<Vector>& body, const Vector& across)
    : axis_(across.normalized()),
      first_(axis_.unitOrthogonal()),
      second_(axis_.cross(first_)),
      factor_(across.norm()) {
  for (const Vector& point : body) {
    mean_ += point / static_cast<double>(body.size());
  }
  Eigen::Matrix<double, 6, 6> normalMatrix = Eigen::Matrix<double, 6, 6>::Zero();
  Terms moments = Terms::Zero();
  double squares = 0;
  for (const Vector& point : body) {
    const Terms terms = termsAt(point);
    normalMatrix += terms * terms.transpose();
    moments += heightOf(point) * terms;
    squares += heightOf(point) * heightOf(point);
  }
  // Uneven sampling of the two sides explains a little of the heights, and a single sheet all of them.
  const Terms fit = normalMatrix.ldlt().solve(moments);
  if (const double left = 1 - fit.dot(moments) / squares; left < 0.9 && left > 1e-4) {
    bend_ = fit;
    factor_ /= std::sqrt(left);
  }
}

Stretch::Terms Stretch::termsAt(const Vector& point) const {
  const double u = first_.dot(point - mean_), v = second_.dot(point - mean_);
  return Terms{{1, u, v, u * u, u * v, v * v}};
}

Eigen::Matrix3d Stretch::jacobianAt(const Vector& point) const {
  const double u = first_.dot(point - mean_), v = second_.dot(point - mean_);
  const Vector slope = (bend_[1] + 2 * bend_[3] * u + bend_[4] * v) * first_ +
                       (bend_[2] + bend_[4] * u + 2 * bend_[5] * v) * second_;
  return Eigen::Matrix3d::Identity() + axis_ * ((factor_ - 1) * axis_ - factor_ * slope).transpose();
}

}  // namespace natural_neighbor
