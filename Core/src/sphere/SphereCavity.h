// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>

#include "sphere/Sphere.h"
#include "support/ConvexPolygon.h"

namespace natural_neighbor {

/// One thread's means to find the coordinates of one query at a time, in a triangulation of the sphere.
class SphereCavity {
public:
  /// Tells of a border between two vertices whether it is a wall, on which those two alone have coordinates.
  using IsWall = std::function<bool(Index, Index)>;

  SphereCavity(const Mesh<2>& mesh, CoordinateKind kind, IsWall isWall = nullptr)
      : mesh_(mesh), sibson_(kind == CoordinateKind::Sibson), isWall_(std::move(isWall)) {}

  /// Both are for a query in `cell`.
  void barycentric(const Tangent& query, Index cell, Coordinates& result);
  /// Sibson's or Laplace's. False if the query is too close to a vertex or a wall to tell its cavity.
  bool addUp(const Tangent& query, Index cell, Coordinates& result);

private:
  struct Corner {
    Vector lifted;
    Vector2 newCentre;  ///< of the new triangle on the cavity's edge that starts here
    std::size_t next;   ///< where that edge ends
  };
  /// An edge of the cavity so far, and the centre of the triangle within it.
  struct Side {
    std::size_t from, to;
    Link link;
    Vector2 centre;
  };

  void start(const Tangent& query, Index cell, Coordinates& result);
  std::size_t add(Index site, const Vector& lifted, Coordinates& result);
  Vector centreOf(std::size_t a, std::size_t b, const Vector& third) const {
    return (corners_[b].lifted - corners_[a].lifted).cross(third - corners_[a].lifted);
  }
  bool grow(const Tangent& query, const Side& side, Vector2& centre, Coordinates& result);
  void pullToWall(const Side& side, const Vector& newCentre, Coordinates& result) const;

  const Mesh<2>& mesh_;
  bool sibson_;
  IsWall isWall_;
  std::vector<Corner> corners_;  // beside the terms
  std::vector<Side> sides_;
};

}  // namespace natural_neighbor
