// SPDX-License-Identifier: GPL-3.0-or-later
// The circles of triangles, in a plane or on a sphere.
#pragma once

#include <algorithm>

#include "region/Ground.h"
#include "sphere/Sphere.h"

namespace natural_neighbor {

inline Cap circleOf(Ground ground, const Mesh<2>& mesh, const Cell<2>& cell) {
  return ground.round ? capOf(mesh, cell)
                      : Cap{mesh.position(cell.vertex[0]) + cell.centreOffset(), cell.centreOffset().norm()};
}

/// Whether the cells on both sides of an edge have one circle. Rounding has then chosen it, as a lattice's
/// diagonal.
inline bool isTiedEdge(Ground ground, const Mesh<2>& mesh, const Cell<2>& cell, int facet, double rounding) {
  constexpr double kLeastNoise = 1e-9, kMostNoise = 1e-3;  // of the edge's length
  const Link link = cell.link[facet];
  if (link.isBorder()) {
    return false;
  }
  const FacetPoints<2> ends = mesh.facetPoints(cell, facet);
  const double length = (*ends[1] - *ends[0]).norm();
  const Vector way =
      circleOf(ground, mesh, cell).centre - circleOf(ground, mesh, mesh.cells[link.cell()]).centre;
  return way.norm() <= std::clamp(8 * rounding, kLeastNoise * length, kMostNoise * length);
}

}  // namespace natural_neighbor
