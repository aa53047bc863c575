// SPDX-License-Identifier: GPL-3.0-or-later
// The shapes of Voronoi cells between lines. On a sphere a cell is cut in its site's tangent plane, in which
// great circles are straight.
#include <algorithm>
#include <tuple>

#include "support/ConvexPolygon.h"
#include "walls/Walled.h"

namespace natural_neighbor {
namespace {

/// Beside a line, a cell is cut by the neighbors on its own side, and then by each wall that still runs
/// through it.
class WalledCutter final : public CellCutter {
public:
  WalledCutter(const Walled& domain, std::unique_ptr<CellCutter> plain, std::shared_ptr<const Segments> walls)
      : domain_(domain), plain_(std::move(plain)), walls_(std::move(walls)) {}

  void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>& faces) override {
    if (domain_.nodeValues.nodeOf(site) == kNone) {
      return;
    }
    if (domain_.clear[site] != 0) {
      plain_->cut(site, corners, faces);
      return;
    }
    const Vector& centre = domain_.sites().positions[site];
    const bool round = domain_.ground.round;
    const Tangent tangent(round ? centre : Vector::UnitZ());
    const auto seen = [&](const Vector& point) {
      return round ? tangent.lift(point) : Vector(point - centre);
    };
    const BoxTree::Box box =
        round ? BoxTree::around(Vector::Zero(), kFarthest) : domain_.tree().bounds().translated(-centre);
    polygon_.reset(box.min().head<2>(), box.max().head<2>());
    for (const Index other : domain_.nodeValues.neighbors(site)) {
      const Vector edge = seen(domain_.sites().positions[other]);
      polygon_.cut(edge.head<2>(), round ? -edge[2] : edge.squaredNorm() / 2, 0);
    }
    double reach = 0;
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      reach = std::max(reach, corner.position.norm());
    }
    for (const Index wall : wallsInTurn(centre, reach)) {
      const Vector first = seen((*walls_)[wall][0]), last = seen((*walls_)[wall][1]);
      const Vector2 from = inPlane(first, last), to = inPlane(last, first);
      const Vector2 right = Vector2(to[1] - from[1], from[0] - to[0]).normalized();
      if (right.dot(from) > -domain_.tolerance && runsThrough(from, to)) {
        polygon_.cut(right, right.dot(from), 0);
      }
    }
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      corners.push_back(round ? tangent.toDirection(corner.position.homogeneous())
                              : Vector(centre + Vector(corner.position[0], corner.position[1], 0)));
    }
  }

private:
  static constexpr double kFarthest = 1e3;  // in a tangent plane: all but a quarter turn

  /// An end of a wall, as it is seen from the site. One beyond the horizon is moved towards the `other`.
  static Vector2 inPlane(Vector end, const Vector& other) {
    constexpr double kHorizon = 1 / kFarthest - 1;
    if (end[2] < kHorizon) {
      end += (kHorizon - end[2]) / (other[2] - end[2]) * (other - end);
    }
    return end.head<2>() / (1 + end[2]);
  }

  /// The closest first. Of two that are closest at a shared end, the first is the one whose line passes
  /// farther off, or else the longer, so that the order of the samples does not decide.
  std::vector<Index> wallsInTurn(const Vector& centre, double reach) const {
    std::vector<Index> near = walls_->within(centre, reach);
    const auto turnOf = [&](Index wall) {
      const auto& [from, to] = (*walls_)[wall];
      const double length = (to - from).norm(), aside = (to - from).cross(centre - from).norm() / length;
      return std::tuple(walls_->footOn(wall, centre).offset.squaredNorm(), -aside, -length, wall);
    };
    std::sort(near.begin(), near.end(), [&](Index a, Index b) { return turnOf(a) < turnOf(b); });
    return near;
  }

  bool runsThrough(const Vector2& from, const Vector2& to) const {
    double first = 0, last = 1;
    for (std::size_t i = 0; i < polygon_.corners().size(); ++i) {
      const Vector2 &start = polygon_.corners()[i].position, side = polygon_.after(i).position - start;
      const double a = cross(side, from - start), b = cross(side, to - start);
      if (a < 0 && b < 0) {
        return false;
      }
      first = a < 0 ? std::max(first, a / (a - b)) : first;
      last = b < 0 ? std::min(last, a / (a - b)) : last;
    }
    return last - first > 1e-9;
  }

  const Walled& domain_;
  std::unique_ptr<CellCutter> plain_;
  std::shared_ptr<const Segments> walls_;
  ConvexPolygon polygon_;
};

}  // namespace

CutterMaker Walled::cellCutters() const {
  return [this, newPlain = plain.cellCutters(),
          walls = std::make_shared<const Segments>(segmentsOf(edgesOfValid(true)))] {
    return std::make_unique<WalledCutter>(*this, newPlain(), walls);
  };
}

}  // namespace natural_neighbor
