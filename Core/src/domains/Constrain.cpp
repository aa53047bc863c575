// SPDX-License-Identifier: GPL-3.0-or-later
#include "domains/Constrain.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include "domains/CgalBridge.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;
using Constrained = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<Label, Kernel>,
        CGAL::Constrained_triangulation_face_base_2<
            Kernel, CGAL::Triangulation_face_base_with_info_2<Label, Kernel>>>,
    CGAL::Exact_predicates_tag>;

std::vector<Constrained::Vertex_handle> insertAll(const std::vector<Vector>& points, const Runner& runner,
                                                  Constrained& triangulation) {
  using Numbered = std::pair<Kernel::Point_2, Index>;
  std::vector<Numbered> sorted(points.size());
  for (Index index = 0; index < points.size(); ++index) {
    sorted[index] = {{points[index][0], points[index][1]}, index};
  }
  CGAL::spatial_sort(
      sorted.begin(), sorted.end(),
      CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::First_of_pair_property_map<Numbered>>());
  std::vector<Constrained::Vertex_handle> vertices(points.size());
  Constrained::Face_handle near;
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    const auto vertex = vertices[sorted[at].second] = triangulation.insert(sorted[at].first, near);
    vertex->info().value = std::min(vertex->info().value, sorted[at].second);
    near = vertex->face();
    if (at % 4096 == 0) {
      runner.report(static_cast<double>(at) / static_cast<double>(sorted.size()));
    }
  }
  return vertices;
}

}  // namespace

std::vector<WalledTriangle> constrain(std::vector<Vector>& points, const std::vector<Edge>& walls,
                                      const Runner& runner) {
  Constrained triangulation;
  const auto vertices = insertAll(points, runner.part(0, 0.8), triangulation);
  for (std::size_t at = 0; at < walls.size(); ++at) {
    if (vertices[walls[at][0]] != vertices[walls[at][1]]) {
      triangulation.insert_constraint(vertices[walls[at][0]], vertices[walls[at][1]]);
    }
    if (at % 256 == 0) {
      runner.report(0.8 + 0.2 * static_cast<double>(at) / static_cast<double>(walls.size()));
    }
  }
  for (const auto vertex : triangulation.finite_vertex_handles()) {
    if (vertex->info().value == kNone) {
      vertex->info().value = static_cast<Index>(points.size());
      points.emplace_back(vertex->point().x(), vertex->point().y(), 0);
    }
  }
  Index count = 0;
  for (const auto face : triangulation.finite_face_handles()) {
    face->info().value = count++;
  }
  std::vector<WalledTriangle> triangles(count);
  for (const auto face : triangulation.finite_face_handles()) {
    WalledTriangle& triangle = triangles[face->info().value];
    for (int i = 0; i < 3; ++i) {
      triangle.corner[i] = face->vertex(i)->info().value;
      triangle.across[i] = face->neighbor(i)->info().value;
      triangle.wall[i] = face->is_constrained(i);
    }
  }
  return triangles;
}

}  // namespace natural_neighbor
