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
  /// Calls `visit(other)` for each node that an edge joins to this one, counter-clockwise.
  template <class Visit>
  void forEachNeighbor(Index node, const Visit& visit) const {
    if (const Index start = mesh.cellAt[node]; start != kNone) {
      const Corners<2>& first = mesh.cells[start].vertex;
      const auto own = static_cast<int>(std::find(first.begin(), first.end(), node) - first.begin());
      turnFrom(start, own, [&](Index index, int corner) {
        const Cell<2>& cell = mesh.cells[index];
        visit(cell.vertex[kFacetVertices<2>[corner][0]]);
        if (cell.link[kFacetVertices<2>[corner][0]].isBorder()) {
          visit(cell.vertex[kFacetVertices<2>[corner][1]]);
        }
      });
    }
  }
  /// Sets the cells that are inside to Valid or Empty, by whether `hasValue(node)`.
  void markEmpty(const std::function<bool(Index)>& hasValue);
  /// A point that `counts` in each empty region that has one and is thicker than `least`.
  std::vector<Vector> emptyPlaces(double least, const std::function<bool(const Vector&)>& counts) const;
  Vector middleOf(Index cell) const;
  /// The angle that the cells at a node on a border fill.
  double angleAt(Index node) const;

  const Ground ground;
  Sites nodes;
  Mesh<2> mesh;                ///< for a node on a border, `cellAt` is where its fan starts
  std::vector<Index> pointOf;  ///< by node. The sites are the first points
  std::vector<State> stateOf;  ///< by cell

private:
  /// Calls `visit(cell, corner)` counter-clockwise around a corner, up to a border or all the way round.
  template <class Visit>
  void turnFrom(Index start, int corner, const Visit& visit) const {
    for (Index cell = start;;) {
      visit(cell, corner);
      const Link link = mesh.cells[cell].link[kFacetVertices<2>[corner][0]];
      if (link.isBorder() || link.cell() == start) {
        return;
      }
      cell = link.cell();
      corner = kFacetVertices<2>[link.facet()][0];
    }
  }

  void splitNodes(const Runner& runner);
  void findRegions(const Walls& walls, const Runner& runner);
  double heightOf(Index cell) const;

  LargeArray<Index> component_;  // by cell
  std::vector<Index> widest_;    // by component
};

}  // namespace natural_neighbor
