// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Batch.h"
#include "domains/Mesh.h"
#include "domains/Simplex.h"

namespace natural_neighbor {

/// The coordinates of a query in the cell that holds it: the volumes that it spans with each facet.
template <int D>
Precision barycentricCoordinates(const Mesh<D>& mesh, const Cell<D>& cell, const Vector& query,
                                 Coordinates& result) {
  using namespace scalar;
  result.terms.resize(D + 1);
  const Precision precision = withEnoughPrecision([&](const auto& zero) {
    using T = std::decay_t<decltype(zero)>;
    double total = 0, error = 0;
    for (int facet = 0; facet <= D; ++facet) {
      const FacetPoints<D> points = mesh.facetPoints(cell, facet);
      std::array<std::array<T, D>, D> edge;
      double size = 1;
      for (int i = 0; i < D; ++i) {
        const Vector& end = i + 1 < D ? *points[(i + 1) % D] : query;
        for (int axis = 0; axis < D; ++axis) {
          edge[i][axis] = T(end[axis]) - T((*points[0])[axis]);
        }
        size *= norm1(edge[i]);
      }
      double volume = 0;
      if constexpr (D == 2) {
        volume = toDouble(cross(edge[0], edge[1]));
      } else {
        volume = toDouble(dot(cross(edge[0], edge[1]), edge[2]));
      }
      result.terms[facet] = {cell.vertex[facet], volume};
      total += volume;
      error += size;
    }
    return accurate<T>(error, 1e-12 * total);
  });
  result.normalize();
  return precision;
}

}  // namespace natural_neighbor
