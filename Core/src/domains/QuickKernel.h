// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's kernel, with two more filters in front of the predicates of a Delaunay triangulation. On a turned
// lattice or a circle most decisions are closer than doubles can tell, and CGAL then takes exact numbers.
// Double-doubles settle nearly all of them.
#pragma once

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_structural_filtering_traits.h>

#include "domains/Sign.h"
#include "domains/Wide.h"

namespace natural_neighbor {

struct QuickKernel : CGAL::Epick {
  static std::array<double, 2> plain(const Point_2& point) { return {point.x(), point.y()}; }
  static std::array<double, 3> plain(const Point_3& point) { return {point.x(), point.y(), point.z()}; }

  /// Whether they are corners of one box along the axes, and so exactly on its sphere, as on any grid.
  template <std::size_t D, std::size_t Count>
  static bool shareABox(const std::array<std::array<double, D>, Count>& points) {
    bool share = true;
    for (std::size_t axis = 0; axis < D; ++axis) {
      double least = points[0][axis], most = least;
      for (const std::array<double, D>& point : points) {
        least = std::min(least, point[axis]);
        most = std::max(most, point[axis]);
      }
      for (const std::array<double, D>& point : points) {
        share &= std::min(point[axis] - least, most - point[axis]) == 0;
      }
    }
    return share;
  }

  template <class Exact, class... Points>
  [[gnu::noinline]] static CGAL::Sign closeSign(Exact exact, const Points&... points) {
    const std::array all{plain(points)...};
    if (all.size() == all[0].size() + 2 && shareABox(all)) {
      return CGAL::ZERO;
    }
    const int found = wideSign(all);
    return found != 0 ? static_cast<CGAL::Sign>(found) : exact();
  }

  template <class Exact, class... Points>
  NN_INLINE static CGAL::Sign sign(Exact exact, const Points&... points) {
    const int found = quickSign(std::array{plain(points)...});
    return found != 0 ? static_cast<CGAL::Sign>(found) : closeSign(exact, points...);
  }

  struct Orientation_2 {
    using result_type = CGAL::Orientation;
    result_type operator()(const Point_2& p, const Point_2& q, const Point_2& r) const {
      return sign([&] { return CGAL::orientation(p, q, r); }, q, r, p);
    }
  };
  struct Side_of_oriented_circle_2 {
    using result_type = CGAL::Oriented_side;
    result_type operator()(const Point_2& p, const Point_2& q, const Point_2& r, const Point_2& test) const {
      return sign([&] { return CGAL::side_of_oriented_circle(p, q, r, test); }, p, q, r, test);
    }
  };
  struct Orientation_3 {
    using result_type = CGAL::Orientation;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r, const Point_3& s) const {
      return sign([&] { return CGAL::orientation(p, q, r, s); }, q, r, s, p);
    }
  };
  struct Side_of_oriented_sphere_3 {
    using result_type = CGAL::Oriented_side;
    result_type operator()(const Point_3& p, const Point_3& q, const Point_3& r, const Point_3& s,
                           const Point_3& test) const {
      return sign([&] { return CGAL::side_of_oriented_sphere(p, q, r, s, test); }, q, p, r, s, test);
    }
  };

  Orientation_2 orientation_2_object() const { return {}; }
  Side_of_oriented_circle_2 side_of_oriented_circle_2_object() const { return {}; }
  Orientation_3 orientation_3_object() const { return {}; }
  Side_of_oriented_sphere_3 side_of_oriented_sphere_3_object() const { return {}; }
};

}  // namespace natural_neighbor

/// As with CGAL's own kernel, point location walks in plain doubles first.
template <>
struct CGAL::Triangulation_structural_filtering_traits<natural_neighbor::QuickKernel> {
  using Use_structural_filtering_tag = Tag_true;
};
