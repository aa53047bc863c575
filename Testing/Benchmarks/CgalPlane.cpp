// SPDX-License-Identifier: GPL-3.0-or-later
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/natural_neighbor_coordinates_2.h>

#include <cmath>

#include "Peer.h"

namespace natural_neighbor::bench {

PeerResult cgalPlane(const Problem& problem) {
  using Kernel = CGAL::Epick;
  using Structure =
      CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<std::size_t, Kernel>>;
  using Delaunay = CGAL::Delaunay_triangulation_2<Kernel, Structure>;
  using Indexed = std::pair<Kernel::Point_2, std::size_t>;
  using Term = std::pair<Delaunay::Vertex_handle, double>;
  const auto indexed = [](const std::vector<Point>& points) {
    std::vector<Indexed> result;
    result.reserve(points.size());
    for (const Point& point : points) {
      result.emplace_back(Kernel::Point_2(point[0], point[1]), result.size());
    }
    return result;
  };
  const auto sort = [](std::vector<Indexed>& queries) {
    using Traits = CGAL::Spatial_sort_traits_adapter_2<Kernel, CGAL::First_of_pair_property_map<Indexed>>;
    CGAL::hilbert_sort(queries.begin(), queries.end(), Traits());
  };
  std::vector<Term> terms;
  Delaunay::Face_handle hint;
  return timePeer<Delaunay>(problem, indexed, sort, [&](const Delaunay& triangulation, const Indexed& query) {
    terms.clear();
    hint = triangulation.inexact_locate(query.first, hint);
    const auto found = CGAL::natural_neighbor_coordinates_2(
        triangulation, query.first, std::back_inserter(terms), CGAL::Identity<Term>(), hint);
    double sum = 0;
    for (const auto& [vertex, area] : terms) {
      sum += area * problem.values[vertex->info()];
    }
    return found.third ? sum / found.second : NAN;
  });
}

}  // namespace natural_neighbor::bench
