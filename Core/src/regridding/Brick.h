// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/LU>
#include <array>

#include "support/Types.h"

namespace natural_neighbor {

/// A part of a cell: the multilinear image of the unit cube, in the world. Along an axis in which all its
/// corners coincide it has no extent.
struct Brick {
  /// Parameters run from 0 to 1. A slice has its own along the axes that are `pinned`.
  Vector at(const Vector& asked) const {
    const Vector where = onSlice(asked);
    const auto alongX = [&](int first) {
      return Vector(corners[first] + where[0] * (corners[first + 1] - corners[first]));
    };
    const auto alongY = [&](int first) {
      const Vector start = alongX(first);
      return Vector(start + where[1] * (alongX(first + 2) - start));
    };
    const Vector start = alongY(0);
    return start + where[2] * (alongY(4) - start);
  }
  /// The derivatives of that, as columns.
  Eigen::Matrix3d edgesAt(const Vector& asked) const {
    const Vector where = onSlice(asked);
    Eigen::Matrix3d edges;
    for (int axis = 0; axis < 3; ++axis) {
      const int second = (axis + 1) % 3, third = (axis + 2) % 3;
      const auto edge = [&](int first) { return Vector(corners[first | 1 << axis] - corners[first]); };
      edges.col(axis) =
          (1 - where[third]) * ((1 - where[second]) * edge(0) + where[second] * edge(1 << second)) +
          where[third] *
              ((1 - where[second]) * edge(1 << third) + where[second] * edge(1 << second | 1 << third));
    }
    return edges;
  }
  /// The length, area or volume of such edges.
  double measureOf(const Eigen::Matrix3d& edges) const {
    return dimension() == 3   ? std::abs(edges.determinant())
           : dimension() == 2 ? normalOf(edges).norm()
           : dimension() == 1 ? edges.norm()
                              : 1;
  }
  /// Of edges of which one is zero.
  static Vector normalOf(const Eigen::Matrix3d& edges) {
    return edges.col(0).cross(edges.col(1)) + edges.col(1).cross(edges.col(2)) +
           edges.col(2).cross(edges.col(0));
  }
  int dimension() const { return __builtin_popcount(axes); }

  /// Sets `axes` and `isBox` from the corners.
  void classify();
  /// One of the parts that halving the axes in `halved` makes. `which` has a bit for each in which it is the
  /// upper.
  Brick half(unsigned halved, unsigned which) const;
  /// Calls `visit(slice)` for those that stand for it, across one axis.
  template <class Visit>
  void forEachSlice(int axis, const Visit& visit) const;
  Vector onSlice(const Vector& where) const {
    const auto along = [&](int axis) { return (pinned >> axis & 1U) != 0 ? pin[axis] : where[axis]; };
    return {along(0), along(1), along(2)};
  }

  static constexpr int kSlices = 4;

  std::array<Vector, 8> corners;
  unsigned axes = 0;    ///< a bit for each along which it extends
  bool isBox = false;   ///< its edges are the same everywhere
  unsigned pinned = 0;  ///< a bit for each axis across which it is a slice
  Vector pin = Vector::Zero();
  double share = 1;  ///< of the brick's measure, for which the slice stands
};

/// They lie at Gauss's points, so that a linear field stays exact however the brick is warped.
template <class Visit>
void Brick::forEachSlice(int axis, const Visit& visit) const {
  constexpr std::array<double, kSlices> kPlaces{0.06943184420297371, 0.33000947820757187, 0.6699905217924281,
                                                0.9305681557970262},
      kShares{0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692};
  for (int at = 0; at < kSlices; ++at) {
    Brick slice = *this;
    slice.pinned |= 1U << axis;
    slice.pin[axis] = kPlaces[at];
    slice.share *= kShares[at];
    visit(slice);
  }
}

/// Calls `visit(bits)` for each choice among some bits.
template <class Visit>
void forEachChoice(unsigned bits, const Visit& visit) {
  for (unsigned choice = 0; choice < 8; ++choice) {
    if ((choice & ~bits) == 0) {
      visit(choice);
    }
  }
}

inline Vector cornerOfCube(unsigned bits) {
  return Eigen::Vector3i(bits & 1U, bits >> 1 & 1U, bits >> 2 & 1U).cast<double>();
}

inline void Brick::classify() {
  constexpr double kRounding = 1e-12;  // of an edge
  axes = 0;
  isBox = true;
  for (unsigned bit = 1; bit < 8; bit *= 2) {
    const Vector first = corners[bit] - corners[0];
    forEachChoice(7U & ~bit, [&](unsigned start) {
      const Vector edge = corners[start | bit] - corners[start];
      axes |= edge.isZero(0) ? 0 : bit;
      isBox = isBox && (edge - first).squaredNorm() <= kRounding * kRounding * first.squaredNorm();
    });
  }
}

inline Brick Brick::half(unsigned halved, unsigned which) const {
  Brick part = *this;
  for (unsigned bit = 1; bit < 8; bit *= 2) {
    if ((halved & bit) != 0) {
      forEachChoice(7U & ~bit, [&](unsigned start) {
        part.corners[start | (bit & ~which)] = (part.corners[start] + part.corners[start | bit]) / 2;
      });
    }
  }
  return part;
}

}  // namespace natural_neighbor
