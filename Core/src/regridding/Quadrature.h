// SPDX-License-Identifier: GPL-3.0-or-later
// Where a brick is evaluated, and with which weights. A Sibson basis function's integral is not its Voronoi
// cell's measure, so there is no shorter way to a mean.
#pragma once

#include "regridding/Landmarks.h"

namespace natural_neighbor {

struct Node {
  Point point;
  double weight;
  Point normal;  ///< of a sheet; else zero
};

class Quadrature {
public:
  /// Now and then it will `tell` how many nodes it has added since it last did.
  Quadrature(const Landmarks& landmarks, std::vector<Node>& nodes, std::function<void(std::size_t)> tell)
      : landmarks_(landmarks), nodes_(nodes), tell_(std::move(tell)) {}

  /// Divides a brick until each part holds about one landmark, and appends nodes that are exact for linear
  /// fields. One that `isCut` by the edge of the valid region gets at least one in each half, quarter or
  /// eighth.
  void add(const Brick& brick, bool isCut, int depth = 0);

private:
  /// A box in a flat domain. Its parts are all alike, and the ellipsoid of each holds those of its own parts.
  /// So its landmarks are looked up once, and handed down.
  struct Box {
    unsigned axes;
    bool isCut;
    Eigen::Matrix3d edges, edgesInBall;  ///< in the world, and as `listAround` gives them
    Node whole;
  };

  Node nodeAt(const Brick& brick, const Vector& offset, double share) const;
  bool isTooLong(const Brick& brick, const BrickShape& shape, int depth) const;
  void addCentroid(const Brick& brick);
  /// For a part whose `side` is a share of the box's, and whose landmarks are those in `near_` from `first`
  /// on.
  void addParts(const Box& box, const Vector& centre, double side, int depth, std::size_t first);

  const Landmarks& landmarks_;
  std::vector<Node>& nodes_;
  std::function<void(std::size_t)> tell_;
  std::size_t told_ = 0;
  std::vector<Vector> near_;
};

}  // namespace natural_neighbor
