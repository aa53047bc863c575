// SPDX-License-Identifier: GPL-3.0-or-later
// Boissonnat and Floetotto, "A coordinate system associated with points scattered on a surface" (2004).
#pragma once

#include <optional>
#include <vector>

#include "support/ConvexPolygon.h"
#include "support/IndexMap.h"
#include "surface/Surface.h"

namespace natural_neighbor {

/// A query's 3D Voronoi cell, cut by its tangent plane. Every result is certified: no site is left
/// out that could change it.
class TangentCell {
public:
  TangentCell(const Surface& surface, const Vector& rounding);

  /// Finds the sites near `query`, other than `excluded`. The other members need this first.
  const NearestSites& moveTo(const Vector& query, Excluded excluded);

  /// Builds the cell in the plane across `normal`, which is of unit length, and fills in Sibson's or
  /// Laplace's coordinates. On the border of an open surface they are linear, and beyond it there are none.
  void solve(const Vector& normal, CoordinateKind kind, Coordinates& result);

  /// A site that is nearer than this never counts as across the body.
  double farDistance() const { return farDistance_; }

  /// Appends the sites that share an edge with the cell, or with its near part if it is unbounded.
  void listNeighbors(const Vector& normal, std::vector<Index>& list);

private:
  /// A site as the plane sees it, with the origin at the query: x . position - level is greatest
  /// for the site nearest to x. The query itself is all zero.
  struct Projected {
    Index site = kNone;
    Vector2 position = Vector2::Zero();
    double level = 0;  ///< half its squared distance
  };
  /// A side on which the sites so far leave the cell open, between two of its neighbors.
  struct Gap {
    Projected from, to;
  };
  struct Ball {
    Vector centre;
    double squaredRadius;
  };

  void setPlane(const Vector& normal);
  Projected project(Index site) const;
  Vector inSpace(const Vector2& point) const { return query_ + point[0] * first_ + point[1] * second_; }
  bool acrossTheBody(const Projected& site) const;

  void cutByNearest(ConvexPolygon& polygon, const Projected& owner) const;
  void cutByOthers(ConvexPolygon& polygon, const Projected& owner);
  void findGaps();
  bool leadsAway(const Gap& gap) const;
  double firstHalfWidth() const { return 4 * std::sqrt(2 * projected_.back().level); }
  bool close();
  void solveOnBorder(Coordinates& result) const;
  void divide(Coordinates& result);

  const Surface& surface_;
  double rounding_;
  double farDistance_;
  NearestSites nearest_;
  Excluded excluded_;
  Vector query_, first_, second_;
  std::vector<Projected> projected_;
  ConvexPolygon cell_, piece_;
  std::vector<Gap> gaps_;
  std::vector<Ball> balls_;
  IndexMap owners_;
};

}  // namespace natural_neighbor
