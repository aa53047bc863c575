// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's triangulations in the plane.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "domains/CgalBridge.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;

template <class VertexBase, class FaceBase>
using Structure = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel, VertexBase>,
    CGAL::Triangulation_face_base_with_info_2<Index, Kernel, FaceBase>>;
using Delaunay = CGAL::Delaunay_triangulation_2<
    Kernel, Structure<CGAL::Triangulation_vertex_base_2<Kernel>, CGAL::Triangulation_face_base_2<Kernel>>>;
using Regular =
    CGAL::Regular_triangulation_2<Kernel, Structure<CGAL::Regular_triangulation_vertex_base_2<Kernel>,
                                                    CGAL::Regular_triangulation_face_base_2<Kernel>>>;

template <class Triangulation, class PointOf>
LargeArray<Cell<2>> build(const Sites& sites, const Runner& runner, const PointOf& pointOf) {
  Triangulation triangulation;
  typename Triangulation::Face_handle hint;
  insertSites<2>(sites, runner.part(0, 0.85), [&](Index site) {
    const auto vertex = triangulation.insert(pointOf(site), hint);
    vertex->info() = site;
    hint = vertex->face();
  });
  if (triangulation.dimension() < 2) {
    return {};
  }
  triangulation.infinite_vertex()->info() = kNone;
  std::vector<typename Triangulation::Face_handle> handles;
  handles.reserve(triangulation.tds().faces().size());
  for (const auto face : triangulation.all_face_handles()) {
    handles.push_back(face);
  }
  return flatten<2>(handles, sites.size(), runner.part(0.85, 1));
}

}  // namespace

template <>
LargeArray<Cell<2>> triangulate<2>(const Sites& sites, const Runner& runner) {
  const auto bare = [&](Index site) {
    return Kernel::Point_2(sites.positions[site][0], sites.positions[site][1]);
  };
  const auto weighted = [&](Index site) { return Kernel::Weighted_point_2(bare(site), sites.weights[site]); };
  return sites.weighted() ? build<Regular>(sites, runner, weighted) : build<Delaunay>(sites, runner, bare);
}

}  // namespace natural_neighbor
