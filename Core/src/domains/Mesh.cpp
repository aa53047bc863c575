// SPDX-License-Identifier: GPL-3.0-or-later
// Peels the slivers off a triangulation's hull, and finds a cell at each site.
#include "domains/Mesh.h"

#include <algorithm>

#include "domains/Predicates.h"

namespace natural_neighbor {
namespace {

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
    std::vector<Index>& hullCells = mesh_.hullCells;
    std::vector<Index> exposed = hullCells;
    while (!exposed.empty()) {
      const Index index = exposed.back();
      exposed.pop_back();
      if (mesh_.peeled[index] || !peelable(mesh_.cells[index]) || isLastAtACorner(mesh_.cells[index])) {
        continue;
      }
      mesh_.peeled[index] = true;
      for (std::size_t i = 0; i <= D && !cellsLeft_.empty(); ++i) {
        --cellsLeft_[mesh_.cells[index].vertex[i]];
      }
      for (const Link link : mesh_.cells[index].link) {
        if (!link.isBorder()) {
          mesh_.cells[link.cell()].link[link.facet()].markBorder();
          exposed.push_back(link.cell());
          hullCells.push_back(link.cell());
        }
      }
    }
    hullCells.erase(
        std::remove_if(hullCells.begin(), hullCells.end(), [&](Index cell) { return mesh_.peeled[cell]; }),
        hullCells.end());
    sortDistinct(hullCells);
  }

private:
  /// Cells are counted only once that is in question.
  bool isLastAtACorner(const Cell<D>& cell) {
    if (std::count_if(cell.link.begin(), cell.link.end(), [](Link link) { return link.isBorder(); }) < D) {
      return false;
    }
    if (cellsLeft_.empty()) {
      cellsLeft_.resize(mesh_.sites->size());
      for (Index index = 0; index < mesh_.cells.size(); ++index) {
        for (const Index site : mesh_.cells[index].vertex) {
          cellsLeft_[site] += mesh_.peeled[index] ? 0 : 1;
        }
      }
    }
    return std::any_of(cell.vertex.begin(), cell.vertex.end(),
                       [&](Index site) { return cellsLeft_[site] == 1; });
  }

  bool peelable(const Cell<D>& cell) const {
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
      if (!cell.link[facet].isBorder() &&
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

constexpr std::size_t kCellsInTask = 1 << 15;

/// A task writes for the sites that its cells start from, and leaves the few others for the end.
template <int D>
void findCellsAtSites(Mesh<D>& mesh, const Runner& runner) {
  const std::size_t count = mesh.cells.size();
  mesh.cellAt.resize(mesh.sites->size());
  if (count == 0) {
    std::fill(mesh.cellAt.begin(), mesh.cellAt.end(), kNone);
  }
  const auto others =
      runner.collect<std::pair<Index, Index>>(count, kCellsInTask, [&](Index begin, Index end, auto& left) {
        const Index first = begin == 0 ? 0 : mesh.cells[begin].vertex[0],
                    last = end == count ? mesh.sites->size() : mesh.cells[end].vertex[0];
        std::fill(mesh.cellAt.begin() + first, mesh.cellAt.begin() + last, kNone);
        const Cell<D>* cells = mesh.cells.data();
        Index* cellAt = mesh.cellAt.data();
        for (Index cell = begin; cell < end; ++cell) {
          if (mesh.peeled[cell]) {
            continue;
          }
          NN_UNROLL
          for (const Index site : cells[cell].vertex) {
            if (site < last) {
              cellAt[site] = cell;
            } else {
              left.push_back({site, cell});
            }
          }
        }
      });
  for (const auto& [site, cell] : others) {
    mesh.cellAt[site] = cell;
  }
}

}  // namespace

template <int D>
Mesh<D> makeMesh(const Sites& sites, LargeArray<Cell<D>> cells, const Vector& rounding,
                 const Runner& runner) {
  Mesh<D> mesh;
  mesh.sites = &sites;
  mesh.cells = std::move(cells);
  mesh.peeled.resize(mesh.cells.size());
  mesh.hullCells = runner.part(0, 0.5).collect<Index>(
      mesh.cells.size(), kCellsInTask, [&](Index begin, Index end, auto& hullCells) {
        for (Index cell = begin; cell < end; ++cell) {
          const auto& links = mesh.cells[cell].link;
          if (std::any_of(links.begin(), links.end(), [](Link link) { return link.isBorder(); })) {
            hullCells.push_back(cell);
          }
        }
      });
  Peeler<D>(mesh, rounding).run();
  findCellsAtSites(mesh, runner.part(0.5, 1));
  return mesh;
}

template Mesh<2> makeMesh<2>(const Sites&, LargeArray<Cell<2>>, const Vector&, const Runner&);
template Mesh<3> makeMesh<3>(const Sites&, LargeArray<Cell<3>>, const Vector&, const Runner&);

}  // namespace natural_neighbor
