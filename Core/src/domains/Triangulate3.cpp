// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's triangulations in a volume.
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_3.h>
#include <CGAL/Triangulation_cell_base_with_info_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include <string>

#include "domains/CgalBridge.h"
#include "domains/QuickKernel.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;

template <class VertexBase, class CellBase>
using Structure = CGAL::Triangulation_data_structure_3<
    CGAL::Triangulation_vertex_base_with_info_3<Index, Kernel, VertexBase>,
    CGAL::Triangulation_cell_base_with_info_3<Index, Kernel, CellBase>>;
using Delaunay =
    CGAL::Delaunay_triangulation_3<QuickKernel, Structure<CGAL::Triangulation_vertex_base_3<Kernel>,
                                                          CGAL::Delaunay_triangulation_cell_base_3<Kernel>>>;
using Regular = CGAL::Regular_triangulation_3<
    Kernel, Structure<CGAL::Regular_triangulation_vertex_base_3<Kernel>,
                      CGAL::Regular_triangulation_cell_base_3<Kernel, CGAL::Triangulation_cell_base_3<Kernel>,
                                                              CGAL::Discard_hidden_points>>>;

/// Samples usually make 7 tetrahedra each, but n of them on two skew lines make n^2 / 4 in all.
/// The limit follows the samples inserted so far, so that many such samples fail as early as few.
void checkSize(std::size_t cells, std::size_t inserted) {
  if (cells > 4'000'000 + 50 * inserted) {
    throw Error(ErrorCode::TooLarge,
                "The triangulation passes the limit of 4 million tetrahedra plus 50 for each sample. Samples "
                "that lie densely along a few skew lines or curves do this. Set MergeTolerance to thin them "
                "out, or add samples between them.");
  }
}

template <class Triangulation, class PointOf>
LargeArray<Cell<3>> build(const Sites& sites, const Runner& runner, const PointOf& pointOf) {
  Triangulation triangulation;
  typename Triangulation::Vertex_handle last;
  std::size_t inserted = 0;
  insertSites<3>(sites, runner.part(0, 0.85), [&](Index site) {
    const auto vertex = triangulation.insert(pointOf(site), last);
    if (vertex != typename Triangulation::Vertex_handle()) {  // else it is hidden
      vertex->info() = site;
      last = vertex;
    }
    checkSize(triangulation.tds().cells().size(), ++inserted);
  });
  if (triangulation.dimension() < 3) {
    return {};
  }
  triangulation.infinite_vertex()->info() = kNone;
  std::vector<typename Triangulation::Cell_handle> handles;
  handles.reserve(triangulation.tds().cells().size());
  for (const auto cell : triangulation.all_cell_handles()) {
    handles.push_back(cell);
  }
  return flatten<3>(handles, sites.size(), runner.part(0.85, 1));
}

}  // namespace

template <>
LargeArray<Cell<3>> triangulate<3>(const Sites& sites, const Runner& runner) {
  const auto bare = [&](Index site) {
    const Vector& position = sites.positions[site];
    return Kernel::Point_3(position[0], position[1], position[2]);
  };
  const auto weighted = [&](Index site) { return Kernel::Weighted_point_3(bare(site), sites.weights[site]); };
  return sites.weighted() ? build<Regular>(sites, runner, weighted) : build<Delaunay>(sites, runner, bare);
}

}  // namespace natural_neighbor
