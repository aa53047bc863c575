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

/// The measure of two or three edges, over what it would be at right angles.
double squarenessOf(const Eigen::Matrix3d& edges, unsigned axes) {
  const Vector lengths = edges.colwise().norm();
  if (axes == 7) {
    return std::abs(edges.determinant()) / lengths.prod();
  }
  const int first = __builtin_ctz(axes), second = __builtin_ctz(axes & (axes - 1));
  return edges.col(first).cross(edges.col(second)).norm() / (lengths[first] * lengths[second]);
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

bool BrickShape::isSheared(const Frame& frame, int dimension) const {
  constexpr double kSquare = 0.5;  // above this, it is at least half as thick as its edges say
  const int count = __builtin_popcount(axes);
  return count > 1 && count <= dimension && squarenessOf(edges, axes) < kSquare &&
         squarenessOf(eveningOf(frame).asDiagonal() * edges, axes) < kSquare;
}

Vector eveningOf(const Frame& frame) {
  return (frame.sides().array() > 0).select(frame.size() / frame.sides().array(), 1);
}

}  // namespace natural_neighbor
