// SPDX-License-Identifier: GPL-3.0-or-later
// The domain of directions. Sites and queries are unit vectors.
#pragma once

#include <optional>

#include "domains/Geometry.h"
#include "domains/Mesh.h"

namespace natural_neighbor {

/// Directions as seen from one of them, the pole. A site at offset d is the vector L = (x, y, -|d|^2 / 2),
/// with x and y along the tangent plane. That is d itself, but its last part does not suffer from the
/// rounding of unit vectors, which would swamp it where samples are dense.
///
/// L_a x L_b points to the centre of the circle through the pole, a and b, and its z tells on which side
/// of the arc from a to b the pole lies. The sum of these over a triangle's edges points to its own centre.
struct Tangent {
  /// The axes are those of Duff and others (2017).
  explicit Tangent(const Vector& direction) : pole(direction) {
    const double sign = std::copysign(1.0, pole[2]), a = -1 / (sign + pole[2]), b = pole[0] * pole[1] * a;
    first = {1 + sign * pole[0] * pole[0] * a, sign * b, -sign * pole[0]};
    second = {b, sign + pole[1] * pole[1] * a, -pole[1]};
  }

  Vector lift(const Vector& site) const {
    const Vector offset = site - pole;
    return {first.dot(offset), second.dot(offset), -offset.squaredNorm() / 2};
  }
  Vector toDirection(const Vector& seen) const {
    return (seen[0] * first + seen[1] * second + seen[2] * pole).normalized();
  }

  Vector pole, first, second;
};

/// The circle through a triangle's corners.
struct Cap {
  Vector centre;
  double radius;  ///< as a chord
};

Cap capOf(const Mesh<2>& mesh, const Cell<2>& cell);

/// The Delaunay triangles of the whole sphere, those beyond the hull too. Their `centre` is not set.
LargeArray<Cell<2>> triangulateSphere(const Sites& sites, const Runner& runner);

struct SphereLocation {
  Index cell = kNone;
  bool outside = false;  ///< beyond an edge of the hull that `cell` has
};

struct PointOnArc {
  Index cell;
  Vector position;
};

/// The spherical Delaunay triangulation. Triangles whose circle holds a hemisphere or more lie outside
/// the samples' hull, and are marked as peeled. The cells' `centre` is not used.
class Sphere final : public Geometry {
public:
  Sphere(Sites sites, const Rounding& rounding, const Runner& runner);

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override;
  std::vector<Index> simplices() const override { return mesh_.simplices(); }
  CutterMaker cellCutters() const override;

  const Mesh<2>& mesh() const { return mesh_; }
  const Cap& cap(Index cell) const { return caps_[cell]; }
  /// Whether the cells on both sides of an edge have one circle.
  bool isTiedEdge(Index cell, int facet) const;
  /// False if the samples lie on one great circle.
  bool hasArea() const { return anyCell_ != kNone; }

  /// Walks from `start`, or from near the query if that is kNone.
  SphereLocation locate(const Tangent& query, Index start) const;
  /// The point of the hull's boundary that is closest to `query`, if there is one within `reach`.
  std::optional<PointOnArc> closestOnHull(const Vector& query, double reach) const;
  /// The inward normals of the hull's edges that may come within `reach` of a point.
  std::vector<Vector> hullNear(const Vector& point, double reach) const;

private:
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;
  void peel();
  void findHull();

  struct HullArc {
    Index cell, from, to;
    Vector normal;
  };

  Mesh<2> mesh_;
  LargeArray<Cap> caps_;
  Index anyCell_ = kNone;
  std::vector<HullArc> hullEdges_;
  BoxTree hullTree_;
};

}  // namespace natural_neighbor
