// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Predicates.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;

Kernel::Point_2 point2(const Vector& point) {
  return {point[0], point[1]};
}
Kernel::Point_3 point3(const Vector& point) {
  return {point[0], point[1], point[2]};
}

/// Whether the extent of `across` along `normal` is within rounding.
bool thinAlong(const Vector& normal, const Vector& across, const Vector& rounding) {
  return std::abs(normal.dot(across)) <= normal.cwiseAbs().dot(rounding);
}

}  // namespace

int exactOrientation(const FacetPoints<2>& facet, const Vector& point) {
  return CGAL::orientation(point2(*facet[0]), point2(*facet[1]), point2(point));
}

int exactOrientation(const FacetPoints<3>& facet, const Vector& point) {
  return CGAL::orientation(point3(*facet[0]), point3(*facet[1]), point3(*facet[2]), point3(point));
}

bool exactConflict(const std::array<WeightedPoint, 3>& corners, const WeightedPoint& point) {
  const auto of = [](const WeightedPoint& p) {
    return Kernel::Weighted_point_2(point2(p.position), p.weight);
  };
  return Kernel::Power_side_of_oriented_power_circle_2()(of(corners[0]), of(corners[1]), of(corners[2]),
                                                         of(point)) == CGAL::ON_POSITIVE_SIDE;
}

bool exactConflict(const std::array<WeightedPoint, 4>& corners, const WeightedPoint& point) {
  const auto of = [](const WeightedPoint& p) {
    return Kernel::Weighted_point_3(point3(p.position), p.weight);
  };
  return Kernel::Power_side_of_oriented_power_sphere_3()(of(corners[0]), of(corners[1]), of(corners[2]),
                                                         of(corners[3]), of(point)) == CGAL::ON_POSITIVE_SIDE;
}

template <int D>
std::array<double, D> exactCentre(const Sites& sites, const Corners<D>& corners) {
  // Sums and products of doubles need no fractions, and so none of their common divisors.
  using Exact = CGAL::internal::Exact_ring_selector<double>::Type;
  std::array<std::array<Exact, D + 1>, D> rows;  // each edge, and twice the centre's part along it
  for (int i = 0; i < D; ++i) {
    rows[i][D] = Exact(sites.weight(corners[0])) - Exact(sites.weight(corners[i + 1]));
    for (int axis = 0; axis < D; ++axis) {
      rows[i][axis] = Exact(sites.positions[corners[i + 1]][axis]) - Exact(sites.positions[corners[0]][axis]);
      rows[i][D] += rows[i][axis] * rows[i][axis];
    }
  }
  // Cramer's rule. The determinants share the minors of the first two rows.
  const auto minorOf = [&](int i, int j) -> Exact {
    return rows[0][i] * rows[1][j] - rows[0][j] * rows[1][i];
  };
  if constexpr (D == 2) {
    const double twice = 2 * CGAL::to_double(minorOf(0, 1));
    return {CGAL::to_double(minorOf(2, 1)) / twice, CGAL::to_double(minorOf(0, 2)) / twice};
  } else {
    const Exact xy = minorOf(0, 1), xz = minorOf(0, 2), yz = minorOf(1, 2), xw = minorOf(0, 3),
                yw = minorOf(1, 3), zw = minorOf(2, 3);
    const auto& [x, y, z, w] = rows[2];
    const double twice = 2 * CGAL::to_double(Exact(x * yz - y * xz + z * xy));
    return {CGAL::to_double(Exact(y * zw - z * yw + w * yz)) / twice,
            CGAL::to_double(Exact(z * xw - x * zw - w * xz)) / twice,
            CGAL::to_double(Exact(x * yw - y * xw + w * xy)) / twice};
  }
}

template std::array<double, 2> exactCentre<2>(const Sites&, const Corners<2>&);
template std::array<double, 3> exactCentre<3>(const Sites&, const Corners<3>&);

bool isFlat(const std::array<Vector, 3>& corners, const Vector& rounding) {
  for (int i = 0; i < 3; ++i) {
    const Vector edge = corners[(i + 1) % 3] - corners[i];
    if (thinAlong({-edge[1], edge[0], 0}, corners[(i + 2) % 3] - corners[i], rounding)) {
      return true;
    }
  }
  return false;
}

bool isFlat(const std::array<Vector, 4>& corners, const Vector& rounding) {
  // A tetrahedron is thinnest across a face, or between two opposite edges.
  for (int i = 0; i < 4; ++i) {
    const Vector &a = corners[i], &b = corners[(i + 1) % 4], &c = corners[(i + 2) % 4],
                 &d = corners[(i + 3) % 4];
    if (thinAlong(accurateCross(a, b, a, c), d - a, rounding)) {
      return true;
    }
  }
  for (int i = 1; i < 4; ++i) {
    const Vector &a = corners[0], &b = corners[i], &c = corners[i % 3 + 1], &d = corners[(i + 1) % 3 + 1];
    if (thinAlong(accurateCross(a, b, c, d), c - a, rounding)) {
      return true;
    }
  }
  return false;
}

}  // namespace natural_neighbor
