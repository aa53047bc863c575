// SPDX-License-Identifier: GPL-3.0-or-later
// One query at a time on a sphere. What it takes from a neighbor is a spherical polygon, whose corners are
// the centres of the cavity's triangles and of the new ones. Its area is a sum over its edges.
#include <algorithm>

#include "sphere/Sphere.h"
#include "support/ConvexPolygon.h"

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

class SphereSolver final : public Solver {
public:
  SphereSolver(const Sphere& sphere, QueryRules rules)
      : sphere_(sphere), mesh_(sphere.mesh()), rules_(std::move(rules)) {}

  void restart() override { lastCell_ = lastSite_ = kNone; }

  void solve(const Vector& query, const Vector&, Coordinates& result) override {
    result.clear();
    if (!sphere_.hasArea()) {
      return;
    }
    const Tangent tangent(query);
    const SphereLocation location = sphere_.locate(tangent, lastCell_);
    lastCell_ = location.cell;
    if (!location.outside) {
      solveIn(tangent, location.cell, result);
      return;
    }
    const bool projects =
        rules_.extrapolation != Extrapolation::None && rules_.extrapolation != Extrapolation::Nearest;
    if (const auto foot = sphere_.closestOnHull(query, projects ? 3 : rules_.rounding.norm())) {
      solveIn(Tangent(foot->position), foot->cell, result);
      result.beyond = query - foot->position;
      result.measure = kNaN;
    } else if (rules_.extrapolation == Extrapolation::Nearest) {
      takeNearest(query, result);
    }
  }

private:
  struct Corner {
    Vector lifted;
    Vector2 newCentre;  ///< of the new triangle on the cavity's edge that starts here
    std::size_t next;   ///< where that edge ends
  };
  /// An edge of the cavity so far, and the centre of the triangle within it.
  struct Edge {
    std::size_t from, to;
    Link link;
    Vector2 centre;
  };

  void takeNearest(const Vector& query, Coordinates& result) {
    lastSite_ = sphere_.nearest(query, lastSite_);
    result.terms.assign(1, {lastSite_, 1});
  }

  std::size_t add(Index site, const Vector& lifted, Coordinates& result) {
    result.terms.emplace_back(site, 0);
    corners_.push_back({lifted, Vector2::Zero(), 0});
    return corners_.size() - 1;
  }

  void solveIn(const Tangent& query, Index start, Coordinates& result) {
    const Cell<2>& cell = mesh_.cells[start];
    corners_.clear();
    for (const Index site : cell.vertex) {
      if (withinRounding(mesh_.position(site) - query.pole, sphere_.rounding().arithmetic)) {
        result.terms.assign(1, {site, 1});
        return;
      }
      add(site, query.lift(mesh_.position(site)), result);
    }
    if (rules_.kind == CoordinateKind::Barycentric) {
      for (int i = 0; i < 3; ++i) {
        result.terms[i].weight = corners_[(i + 1) % 3].lifted.cross(corners_[(i + 2) % 3].lifted)[2];
      }
      result.normalize();
    } else if (rules_.kind == CoordinateKind::Nearest || !addUp(query, cell, result)) {
      takeNearest(query.pole, result);
    }
  }

  Vector centreOf(std::size_t a, std::size_t b, const Vector& third) const {
    return (corners_[b].lifted - corners_[a].lifted).cross(third - corners_[a].lifted);
  }

  /// False if the query is too close to a sample to tell its cavity.
  bool addUp(const Tangent& query, const Cell<2>& first, Coordinates& result) {
    const bool sibson = rules_.kind == CoordinateKind::Sibson;
    const Vector2 centre = flatten(centreOf(0, 1, corners_[2].lifted));
    edges_ = {{0, 1, first.link[2], centre}, {1, 2, first.link[0], centre}, {2, 0, first.link[1], centre}};
    while (!edges_.empty() && corners_.size() <= sphere_.sites().size()) {
      const Edge edge = edges_.back();
      edges_.pop_back();
      Vector2 beyond = Vector2::Zero();
      if (!grow(query, edge, beyond, result)) {
        Vector newCentre = corners_[edge.from].lifted.cross(corners_[edge.to].lifted);
        newCentre[2] = std::max(newCentre[2], 0.0);  // on the hull it is a quarter turn away
        corners_[edge.from].newCentre = beyond = flatten(newCentre);
        corners_[edge.from].next = edge.to;
      }
      const double area = sibson ? areaTo(beyond, edge.centre) : 0;
      result.terms[edge.from].weight += area;
      result.terms[edge.to].weight -= area;
    }
    for (const Corner& corner : corners_) {
      const Corner& next = corners_[corner.next];
      result.terms[corner.next].weight += sibson
                                              ? areaTo(corner.newCentre, next.newCentre)
                                              : arcBetween(corner.newCentre, next.newCentre) /
                                                    std::asin(std::min(1.0, std::sqrt(-next.lifted[2] / 2)));
    }
    const double total = result.normalize();
    result.measure = sibson ? total : kNaN;
    return edges_.empty() && total > 0;
  }

  /// Takes in the triangle across an edge if its circle holds the query, and gives its centre.
  bool grow(const Tangent& query, const Edge& edge, Vector2& centre, Coordinates& result) {
    if (edge.link.isBorder()) {
      return false;
    }
    const Cell<2>& cell = mesh_.cells[edge.link.cell()];
    const int facet = edge.link.facet();
    const Vector lifted = query.lift(mesh_.position(cell.vertex[facet]));
    const Vector direction = centreOf(edge.to, edge.from, lifted);
    const Vector& nearer =
        corners_[corners_[edge.from].lifted[2] > corners_[edge.to].lifted[2] ? edge.from : edge.to].lifted;
    if (!(direction.dot(nearer) < 0)) {
      return false;
    }
    centre = flatten(direction);
    const std::size_t apex = add(cell.vertex[facet], lifted, result);
    edges_.push_back({edge.from, apex, cell.link[(facet + 1) % 3], centre});
    edges_.push_back({apex, edge.to, cell.link[(facet + 2) % 3], centre});
    return true;
  }

  const Sphere& sphere_;
  const Mesh<2>& mesh_;
  QueryRules rules_;
  std::vector<Corner> corners_;  // beside the terms
  std::vector<Edge> edges_;
  Index lastCell_ = kNone, lastSite_ = kNone;
};

}  // namespace

std::unique_ptr<Solver> Sphere::newSolver(const QueryRules& rules) const {
  return std::make_unique<SphereSolver>(*this, rules);
}

}  // namespace natural_neighbor
