// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Placement.h"
#include "support/Types.h"

namespace natural_neighbor {

/// How far rounding may have moved points of at most `magnitude` on each axis. Floats were rounded
/// axis by axis; doubles also carry the errors of the arithmetic that made them, which mixes axes.
inline Vector roundingOf(const Vector& magnitude, bool singlePrecision) {
  const double storage = singlePrecision ? 2.0 * std::numeric_limits<float>::epsilon() : 0.0;
  return (storage * magnitude).array() + 4 * kEpsilon * magnitude.sum();
}

inline Vector magnitudeOf(const Box& box) {
  return toVector(box.lower).cwiseAbs().cwiseMax(toVector(box.upper).cwiseAbs());
}

/// The map from the world into the domain: scale, project, and bring the size near 1 by a power of
/// two. That last step rounds nothing, and keeps high powers of lengths in range at any scale.
class Frame {
public:
  explicit Frame(const Placement& placement);

  int dimension() const { return dimension_; }
  bool oblique() const { return oblique_; }
  const Eigen::Matrix3d& matrix() const { return matrix_; }
  const Vector& origin() const { return origin_; }

  /// Written out, so that samples and queries are rounded alike wherever this is inlined.
  Vector toDomain(const Vector& world) const {
    const double x = world[0] - origin_[0], y = world[1] - origin_[1], z = world[2] - origin_[2];
    const auto along = [&](int axis) {
      return matrix_(axis, 0) * x + matrix_(axis, 1) * y + matrix_(axis, 2) * z;
    };
    return {along(0), along(1), along(2)};
  }
  /// In a plane, the point of the plane itself.
  Vector toWorld(const Vector& position) const { return origin_ + inverse_ * position + offset_; }
  /// A gradient in the domain, or a surface's normal, which is then not of unit length.
  Vector normalToDomain(const Vector& normal) const { return inverse_.transpose() * normal; }

  /// The length in the domain of one scaled unit.
  double unit() const { return unit_; }

  /// How far rounding may have moved a point near the samples, on each axis of the domain.
  Vector rounding(bool singlePrecision) const { return singlePrecision ? floatRounding_ : doubleRounding_; }

  bool operator==(const Frame& other) const {
    return matrix_ == other.matrix_ && origin_ == other.origin_ && floatRounding_ == other.floatRounding_;
  }

private:
  int dimension_;
  bool oblique_;
  double unit_ = 1;
  Eigen::Matrix3d matrix_, inverse_;
  Vector origin_ = Vector::Zero();
  Vector offset_ = Vector::Zero();
  Vector floatRounding_, doubleRounding_;
};

}  // namespace natural_neighbor
