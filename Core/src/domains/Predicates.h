// SPDX-License-Identifier: GPL-3.0-or-later
// Geometric decisions: in floating point with an error bound, and exactly when that is close.
#pragma once

#include <array>
#include <cmath>

#include "domains/Mesh.h"
#include "support/DoubleDouble.h"

namespace natural_neighbor {

/// The sign of the orientation of a facet with `point` after it.
int exactOrientation(const FacetPoints<2>& facet, const Vector& point);
int exactOrientation(const FacetPoints<3>& facet, const Vector& point);

struct WeightedPoint {
  Vector position;
  double weight;
};

/// Whether a point is strictly inside the circumsphere or orthosphere of positively oriented corners.
bool exactConflict(const std::array<WeightedPoint, 3>& corners, const WeightedPoint& point);
bool exactConflict(const std::array<WeightedPoint, 4>& corners, const WeightedPoint& point);

template <int D>
[[gnu::noinline]] bool exactConflict(const Mesh<D>& mesh, const Cell<D>& cell, const Vector& point,
                                     double weight) {
  std::array<WeightedPoint, D + 1> corners;
  for (int i = 0; i <= D; ++i) {
    corners[i] = {mesh.position(cell.vertex[i]), mesh.sites->weight(cell.vertex[i])};
  }
  return exactConflict(corners, {point, weight});
}

/// The line or plane of a facet, for asking on which side points lie.
template <int D>
struct FacetPlane {
  explicit FacetPlane(const FacetPoints<D>& facet) : origin(*facet[0]) {
    const Vector u = *facet[1] - origin;
    if constexpr (D == 2) {
      normal = {-u[1], u[0], 0};
      bound = normal.cwiseAbs();
    } else {
      const Vector v = *facet[2] - origin;
      const Vector plus(u[1] * v[2], u[2] * v[0], u[0] * v[1]), minus(u[2] * v[1], u[0] * v[2], u[1] * v[0]);
      normal = plus - minus;
      bound = plus.cwiseAbs() + minus.cwiseAbs();
    }
  }

  /// D! times the volume that the facet spans with `point`: positive on the side of its cell.
  double side(const Vector& point) const { return normal.head<D>().dot((point - origin).head<D>()); }
  /// Bounds the error of `side`, and what moving the point by `rounding` could add.
  double error(const Vector& point) const {
    return 2 * D * kEpsilon * bound.head<D>().dot((point - origin).head<D>().cwiseAbs());
  }
  double margin(const Vector& point, const Vector& rounding) const {
    return error(point) + bound.dot(rounding);
  }
  /// For all points within `reach` of `middle` on each axis. Beyond it, each is clear of its own margin.
  double marginAround(const Vector& middle, const Vector& reach, const Vector& rounding) const {
    return 2 * margin(middle, rounding + 4 * D * kEpsilon * reach);
  }

  Vector origin, normal;
  Vector bound;  ///< the normal's components as they would be with no cancellation
};

/// Whether `point` is strictly on the far side of a facet from its cell.
template <int D>
bool beyond(const FacetPoints<D>& facet, const Vector& point) {
  const FacetPlane<D> plane(facet);
  const double side = plane.side(point);
  return std::abs(side) > plane.error(point) ? side < 0 : exactOrientation(facet, point) < 0;
}

/// The side of the line from `a` to `b` that a point is on, seen along z: 1 for the left, and -1 for the
/// right. A point on the line is taken to lie a trifle farther along x, and by less still along y.
inline int sideOfLine(const Vector& a, const Vector& b, const Vector& point) {
  const FacetPlane<2> line({&a, &b});
  const double side = line.side(point);
  const double sign =
      std::abs(side) > line.error(point) ? side : exactOrientation(FacetPoints<2>{&a, &b}, point);
  return (sign != 0 ? sign > 0 : a[1] != b[1] ? b[1] < a[1] : b[0] > a[0]) ? 1 : -1;
}

/// Whether a cell belongs to the cavity of a query: whether the query's power is negative.
template <int D, bool Weighted>
bool inConflict(const Mesh<D>& mesh, const Cell<D>& cell, const Vector& point, double weight) {
  const Vector& corner = mesh.position(cell.vertex[0]);
  double power = Weighted ? mesh.sites->weight(cell.vertex[0]) - weight : 0;
  double size = std::abs(power), reach = 0, across = 0;
  for (int axis = 0; axis < D; ++axis) {
    const double offset = point[axis] - corner[axis];
    power += offset * (offset - 2 * cell.centre[axis]);
    reach += std::abs(offset);
    across += std::abs(cell.centre[axis]);
  }
  size += reach * (reach + 2 * across);
  return std::abs(power) > 8 * kEpsilon * size ? power < 0 : exactConflict(mesh, cell, point, weight);
}

/// A cell's `centre`, from exact determinants.
template <int D>
std::array<double, D> exactCentre(const Sites& sites, const Corners<D>& corners);

/// A facet's unit normal, towards its cell; right even for a needle.
template <int D>
Vector accurateNormal(const FacetPoints<D>& facet) {
  if constexpr (D == 2) {
    return FacetPlane<2>(facet).normal.normalized();
  } else {
    return accurateCross(*facet[0], *facet[1], *facet[0], *facet[2]).normalized();
  }
}

/// Whether D + 1 points fit between two lines or planes that only `rounding` keeps apart.
bool isFlat(const std::array<Vector, 3>& corners, const Vector& rounding);
bool isFlat(const std::array<Vector, 4>& corners, const Vector& rounding);

}  // namespace natural_neighbor
