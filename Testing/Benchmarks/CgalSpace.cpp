// SPDX-License-Identifier: GPL-3.0-or-later
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>
#include <CGAL/natural_neighbor_coordinates_3.h>
#include <CGAL/surface_neighbor_coordinates_3.h>

#include <algorithm>
#include <cmath>

#include "Peer.h"

namespace natural_neighbor::bench {
namespace {

using Kernel = CGAL::Epick;
using Structure =
    CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_with_info_3<std::size_t, Kernel>,
                                         CGAL::Delaunay_triangulation_cell_base_3<Kernel>>;
using Delaunay = CGAL::Delaunay_triangulation_3<Kernel, Structure>;
using Indexed = std::pair<Kernel::Point_3, std::size_t>;

std::vector<Indexed> indexed(const std::vector<Point>& points) {
  std::vector<Indexed> result;
  result.reserve(points.size());
  for (const Point& point : points) {
    result.emplace_back(Kernel::Point_3(point[0], point[1], point[2]), result.size());
  }
  return result;
}

double inVolume(const Delaunay& triangulation, const Problem& problem, const Indexed& query,
                Delaunay::Cell_handle hint) {
  static std::vector<std::pair<Delaunay::Vertex_handle, double>> terms;
  terms.clear();
  double total = 0, sum = 0;
  const bool found = CGAL::sibson_natural_neighbor_coordinates_3(triangulation, query.first,
                                                                 std::back_inserter(terms), total, hint)
                         .third;
  for (const auto& [vertex, volume] : terms) {
    sum += volume * problem.values[vertex->info()];
  }
  return found ? sum / total : NAN;
}

/// CGAL names surface neighbors by their points alone, so the value is a sample's x: no look-up is timed.
double onSurface(const Delaunay& triangulation, const Problem& problem, const Indexed& query,
                 Delaunay::Cell_handle hint) {
  static std::vector<std::pair<Kernel::Point_3, double>> terms;
  terms.clear();
  const Point& normal = problem.normals[query.second];
  const auto found = CGAL::surface_neighbor_coordinates_3(triangulation, query.first,
                                                          Kernel::Vector_3(normal[0], normal[1], normal[2]),
                                                          std::back_inserter(terms), hint);
  double sum = 0;
  for (const auto& [point, area] : terms) {
    sum += area * point.x();
  }
  return found.third ? sum / found.second : NAN;
}

}  // namespace

PeerResult cgalSpace(const Problem& problem) {
  const auto sort = [](std::vector<Indexed>& queries) {
    using Traits = CGAL::Spatial_sort_traits_adapter_3<Kernel, CGAL::First_of_pair_property_map<Indexed>>;
    CGAL::hilbert_sort(queries.begin(), queries.end(), Traits());
  };
  Delaunay::Cell_handle hint;
  return timePeer<Delaunay>(problem, indexed, sort, [&](const Delaunay& triangulation, const Indexed& query) {
    hint = triangulation.inexact_locate(query.first, hint);
    return (problem.normals.empty() ? inVolume : onSurface)(triangulation, problem, query, hint);
  });
}

}  // namespace natural_neighbor::bench
