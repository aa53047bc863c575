// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/ConvexHull.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_graham_andrew.h>

namespace natural_neighbor {

std::vector<Vector> convexHullOf(const std::vector<Vector>& points) {
  using Flat = CGAL::Epick::Point_2;
  std::vector<Flat> flat(points.size()), found;
  std::transform(points.begin(), points.end(), flat.begin(),
                 [](const Vector& point) { return Flat(point[0], point[1]); });
  CGAL::ch_graham_andrew(flat.begin(), flat.end(), std::back_inserter(found));
  std::vector<Vector> corners(found.size());
  std::transform(found.begin(), found.end(), corners.begin(),
                 [](const Flat& corner) { return Vector(corner.x(), corner.y(), 0); });
  return corners;
}

}  // namespace natural_neighbor
