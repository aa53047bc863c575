// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's kernel, with one more filter in front of the two predicates of a 3D Delaunay triangulation.
// On a turned lattice most decisions are closer than doubles can tell, and CGAL then takes exact numbers.
// Long doubles settle nearly all of them. The error bounds are Shewchuk's (1997), for the largest terms.
#pragma once

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_structural_filtering_traits.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "support/Inline.h"

namespace natural_neighbor {

struct QuickKernel : CGAL::Epick {
  /// The orientation of N = 3 points after `origin`, or of N = 4 lifted to the paraboloid. 0 if T cannot
  /// tell.
  template <class T, std::size_t N>
  NN_INLINE static int sign(const std::array<const Point_3*, N>& points, const Point_3& origin) {
    std::array<T, N> x, y, z;
    double mostX = 0, mostY = 0, mostZ = 0;
    NN_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      x[i] = T(points[i]->x()) - origin.x();
      y[i] = T(points[i]->y()) - origin.y();
      z[i] = T(points[i]->z()) - origin.z();
      mostX = std::max(mostX, std::abs(points[i]->x() - origin.x()));
      mostY = std::max(mostY, std::abs(points[i]->y() - origin.y()));
      mostZ = std::max(mostZ, std::abs(points[i]->z() - origin.z()));
    }
    const auto minor = [&](int i, int j) { return x[i] * y[j] - x[j] * y[i]; };
    const auto volume = [&](int i, int j, int k) {
      return z[i] * minor(j, k) - z[j] * minor(i, k) + z[k] * minor(i, j);
    };
    T determinant = volume(0, 1, 2);
    double bound = 8 * 6 * mostX * mostY * mostZ * static_cast<double>(std::numeric_limits<T>::epsilon() / 2);
    if constexpr (N == 4) {
      const auto lift = [&](int i) { return x[i] * x[i] + y[i] * y[i] + z[i] * z[i]; };
      determinant = (lift(3) * determinant - lift(2) * volume(0, 1, 3)) +
                    (lift(1) * volume(0, 2, 3) - lift(0) * volume(1, 2, 3));
      bound *= 9 * (mostX * mostX + mostY * mostY + mostZ * mostZ);
    }
    bound += 1e-290;  // against underflow
    return static_cast<int>(determinant > bound) - static_cast<int>(determinant < -bound);
  }

  template <std::size_t N>
  NN_INLINE static CGAL::Sign filteredSign(const std::array<const Point_3*, N>& points,
                                           const Point_3& origin) {
    int found = sign<double>(points, origin);
    if (found == 0 && std::numeric_limits<long double>::digits == 64) {
      found = sign<long double>(points, origin);
    }
    return static_cast<CGAL::Sign>(found);
  }

  struct Orientation_3 {
    using result_type = CGAL::Orientation;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r, const Point_3& s) const {
      const CGAL::Sign found = filteredSign<3>({&q, &r, &s}, p);
      return found != CGAL::ZERO ? found : CGAL::orientation(p, q, r, s);
    }
  };

  struct Side_of_oriented_sphere_3 {
    using result_type = CGAL::Oriented_side;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r, const Point_3& s,
                           const Point_3& test) const {
      const CGAL::Sign found = filteredSign<4>({&q, &p, &r, &s}, test);
      return found != CGAL::ZERO ? found : CGAL::side_of_oriented_sphere(p, q, r, s, test);
    }
  };

  Orientation_3 orientation_3_object() const { return {}; }
  Side_of_oriented_sphere_3 side_of_oriented_sphere_3_object() const { return {}; }
};

}  // namespace natural_neighbor

/// As with CGAL's own kernel, point location walks in plain doubles first.
template <>
struct CGAL::Triangulation_structural_filtering_traits<natural_neighbor::QuickKernel> {
  using Use_structural_filtering_tag = Tag_true;
};
