// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>

#include "support/ConvexPolygon.h"
#include "surface/Surface.h"

namespace natural_neighbor {

/// What `TangentCell` finds, for the usual query: from a short list of the sites around, which serves many
/// queries in a row. It declines whatever is near the border or a sample, or that the list cannot certify.
class QuickCell {
public:
  QuickCell(const Surface& surface, double farDistance)
      : surface_(surface), farDistance_(farDistance), nearest_(surface) {}

  void restart() { radius_ = nextRadius_ = 0; }

  /// `normal` is of unit length.
  bool solve(const Vector& query, const Vector& normal, bool sibson, Coordinates& result);

private:
  static constexpr int kCapacity = 256, kMostNeighbors = 24;
  using Numbers = std::array<double, kCapacity>;

  bool gather(const Vector& query);
  bool attempt(const Vector& query, const Vector& normal, bool sibson, Coordinates& result);
  bool project(const Vector& query, const Vector& normal);
  bool wrap();
  bool divide(int from, int to, const Vector2& start);
  bool certain(const Vector2& corner, int owner) const;
  Vector2 at(int neighbor) const { return {x_[ring_[neighbor]], y_[ring_[neighbor]]}; }
  double levelOf(int neighbor) const { return level_[ring_[neighbor]]; }

  const Surface& surface_;
  double farDistance_;
  NearestSites nearest_;

  // All sites within `radius_` of `centre_`.
  Vector centre_ = Vector::Zero();
  double radius_ = 0, nextRadius_ = 0;
  int listed_ = 0;
  std::array<Index, kCapacity> listedSite_;
  std::array<Numbers, 3> listedOffset_;

  // Those within `reach_` of the query, as `TangentCell` projects them.
  double reach_ = 0;
  int count_ = 0;
  std::array<Index, kCapacity> site_;
  Numbers x_, y_, level_;

  // The cell's neighbors, counter-clockwise, with the corner after each and twice the area taken from it.
  int neighbors_ = 0;
  std::array<int, kMostNeighbors> ring_;
  std::array<Vector2, kMostNeighbors> corner_;
  std::array<double, kMostNeighbors> weight_;
};

}  // namespace natural_neighbor
