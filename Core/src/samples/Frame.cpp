// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Frame.h"

#include <cmath>

namespace natural_neighbor {

Frame::Frame(const Placement& placement)
    : dimension_(placement.planar() ? 2 : 3), oblique_(placement.domain == Domain::BestFitPlane) {
  const Vector scale = toVector(placement.axisScale);
  Eigen::Matrix3d rotation;
  for (int axis = 0; axis < 3; ++axis) {
    rotation.row(axis) = toVector(placement.axes[axis]);
  }
  if (oblique_) {
    // Scaling shears the plane's axes, so they are made orthonormal again.
    const Vector first = scale.cwiseProduct(toVector(placement.axes[0])).stableNormalized();
    const Vector normal = toVector(placement.axes[2]).cwiseQuotient(scale).stableNormalized();
    rotation << first.transpose(), normal.cross(first).transpose(), normal.transpose();
    origin_ = toVector(placement.origin);
  } else {
    offset_ = toVector(placement.origin);  // not subtracted from points: that would round them
  }
  if (dimension_ == 2) {
    rotation.row(2).setZero();
  }

  matrix_ = rotation * scale.asDiagonal();
  const Vector size = toVector(placement.bounds.upper) - toVector(placement.bounds.lower);
  const double longest = (matrix_.cwiseAbs() * size).maxCoeff();
  if (std::isnormal(longest)) {
    unit_ = std::ldexp(1.0, -std::ilogb(longest));
  }
  matrix_ *= unit_;
  inverse_ = scale.cwiseInverse().asDiagonal() * rotation.transpose() / unit_;

  const Vector magnitude = matrix_.cwiseAbs() * magnitudeOf(placement.bounds);
  floatRounding_ = roundingOf(magnitude, true);
  doubleRounding_ = roundingOf(magnitude, false);
}

}  // namespace natural_neighbor
