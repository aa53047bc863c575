// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Metric.h"

#include <Eigen/SVD>
#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

constexpr double kRadiansInDegree = 3.14159265358979323846 / 180;

/// The double that the number with that many decimals is read as.
double withDecimals(double number, int decimals) {
  const double power = std::pow(10.0, std::abs(decimals));
  return (decimals < 0 ? std::round(number / power) * power : std::round(number * power) / power) + 0.0;
}

}  // namespace

Eigen::Matrix3d Metric::matrix() const {
  const auto about = [&](int axis) {
    return Eigen::AngleAxisd(rotation[axis] * kRadiansInDegree, Vector::Unit(axis)).toRotationMatrix();
  };
  return toVector(scale).asDiagonal() * (about(2) * about(0) * about(1)).transpose();
}

Metric metricOf(const Eigen::Matrix3d& map, int dimension) {
  const Eigen::JacobiSVD<Eigen::Matrix3d> parts(map, Eigen::ComputeFullV);
  std::array<int, 3> order{0, 1, 2}, best = order;
  const auto likeness = [&](const std::array<int, 3>& columns) {
    return std::abs(parts.matrixV()(0, columns[0])) + std::abs(parts.matrixV()(1, columns[1])) +
           std::abs(parts.matrixV()(2, columns[2]));
  };
  while (std::next_permutation(order.begin(), order.end())) {
    best = likeness(order) > likeness(best) ? order : best;
  }
  Metric metric;
  Eigen::Matrix3d axes;
  for (int axis = 0; axis < 3; ++axis) {
    axes.col(axis) = parts.matrixV().col(best[axis]) * std::copysign(1.0, parts.matrixV()(axis, best[axis]));
    const double scale = best[axis] < dimension ? parts.singularValues()[best[axis]] : 1;
    metric.scale[axis] = withDecimals(scale, 2 - static_cast<int>(std::floor(std::log10(scale))));
  }
  axes.col(2) = axes.col(0).cross(axes.col(1));
  const Vector angles(std::asin(std::clamp(axes(2, 1), -1.0, 1.0)), std::atan2(-axes(2, 0), axes(2, 2)),
                      std::atan2(-axes(0, 1), axes(1, 1)));
  const double ratio = parts.singularValues()[0] / parts.singularValues()[dimension - 1];
  for (int axis = 0; axis < 3; ++axis) {
    metric.rotation[axis] = withDecimals(angles[axis] / kRadiansInDegree,
                                         std::min(12, static_cast<int>(std::ceil(std::log10(ratio))) - 1));
  }
  return metric;
}

}  // namespace natural_neighbor
