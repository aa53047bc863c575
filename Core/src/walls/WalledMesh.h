// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "walls/Walls.h"

namespace natural_neighbor {

/// The constrained triangulation of sites and walls. No cavity crosses a wall: its links are marked as the
/// outline. Its vertices are *nodes*, of which a point has one for each side that the walls through it make.
struct WalledMesh {
  enum class State : char { Outside, Valid, Empty };

  WalledMesh(const Geometry& samples, const Walls& walls, const Runner& runner);
  WalledMesh(const WalledMesh&) = delete;
  WalledMesh& operator=(const WalledMesh&) = delete;

  /// The cell that holds a point, or kNone; on a wall, always that on the same side. It walks from `near`,
  /// through walls too, and leaves that near the point.
  Index locate(const Vector& point, Index& near) const;
  /// The cells around a node.
  std::vector<Index> fan(Index node) const;
  /// Sets the cells that are inside to Valid or Empty, by whether `hasValue(node)`.
  void markEmpty(const std::function<bool(Index)>& hasValue);
  /// A point that `counts` in each empty region that has one and is thicker than `least`.
  std::vector<Vector> emptyPlaces(double least, const std::function<bool(const Vector&)>& counts) const;
  Vector middleOf(Index cell) const;

  Sites nodes;
  Mesh<2> mesh;
  std::vector<Index> pointOf;  ///< by node. The sites are the first points
  std::vector<State> stateOf;  ///< by cell

private:
  void splitNodes(const std::vector<WalledTriangle>& triangles);
  void findRegions(const Walls& walls, const Runner& runner);
  double heightOf(Index cell) const;

  std::vector<Index> component_;  // by cell
  std::vector<Index> widest_;     // by component
};

}  // namespace natural_neighbor
