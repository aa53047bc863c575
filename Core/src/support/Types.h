// SPDX-License-Identifier: GPL-3.0-or-later
// Small types and constants that all of the library shares.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor {

/// A position in the domain. In a plane the third coordinate is 0.
using Vector = Eigen::Vector3d;
using Index = std::uint32_t;

constexpr Index kNone = std::numeric_limits<Index>::max();
constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

inline Vector toVector(const Point& point) {
  return {point[0], point[1], point[2]};
}
inline Point toPoint(const Vector& vector) {
  return {vector[0], vector[1], vector[2]};
}
inline Vector row(const ArrayView& array, std::size_t tuple) {
  return {array(tuple, 0), array(tuple, 1), array(tuple, 2)};
}
inline Vector pointOf(const Grid& grid, const Vector& index) {
  Vector point = toVector(grid.origin);
  for (int axis = 0; axis < 3; ++axis) {
    point += (static_cast<double>(grid.first[axis]) + index[axis]) * toVector(grid.steps[axis]);
  }
  return point;
}
/// matrix (point - origin). It is written out, so that it rounds alike wherever it is inlined, and because
/// Eigen would read pairs of what was written singly, which stalls.
inline Vector mapFrom(const Vector& origin, const Eigen::Matrix3d& matrix, const Vector& point) {
  const double x = point[0] - origin[0], y = point[1] - origin[1], z = point[2] - origin[2];
  const auto along = [&](int axis) {
    return matrix(axis, 0) * x + matrix(axis, 1) * y + matrix(axis, 2) * z;
  };
  return {along(0), along(1), along(2)};
}
inline std::size_t countPoints(const std::vector<ArrayView>& lists, const std::vector<Grid>& grids) {
  std::size_t count = 0;
  std::for_each(lists.begin(), lists.end(), [&](const ArrayView& list) { count += list.size(); });
  std::for_each(grids.begin(), grids.end(), [&](const Grid& grid) { count += grid.size(); });
  return count;
}

template <class List>
void sortDistinct(List& list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// Whether a point is finite, and has no fill value: see `Placement::limit`.
inline bool withinLimit(double x, double y, double z, double limit) {
  return std::abs(x) <= limit && std::abs(y) <= limit && std::abs(z) <= limit;
}

/// Whether `offset` could be due to rounding errors of at most `rounding` on each axis.
inline bool withinRounding(const Vector& offset, const Vector& rounding) {
  return offset.squaredNorm() <= offset.cwiseAbs().dot(rounding);
}

/// A view of consecutive items.
template <class T>
struct Span {
  const T* first = nullptr;
  const T* last = nullptr;

  Span() = default;
  Span(const T* begin, const T* end) : first(begin), last(end) {}
  Span(const std::vector<T>& items) : first(items.data()), last(items.data() + items.size()) {}
  const T* begin() const { return first; }
  const T* end() const { return last; }
  std::size_t size() const { return last - first; }
  bool empty() const { return first == last; }
  const T& operator[](std::size_t index) const { return first[index]; }
};

}  // namespace natural_neighbor
