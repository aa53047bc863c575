// SPDX-License-Identifier: GPL-3.0-or-later
// The circles of triangles, in a plane or on a sphere.
#pragma once

#include "domains/Ties.h"
#include "region/Ground.h"
#include "sphere/Sphere.h"

namespace natural_neighbor {

inline Cap circleOf(Ground ground, const Mesh<2>& mesh, const Cell<2>& cell) {
  return ground.round ? capOf(mesh, cell)
                      : Cap{mesh.position(cell.vertex[0]) + cell.centreOffset(), cell.centreOffset().norm()};
}

/// Whether the cells on both sides of an edge have one circle.
inline bool isTiedEdge(Ground ground, const Mesh<2>& mesh, const Cell<2>& cell, int facet, double rounding) {
  const Link link = cell.link[facet];
  if (link.isBorder()) {
    return false;
  }
  const FacetPoints<2> ends = mesh.facetPoints(cell, facet);
  const double length = (*ends[1] - *ends[0]).norm();
  const Vector way =
      circleOf(ground, mesh, cell).centre - circleOf(ground, mesh, mesh.cells[link.cell()]).centre;
  return way.norm() <= TieBound(rounding).at(length);
}

}  // namespace natural_neighbor
