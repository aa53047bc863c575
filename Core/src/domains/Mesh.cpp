// SPDX-License-Identifier: GPL-3.0-or-later
// Completes a triangulation with its centres, and peels the slivers off its rim.
#include "domains/Mesh.h"

#include <algorithm>

#include "domains/Predicates.h"
#include "domains/Simplex.h"

namespace natural_neighbor {
namespace {

template <int D>
void computeCentre(const Sites& sites, Cell<D>& cell) {
  beyondDouble([&](auto zero) {
    using T = decltype(zero);
    const auto centre = scalar::centreOf(scalar::simplexOf<T, D>(sites, cell.vertex));
    double size = 0;
    for (int axis = 0; axis < D; ++axis) {
      cell.centre[axis] = toDouble(centre.offset[axis]);
      size += std::abs(cell.centre[axis]);
    }
    return accurate<T>(centre.error, kEpsilon * size);
  });
}

/// Samples along a straight hull edge or on a flat face are off it by rounding, so the triangulation
/// lines it with slivers that join far corners. Without those, such samples are on the hull.
///
/// A sliver is peeled if it is flat to within rounding, its sphere is huge and bulges outwards, and
/// nothing covers it from that side. Slivers with an ordinary sphere do no harm, and removing them
/// could crack the mesh open.
template <int D>
class Peeler {
public:
  Peeler(Mesh<D>& mesh, const Vector& rounding) : mesh_(mesh), rounding_(rounding) {}

  void run() {
    std::vector<Index> exposed;
    cellsLeft_.resize(mesh_.sites->size());
    for (Index index = 0; index < mesh_.cells.size(); ++index) {
      const Cell<D>& cell = mesh_.cells[index];
      if (std::any_of(cell.link.begin(), cell.link.end(), [](Link link) { return link.isRim(); })) {
        exposed.push_back(index);
      }
      for (const Index site : cell.vertex) {
        ++cellsLeft_[site];
      }
    }
    while (!exposed.empty()) {
      const Index index = exposed.back();
      exposed.pop_back();
      if (mesh_.peeled[index] || !peelable(mesh_.cells[index])) {
        continue;
      }
      mesh_.peeled[index] = true;
      for (const Index site : mesh_.cells[index].vertex) {
        --cellsLeft_[site];
      }
      for (const Link link : mesh_.cells[index].link) {
        if (!link.isRim()) {
          mesh_.cells[link.cell()].link[link.facet()].markRim();
          exposed.push_back(link.cell());
        }
      }
    }
  }

private:
  bool peelable(const Cell<D>& cell) const {
    if (std::any_of(cell.vertex.begin(), cell.vertex.end(),
                    [&](Index site) { return cellsLeft_[site] == 1; })) {
      return false;
    }
    std::array<Vector, D + 1> corners;
    double longest = 0;
    for (int i = 0; i <= D; ++i) {
      corners[i] = mesh_.position(cell.vertex[i]);
      for (int j = 0; j < i; ++j) {
        longest = std::max(longest, (corners[i] - corners[j]).norm());
      }
    }
    const Vector centre = cell.centreOffset();
    if (centre.norm() < 8 * longest || !isFlat(corners, rounding_.cwiseMin(1e-3 * longest))) {
      return false;
    }
    for (int facet = 0; facet <= D; ++facet) {
      const FacetPoints<D> points = mesh_.facetPoints(cell, facet);
      if (!cell.link[facet].isRim() &&
          accurateNormal<D>(points).dot(centre - (*points[0] - corners[0])) < -1e-9 * centre.norm()) {
        return false;
      }
    }
    return true;
  }

  Mesh<D>& mesh_;
  const Vector& rounding_;
  std::vector<Index> cellsLeft_;  // at each site
};

}  // namespace

template <int D>
Mesh<D> makeMesh(const Sites& sites, const Vector& rounding, const Runner& runner) {
  Mesh<D> mesh;
  mesh.sites = &sites;
  mesh.cells = triangulate<D>(sites, runner.part(0, 0.9));
  runner.part(0.9, 1).forEach(mesh.cells.size(),
                              [&](std::size_t index) { computeCentre(sites, mesh.cells[index]); });
  mesh.peeled.resize(mesh.cells.size());
  Peeler<D>(mesh, rounding).run();
  mesh.cellAt.assign(sites.size(), kNone);
  for (Index index = 0; index < mesh.cells.size(); ++index) {
    const bool peeled = mesh.peeled[index];
    for (const Index site : mesh.cells[index].vertex) {
      if (!peeled || mesh.cellAt[site] == kNone) {
        mesh.cellAt[site] = index;
      }
    }
  }
  return mesh;
}

template Mesh<2> makeMesh<2>(const Sites&, const Vector&, const Runner&);
template Mesh<3> makeMesh<3>(const Sites&, const Vector&, const Runner&);

}  // namespace natural_neighbor
