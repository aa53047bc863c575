// SPDX-License-Identifier: GPL-3.0-or-later
// The outline of the triangles or tetrahedra that have no long edge.
#pragma once

#include <algorithm>
#include <cmath>

#include "domains/Mesh.h"
#include "placement/Survey.h"

namespace natural_neighbor {

/// The diameter that an empty circle or sphere among `count` uniform samples seldom reaches. Their median
/// edge is 1.08 times their spacing in a plane, and 1.28 times in a volume.
template <int D>
double gapFromMedian(double edge, Index count) {
  const double logarithm = std::log(std::max<Index>(count, 2)),
               held = logarithm + (D - 1) * std::log(logarithm) + 2 * D + 1;
  return edge * 2 * (D == 2 ? std::sqrt(held / 3.14) / 1.08 : std::cbrt(held / 4.19) / 1.28);
}

template <int D>
double usualGap(const Mesh<D>& mesh, Index count) {
  std::vector<double> lengths;
  for (std::size_t cell = 0; cell < mesh.cells.size(); cell += mesh.cells.size() / 20000 + 1) {
    const Corners<D>& corners = mesh.cells[cell].vertex;
    for (int i = 1; i <= D; ++i) {
      for (int j = 0; j < i; ++j) {
        lengths.push_back((mesh.position(corners[i]) - mesh.position(corners[j])).norm());
      }
    }
  }
  return gapFromMedian<D>(quantile(lengths, 0.5), count);
}

/// The edges or triangles around some cells.
template <int D>
std::vector<std::array<Vector, D>> outlineOfCells(const Mesh<D>& mesh, const std::vector<bool>& kept) {
  std::vector<std::array<Vector, D>> outline;
  for (Index index = 0; index < mesh.cells.size(); ++index) {
    for (int facet = 0; facet <= D && kept[index]; ++facet) {
      if (const Link link = mesh.cells[index].link[facet]; link.isBorder() || !kept[link.cell()]) {
        const FacetPoints<D> points = mesh.facetPoints(mesh.cells[index], facet);
        std::transform(points.begin(), points.end(), outline.emplace_back().begin(),
                       [](const Vector* point) { return *point; });
      }
    }
  }
  return outline;
}

/// Its edges or triangles. A site whose cells are all too long keeps the shortest.
template <int D>
std::vector<std::array<Vector, D>> concaveOutline(const Mesh<D>& mesh, double length) {
  constexpr double kTie = 1e-9;  // a lattice whose diagonal is the length keeps it, however it is rounded
  std::vector<bool> kept(mesh.cells.size());
  std::vector<std::pair<double, Index>> shortest(mesh.sites->size(), {kInfinity, kNone});
  for (Index index = 0; index < mesh.cells.size(); ++index) {
    const Corners<D>& corners = mesh.cells[index].vertex;
    double longest = mesh.peeled[index] ? kInfinity : 0;
    for (int i = 1; i <= D; ++i) {
      for (int j = 0; j < i; ++j) {
        longest = std::max(longest, (mesh.position(corners[i]) - mesh.position(corners[j])).norm());
      }
    }
    kept[index] = longest <= length * (1 + kTie);
    std::for_each(corners.begin(), corners.end(), [&](Index site) {
      shortest[site] = std::min(shortest[site], {longest, index});
    });
  }
  for (const auto& [longest, index] : shortest) {
    if (longest < kInfinity) {
      kept[index] = true;
    }
  }
  return outlineOfCells(mesh, kept);
}

}  // namespace natural_neighbor
