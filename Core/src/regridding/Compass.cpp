// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Compass.h"

namespace natural_neighbor {

Compass::Compass(const Frame& frame, const Vector& point) : frame_(frame) {
  Angle longitude{1, 0};
  if (frame.degrees()) {
    longitude = frame.angleOf(0, point[0]);
    latitude_ = frame.angleOf(1, point[1]);
  } else {
    constexpr double kAtPole = 1e-7;  // in radians: a fitted centre, or floats, are not surer than this
    const Vector position = frame.toDomain(point);
    const double ring = position.head<2>().norm();
    latitude_ = {ring > kAtPole ? ring : 0, position[2]};
    longitude = ring > kAtPole ? Angle{position[0] / ring, position[1] / ring} : longitude;
  }
  outwards_ = {longitude.cosine, longitude.sine, 0};
  east_ = {-longitude.sine, longitude.cosine, 0};
  up_ = directionOf(longitude, latitude_);
  north_ = up_.cross(east_);
  const double perRing = latitude_.cosine > 0 ? 1 / latitude_.cosine : 0;
  ofLongitude_ = frame.matrix() * (frame.degrees() ? Vector::UnitX() : Vector(perRing * east_));
  ofLatitude_ = frame.matrix() * (frame.degrees() ? Vector::UnitY() : north_);
}

std::array<Vector, 2> Compass::ratesOf(int direction) const {
  return direction == 0 ? std::array<Vector, 2>{-outwards_, Vector::Zero()}
                        : std::array<Vector, 2>{-latitude_.sine * east_, -up_};
}

Eigen::Matrix3d Compass::turnOf(int direction) const {
  const std::array<Vector, 2> rates = ratesOf(direction);
  return rates[0] * ofLongitude_.transpose() + rates[1] * ofLatitude_.transpose();
}

Eigen::Matrix3d Compass::bendOf(int direction, const Vector& vector) const {
  const Eigen::Matrix3d zonal = ofLongitude_ * ofLongitude_.transpose(),
                        mixed =
                            ofLongitude_ * ofLatitude_.transpose() + ofLatitude_ * ofLongitude_.transpose();
  Eigen::Matrix3d bend = -vector.dot(east_) * zonal;
  if (direction == 1) {
    bend = latitude_.sine * vector.dot(outwards_) * zonal - latitude_.cosine * vector.dot(east_) * mixed -
           vector.dot(north_) * ofLatitude_ * ofLatitude_.transpose();
  }
  // On a sphere, the two angles have second derivatives of their own.
  if (!frame_.degrees() && latitude_.cosine > 0) {
    const std::array<Vector, 2> rates = ratesOf(direction);
    bend += latitude_.sine * (vector.dot(rates[0]) / latitude_.cosine * mixed -
                              vector.dot(rates[1]) * latitude_.cosine * zonal);
  }
  return bend;
}

}  // namespace natural_neighbor
