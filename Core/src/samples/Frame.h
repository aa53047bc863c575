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

/// The same for one axis that stands alone.
inline double roundingOf(double magnitude, bool singlePrecision) {
  return roundingOf(Vector(magnitude, 0, 0), singlePrecision)[0];
}

inline Vector magnitudeOf(const Box& box) {
  return toVector(box.lower).cwiseAbs().cwiseMax(toVector(box.upper).cwiseAbs());
}

/// The samples span about 1, so beyond this nothing could be told of a query, and products overflow.
inline bool inRange(const Vector& position) {
  return position.cwiseAbs().sum() < 1e50;
}

struct Angle {
  double cosine, sine;
};

inline Vector directionOf(const Angle& longitude, const Angle& latitude) {
  return {latitude.cosine * longitude.cosine, latitude.cosine * longitude.sine, latitude.sine};
}

/// The map from the world into the domain: scale, project, and bring the size near 1 by a power of
/// two. That last step rounds nothing, and keeps high powers of lengths in range at any scale.
/// The two spherical domains map onto the unit sphere.
class Frame {
public:
  explicit Frame(const Placement& placement);

  /// Of positions, of which any further coordinates are 0.
  int dimension() const { return dimension_; }
  bool oblique() const { return oblique_; }
  bool spherical() const { return spherical_; }
  bool degrees() const { return degrees_; }
  /// The whole map, unless it is spherical.
  const Eigen::Matrix3d& matrix() const { return matrix_; }
  const Eigen::Matrix3d& inverse() const { return inverse_; }
  const Vector& origin() const { return origin_; }

  /// It gives NaN for the centre of a sphere, and for latitudes past the poles.
  Vector toDomain(const Vector& world) const {
    if (degrees_) {
      return directionOf(angleOf(0, world[0]), angleOf(1, world[1]));
    }
    const Vector position = mapFrom(origin_, matrix_, world);
    return spherical_ ? Vector(position / position.norm()) : position;
  }
  /// Of a longitude (axis 0) or a latitude (axis 1). Quarter turns are exact.
  Angle angleOf(int axis, double coordinate) const;
  /// The position in the domain that is closest to a mean of positions.
  Vector settle(const Vector& mean) const { return spherical_ ? mean.normalized() : mean; }

  /// In a plane, on a line or on a sphere, the point of that itself.
  Vector toWorld(const Vector& position) const;
  /// A point, moved within the domain to a position near its own.
  Vector moveTo(const Vector& world, const Vector& position) const;

  /// A surface's normal, which is then not of unit length.
  Vector normalToDomain(const Vector& normal) const { return inverse_.transpose() * normal; }
  Vector gradientToDomain(const Vector& position, const Vector& gradient) const;
  /// The derivatives of a position by the world's coordinates, as columns.
  Eigen::Matrix3d jacobianAt(const Vector& position) const;
  /// What a gradient in the domain adds to a Hessian in the world, whose axes may be curved.
  Eigen::Matrix3d bendingAt(const Vector& position, const Vector& gradient) const;

  /// The length in the domain of one scaled unit.
  double unit() const { return unit_; }
  /// That of a distance. On a sphere it is the chord of an arc.
  double lengthOf(double distance) const;
  double distanceOf(double length) const;
  /// About those of the samples' longest and shortest sides.
  double size() const { return size_; }
  double thickness() const { return sides_.head(dimension_).minCoeff(); }
  /// Along each axis of a plane or a volume. In other domains, all are `size`.
  const Vector& sides() const { return sides_; }
  /// The scale that makes each side at least so long, if it has any length.
  Vector stretchTo(double length) const {
    return (sides_.array() > 0 && sides_.array() < length).select(length / sides_.array(), 1);
  }

  /// How far rounding may have moved a point near the samples, on each axis of the domain: as it was stored
  /// or printed, and by arithmetic alone.
  Vector rounding(bool singlePrecision) const {
    return (singlePrecision ? floatRounding_ : doubleRounding_).cwiseMax(printing_);
  }
  const Vector& arithmeticRounding() const { return doubleRounding_; }

  bool operator==(const Frame& other) const {
    return matrix_ == other.matrix_ && origin_ == other.origin_ && floatRounding_ == other.floatRounding_ &&
           printing_ == other.printing_;
  }

private:
  void setUpFlat(const Placement& placement);
  void turnAxes(const Placement& placement);

  int dimension_;
  bool oblique_, spherical_, degrees_;
  double unit_ = 1, size_ = 0;
  Eigen::Matrix3d matrix_, inverse_;
  Vector scale_, sides_;
  Vector origin_ = Vector::Zero();
  Vector offset_ = Vector::Zero();
  Vector floatRounding_, doubleRounding_, printing_;
};

}  // namespace natural_neighbor
