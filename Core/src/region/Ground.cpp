// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/Ground.h"

#include "domains/Predicates.h"

namespace natural_neighbor {

int exactSideOfArc(const Vector& a, const Vector& b, const Vector& point) {
  const Vector edge = b - a, offset = point - a, centre = Vector::Zero();
  const double side = a.cross(edge).dot(offset);
  if (std::abs(side) > 8 * kEpsilon * edge.lpNorm<1>() * offset.lpNorm<1>()) {
    return side > 0 ? 1 : -1;
  }
  return point == a || point == b ? 0 : exactOrientation(FacetPoints<3>{&centre, &a, &b}, point);
}

int sideOfArc(const Vector& a, const Vector& b, const Vector& point) {
  int side = exactSideOfArc(a, b, point);
  for (int axis = 2; side == 0 && axis >= 0; --axis) {
    side = exactSideOfArc(a, b, Vector::Unit(axis));
  }
  return side < 0 ? -1 : 1;
}

double Ground::spacingIn(const BoxTree::Box& box, std::size_t count) const {
  const Vector sides = box.sizes();
  const double area = sides[0] * sides[1] + (round ? sides[2] * (sides[0] + sides[1]) : 0);
  return std::sqrt(area / static_cast<double>(count));
}

int Ground::crossing(const Vector& from, const Vector& to, const Segment& segment) const {
  const auto sideOf = [&](const Vector& a, const Vector& b, const Vector& point) {
    return round ? sideOfArc(a, b, point) : sideOfLine(a, b, point);
  };
  const int before = sideOf(segment[0], segment[1], from);
  if (before == sideOf(segment[0], segment[1], to)) {
    return 0;
  }
  // Two great circles cross twice. Only where the arcs do are the two turns alike.
  const int last = sideOf(from, to, segment[1]);
  return last != sideOf(from, to, segment[0]) && (!round || last == before) ? -before : 0;
}

Vector Ground::meetingOf(const Segment& first, const Segment& second) const {
  const Vector way = first[1] - first[0], along = second[1] - second[0], up = upAt(second[0]);
  return settle(first[0] + along.cross(second[0] - first[0]).dot(up) / along.cross(way).dot(up) * way);
}

}  // namespace natural_neighbor
