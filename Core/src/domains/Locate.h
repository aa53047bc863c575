// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Predicates.h"

namespace natural_neighbor {

struct WalkEnd {
  Index cell = kNone;
  int exit = -1;  ///< for a point outside the convex hull, a facet of `cell` that it is beyond

  bool outside() const { return exit >= 0; }
};

/// Walks from `start` to the cell that holds `point`. With exact decisions such a walk cannot circle
/// in a Delaunay or regular triangulation (Edelsbrunner 1990).
template <int D>
WalkEnd locate(const Mesh<D>& mesh, Index start, const Vector& point) {
  Index index = start;
  int entry = -1;
  for (;;) {
    const Cell<D>& cell = mesh.cells[index];
    int facet = 0;
    while (facet <= D && (facet == entry || !beyond<D>(mesh.facetPoints(cell, facet), point))) {
      ++facet;
    }
    if (facet > D) {
      return {index, -1};
    }
    if (cell.link[facet].isOutside()) {
      return {index, facet};
    }
    index = cell.link[facet].cell();
    entry = cell.link[facet].facet();
  }
}

}  // namespace natural_neighbor
