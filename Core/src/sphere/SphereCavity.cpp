// SPDX-License-Identifier: GPL-3.0-or-later
// What a query takes from a neighbor is a spherical polygon, whose corners are the centres of the cavity's
// triangles and of the new ones. Its area is a sum over its edges.
#include "sphere/SphereCavity.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

/// A direction's stereographic image, with the query at the origin.
Vector2 flatten(const Vector& direction) {
  return direction.head<2>() / (direction.norm() + direction[2]);
}

/// The signed area of the spherical triangle between the query and two flattened points.
double areaTo(const Vector2& u, const Vector2& v) {
  const double sine = cross(u, v), cosine = 1 + u.dot(v);
  if (std::abs(sine) < 1e-3 * cosine) {
    const double tangent = sine / cosine, square = tangent * tangent;
    return 2 * tangent * (1 - square * (1.0 / 3 - square / 5));
  }
  return 2 * std::atan2(sine, cosine);
}

double arcBetween(const Vector2& u, const Vector2& v) {
  const double chord = (u - v).norm() / std::sqrt((1 + u.squaredNorm()) * (1 + v.squaredNorm()));
  return 2 * std::asin(std::min(1.0, chord));
}

}  // namespace

std::size_t SphereCavity::add(Index site, const Vector& lifted, Coordinates& result) {
  result.terms.emplace_back(site, 0);
  corners_.push_back({lifted, Vector2::Zero(), 0});
  return corners_.size() - 1;
}

void SphereCavity::start(const Tangent& query, Index cell, Coordinates& result) {
  result.terms.clear();
  corners_.clear();
  for (const Index site : mesh_.cells[cell].vertex) {
    add(site, query.lift(mesh_.position(site)), result);
  }
}

void SphereCavity::barycentric(const Tangent& query, Index cell, Coordinates& result) {
  start(query, cell, result);
  for (int i = 0; i < 3; ++i) {
    result.terms[i].weight = corners_[(i + 1) % 3].lifted.cross(corners_[(i + 2) % 3].lifted)[2];
  }
  result.normalize();
  result.measure = kNaN;
}

bool SphereCavity::addUp(const Tangent& query, Index cell, Coordinates& result) {
  start(query, cell, result);
  const auto& links = mesh_.cells[cell].link;
  const Vector2 centre = flatten(centreOf(0, 1, corners_[2].lifted));
  bool pulled = false;
  sides_ = {{0, 1, links[2], centre}, {1, 2, links[0], centre}, {2, 0, links[1], centre}};
  while (!sides_.empty() && corners_.size() <= mesh_.sites->size()) {
    const Side side = sides_.back();
    sides_.pop_back();
    Vector2 beyond = Vector2::Zero();
    if (!grow(query, side, beyond, result)) {
      Vector newCentre = corners_[side.from].lifted.cross(corners_[side.to].lifted);
      if (isWall_ && side.link.isBorder() &&
          isWall_(result.terms[side.from].site, result.terms[side.to].site)) {
        if (!(newCentre[2] > 0)) {
          return false;
        }
        pullToWall(side, newCentre, result);
        pulled = true;
      }
      newCentre[2] = std::max(newCentre[2], 0.0);  // on the hull it is a quarter turn away
      corners_[side.from].newCentre = beyond = flatten(newCentre);
      corners_[side.from].next = side.to;
    }
    const double area = sibson_ ? areaTo(beyond, side.centre) : 0;
    result.terms[side.from].weight += area;
    result.terms[side.to].weight -= area;
  }
  for (const Corner& corner : corners_) {
    const Corner& next = corners_[corner.next];
    result.terms[corner.next].weight += sibson_
                                            ? areaTo(corner.newCentre, next.newCentre)
                                            : arcBetween(corner.newCentre, next.newCentre) /
                                                  std::asin(std::min(1.0, std::sqrt(-next.lifted[2] / 2)));
  }
  const double total = result.normalize();
  result.measure = sibson_ && !pulled ? total : kNaN;
  return sides_.empty() && total > 0 && total < kInfinity;
}

/// Takes in the triangle across a side if its circle holds the query, and gives its centre.
bool SphereCavity::grow(const Tangent& query, const Side& side, Vector2& centre, Coordinates& result) {
  if (side.link.isBorder()) {
    return false;
  }
  const Cell<2>& cell = mesh_.cells[side.link.cell()];
  const int facet = side.link.facet();
  const Vector lifted = query.lift(mesh_.position(cell.vertex[facet]));
  const Vector direction = centreOf(side.to, side.from, lifted);
  const Vector& nearer =
      corners_[corners_[side.from].lifted[2] > corners_[side.to].lifted[2] ? side.from : side.to].lifted;
  if (!(direction.dot(nearer) < 0)) {
    return false;
  }
  centre = flatten(direction);
  const std::size_t apex = add(cell.vertex[facet], lifted, result);
  sides_.push_back({side.from, apex, cell.link[(facet + 1) % 3], centre});
  sides_.push_back({apex, side.to, cell.link[(facet + 2) % 3], centre});
  return true;
}

/// In a plane, the cell of a query that nears a wall grows without end, and so the wall's ends take all. Here
/// it stops a quarter turn away. So they get what tan(r) has more than r, where r is the angle from the wall
/// to a centre. That is 0 as the wall joins the cavity, stays negligible, and has no bound at the wall.
void SphereCavity::pullToWall(const Side& side, const Vector& newCentre, Coordinates& result) const {
  const Vector &from = corners_[side.from].lifted, &to = corners_[side.to].lifted;
  const Vector middle = Vector::UnitZ() + (from + to) / 2, outwards = (to - from).cross(middle).normalized();
  const Vector oldCentre(2 * side.centre[0], 2 * side.centre[1], 1 - side.centre.squaredNorm());
  const auto excessOf = [&](const Vector& centre, double towardsMiddle) {
    const double tangent = centre.dot(outwards) * middle.norm() / towardsMiddle;
    return tangent - std::atan(tangent);
  };
  const double excess = excessOf(newCentre, newCentre[2]) - excessOf(oldCentre, oldCentre.dot(middle));
  const double length = (to - from).norm(), toStart = from.head<2>().norm(), toEnd = to.head<2>().norm();
  const double pull =
      std::max(0.0, excess) * (sibson_ ? length / (4 * (toStart + toEnd)) : 2 / (toStart * toEnd));
  result.terms[side.from].weight += pull * toEnd;
  result.terms[side.to].weight += pull * toStart;
}

}  // namespace natural_neighbor
