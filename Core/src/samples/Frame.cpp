// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Frame.h"

#include <algorithm>
#include <cmath>

#include "samples/Metric.h"

namespace natural_neighbor {
namespace {

constexpr double kPi = 3.14159265358979323846, kRadians = kPi / 180;

/// The unit vectors to the east and to the north. At a pole they are those of longitude 0.
std::pair<Vector, Vector> compassAt(const Vector& direction) {
  const double ring = direction.head<2>().norm();
  const Vector east = ring > 0 ? Vector(-direction[1] / ring, direction[0] / ring, 0) : Vector::UnitY();
  return {east, direction.cross(east)};
}

}  // namespace

Frame::Frame(const Placement& placement)
    : dimension_(placement.spherical() || placement.domain == Domain::Surface ? 3 : placement.dimension()),
      oblique_(placement.domain == Domain::BestFitPlane || placement.domain == Domain::Line),
      spherical_(placement.spherical()),
      degrees_(placement.domain == Domain::LongitudeLatitude),
      scale_(toVector(placement.axisScale)) {
  if (spherical_) {
    unit_ = degrees_ ? kRadians : 1 / placement.radius;
    const Vector used(1, 1, degrees_ ? 0 : 1);
    matrix_ = (unit_ * scale_.cwiseProduct(used)).asDiagonal();
    inverse_ = (used.cwiseQuotient(scale_) / unit_).asDiagonal();
    (degrees_ ? offset_ : origin_) = toVector(placement.origin);
  } else {
    setUpFlat(placement);
  }
  const Vector sides =
      matrix_.cwiseAbs() * (toVector(placement.bounds.upper) - toVector(placement.bounds.lower));
  size_ = sides.maxCoeff();
  sides_ = placement.takesWeights() ? sides : Vector::Constant(size_);
  Vector magnitude = matrix_.cwiseAbs() * magnitudeOf(placement.bounds);
  if (spherical_) {
    size_ = std::min(size_, 2.0);
    magnitude.setConstant(std::max(0.5, magnitude.maxCoeff()));
  }
  floatRounding_ = roundingOf(magnitude, true);
  doubleRounding_ = roundingOf(magnitude, false);
  for (int axis = 0; axis < 3 && !oblique_ && !spherical_; ++axis) {
    // No arithmetic has mixed an axis with those of other units.
    if (int to = 0; placement.ownUnits[axis] && matrix_.col(axis).cwiseAbs().maxCoeff(&to) > 0) {
      floatRounding_[to] = roundingOf(magnitude[to], true);
      doubleRounding_[to] = roundingOf(magnitude[to], false);
    }
  }
  printing_ = 4 * matrix_.cwiseAbs() * toVector(placement.printing);  // the margin that floats get
}

void Frame::setUpFlat(const Placement& placement) {
  Eigen::Matrix3d rotation;
  for (int axis = 0; axis < 3; ++axis) {
    rotation.row(axis) = toVector(placement.axes[axis]);
  }
  if (oblique_) {
    // Scaling shears the axes, so they are made orthonormal again.
    const Vector first = scale_.cwiseProduct(toVector(placement.axes[0])).stableNormalized();
    const Vector normal = toVector(placement.axes[2]).cwiseQuotient(scale_).stableNormalized();
    rotation << first.transpose(), normal.cross(first).transpose(), normal.transpose();
    origin_ = toVector(placement.origin);
  } else {
    offset_ = toVector(placement.origin);  // not subtracted from points: that would round them
  }
  rotation.bottomRows(3 - dimension_).setZero();
  matrix_ = rotation * scale_.asDiagonal();
  inverse_ = scale_.cwiseInverse().asDiagonal() * rotation.transpose();
  if (placement.axisRotation != Point{0, 0, 0}) {
    turnAxes(placement);
  }
  if (placement.learned && placement.domain == Domain::BestFitPlane) {
    // Points reach the plane along the same lines as in the user's units, so that the hull stays the same.
    const Vector normal = toVector(placement.axes[2]), given = toVector(placement.givenScale);
    const Vector along =
        placement.givenRotation == Point{0, 0, 0} ? Vector(normal.cwiseQuotient(given.cwiseAbs2())) : normal;
    matrix_ -= matrix_ * along * normal.transpose() / normal.dot(along);
  }
  const Vector size = toVector(placement.bounds.upper) - toVector(placement.bounds.lower);
  const double longest = (matrix_.cwiseAbs() * size).maxCoeff();
  if (std::isnormal(longest)) {
    unit_ = std::ldexp(1.0, -std::ilogb(longest));
  }
  matrix_ *= unit_;
  inverse_ /= unit_;
}

/// Points are projected as they lie in the world, and then measured along orthonormal axes of scaled space.
void Frame::turnAxes(const Placement& placement) {
  const Eigen::Matrix3d scaled = Metric{placement.axisScale, placement.axisRotation}.matrix();
  Eigen::Matrix3d axes = Eigen::Matrix3d::Zero(), sides = axes, upper = Eigen::Matrix3d::Identity();
  for (int axis = 0; axis < dimension_; ++axis) {
    axes.row(axis) = toVector(placement.axes[axis]);
    Vector side = scaled * toVector(placement.axes[axis]);
    for (int before = 0; before < axis; ++before) {
      upper(before, axis) = sides.col(before).dot(side);
      side -= upper(before, axis) * sides.col(before);
    }
    upper(axis, axis) = side.stableNorm();
    sides.col(axis) = side / upper(axis, axis);
  }
  matrix_ = upper * axes;
  inverse_ = axes.transpose() * upper.inverse();
  oblique_ = true;
}

Angle Frame::angleOf(int axis, double coordinate) const {
  double degrees = scale_[axis] * coordinate;
  if (axis == 1) {
    // The last row of an image may pass a pole by rounding.
    degrees = std::abs(degrees) <= 90 + 1e-4 ? std::clamp(degrees, -90.0, 90.0) : kNaN;
  }
  if (!(std::abs(degrees) < 1e15)) {
    return {kNaN, kNaN};
  }
  const double quarters = std::floor(degrees / 90 + 0.5), rest = (degrees - 90 * quarters) * kRadians;
  const double cosine = std::cos(rest), sine = std::sin(rest);
  const std::array<Angle, 4> turned{{{cosine, sine}, {-sine, cosine}, {-cosine, -sine}, {sine, -cosine}}};
  return turned[static_cast<std::int64_t>(quarters) & 3];
}

Vector Frame::toWorld(const Vector& position) const {
  const auto angles = [&] {
    return Vector(std::atan2(position[1], position[0]), std::atan2(position[2], position.head<2>().norm()),
                  0);
  };
  return origin_ + inverse_ * (degrees_ ? angles() : position) + offset_;
}

Vector Frame::moveTo(const Vector& world, const Vector& position) const {
  if (spherical_ && !degrees_) {
    return toWorld(position * (matrix_ * (world - origin_)).norm());
  }
  Vector step = toWorld(position) - toWorld(toDomain(world));
  step[0] = degrees_ ? std::remainder(step[0], 360 / scale_[0]) : step[0];
  return world + step;
}

Vector Frame::gradientToDomain(const Vector& position, const Vector& gradient) const {
  const Vector mapped = inverse_.transpose() * gradient;
  if (!degrees_) {
    return spherical_ ? Vector(mapped - mapped.dot(position) * position) : mapped;
  }
  const auto [east, north] = compassAt(position);
  return mapped[0] / position.head<2>().norm() * east +
         mapped[1] * north;  // at a pole it is not finite, and so fitted
}

Eigen::Matrix3d Frame::jacobianAt(const Vector& position) const {
  if (!degrees_) {
    return matrix_;
  }
  Eigen::Matrix3d byAngles;
  byAngles << Vector::UnitZ().cross(position), compassAt(position).second, Vector::Zero();
  return byAngles * matrix_;
}

Eigen::Matrix3d Frame::bendingAt(const Vector& position, const Vector& gradient) const {
  Eigen::Matrix3d byAngles = Eigen::Matrix3d::Zero();
  if (degrees_) {
    byAngles(0, 0) = -gradient.head<2>().dot(position.head<2>());
    byAngles(0, 1) = byAngles(1, 0) = gradient.dot(Vector::UnitZ().cross(compassAt(position).second));
  }
  return matrix_.transpose() * byAngles * matrix_;
}

double Frame::lengthOf(double distance) const {
  return !spherical_ ? distance * unit_ : distance * unit_ < kPi ? 2 * std::sin(distance * unit_ / 2) : 3;
}

double Frame::distanceOf(double length) const {
  return (spherical_ ? 2 * std::asin(std::min(1.0, length / 2)) : length) / unit_;
}

}  // namespace natural_neighbor
