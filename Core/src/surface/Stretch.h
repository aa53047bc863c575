// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// A map that makes a thin body thick. If the body is bent, as a cambered wing is, it is straightened first.
class Stretch {
public:
  /// `across` is the body's thinnest direction, times its width over its extent that way.
  Stretch(const std::vector<Vector>& body, const Vector& across);

  Vector operator()(const Vector& point) const {
    return point + (factor_ * (heightOf(point) - bend_.dot(termsAt(point))) - heightOf(point)) * axis_;
  }
  Eigen::Matrix3d jacobianAt(const Vector& point) const;
  /// What becomes of errors of at most `rounding` on each axis.
  Vector ofRounding(const Vector& rounding) const { return jacobianAt(mean_).cwiseAbs() * rounding; }

private:
  using Terms = Eigen::Matrix<double, 6, 1>;
  double heightOf(const Vector& point) const { return axis_.dot(point - mean_); }
  Terms termsAt(const Vector& point) const;

  Vector axis_, first_, second_;
  Vector mean_ = Vector::Zero();
  double factor_;
  Terms bend_ = Terms::Zero();  // the middle surface, as a quadratic over the plane
};

}  // namespace natural_neighbor
