// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Frame.h"

namespace natural_neighbor {

/// The directions east (0) and north (1) at a point of a spherical domain, and how they turn around it. At a
/// pole of a map they are those of the point's own longitude, and at one of a sphere those of longitude 0.
class Compass {
public:
  Compass(const Frame& frame, const Vector& point);

  Vector along(int direction) const { return direction == 0 ? east_ : north_; }
  /// The derivatives of that by the world's coordinates, as columns.
  Eigen::Matrix3d turnOf(int direction) const;
  /// The second derivatives of a fixed vector's part along it.
  Eigen::Matrix3d bendOf(int direction, const Vector& vector) const;

private:
  /// The derivatives by the longitude and by the latitude.
  std::array<Vector, 2> ratesOf(int direction) const;

  const Frame& frame_;
  Angle latitude_;
  Vector outwards_, east_, north_, up_;  // the first lies in the plane of the equator
  Vector ofLongitude_, ofLatitude_;      // their gradients in the world
};

}  // namespace natural_neighbor
