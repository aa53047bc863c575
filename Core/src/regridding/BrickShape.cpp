// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/BrickShape.h"

#include <utility>

#include "regridding/Brick.h"

namespace natural_neighbor {
namespace {

/// A bit for each length that the longest is less than so many times.
unsigned axesWithin(const Vector& lengths, double ratio) {
  const double least = lengths.maxCoeff() / ratio;
  return (lengths[0] > least ? 1U : 0) | (lengths[1] > least ? 2U : 0) | (lengths[2] > least ? 4U : 0);
}

}  // namespace

BrickShape::BrickShape(const Frame& frame, Vector middle, Eigen::Matrix3d inDomain)
    : centre(std::move(middle)), edges(std::move(inDomain)) {
  // The longest edge over another. Halving cannot get that under the root of 2, and images often have 1.5, 2
  // or 2.5, which rounding must not decide on.
  constexpr double kFlat = 1e9, kSlender = 2.3, kLong = 1.7;
  const Vector lengths = edges.colwise().norm();
  axes = longAxes = axesWithin(lengths, kFlat);
  if (axesWithin(lengths, kSlender) == axes) {
    return;
  }
  const Vector even =
      (eveningOf(frame).asDiagonal() * edges).colwise().norm().transpose().cwiseProduct(cornerOfCube(axes));
  if (axesWithin(even, kSlender) != axes) {
    longAxes = axesWithin(even, kLong);
    widening = (even.array() > 0).select(even.maxCoeff() / even.array(), 1);
  }
}

Vector eveningOf(const Frame& frame) {
  return (frame.sides().array() > 0).select(frame.size() / frame.sides().array(), 1);
}

}  // namespace natural_neighbor
