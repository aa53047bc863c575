// SPDX-License-Identifier: GPL-3.0-or-later
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/natural_neighbor_coordinates_3.h>
#include <CGAL/surface_neighbor_coordinates_3.h>

#include "Oracles.h"

namespace natural_neighbor::testing {
namespace {

template <class Point3>
std::map<Point3, std::size_t> rowsOf(const Points& samples, std::vector<Point3>& distinct) {
  std::map<Point3, std::size_t> rows;
  for (std::size_t row = 0; row < samples.size(); ++row) {
    if (const Point3 point(samples[row][0], samples[row][1], samples[row][2]);
        rows.emplace(point, row).second) {
      distinct.push_back(point);
    }
  }
  return rows;
}

}  // namespace

std::vector<Weights> cgalSibson3(const Points& samples, const Points& queries) {
  using Kernel = CGAL::Epeck;
  using Delaunay = CGAL::Delaunay_triangulation_3<Kernel>;
  std::vector<Kernel::Point_3> points;
  const auto rows = rowsOf(samples, points);
  const Delaunay triangulation(points.begin(), points.end());
  std::vector<Weights> all;
  for (const Point& query : queries) {
    std::vector<std::pair<Delaunay::Vertex_handle, Kernel::FT>> terms;
    Kernel::FT total;
    const bool found = CGAL::sibson_natural_neighbor_coordinates_3(
                           triangulation, {query[0], query[1], query[2]}, std::back_inserter(terms), total)
                           .third;
    // Each volume is exact. Their sum is taken in doubles, which spares huge denominators.
    Weights& weights = all.emplace_back();
    double sum = 0;
    for (std::size_t i = 0; found && i < terms.size(); ++i) {
      sum += weights[rows.at(terms[i].first->point())] =
          CGAL::to_double((terms[i].second / terms[0].second).exact());
    }
    for (auto& term : weights) {
      term.second /= sum;
    }
  }
  return all;
}

std::vector<SurfaceResult> cgalSurface(const Points& samples, const Points& queries, const Points& normals) {
  using Kernel = CGAL::Simple_cartesian<CGAL::Exact_rational>;
  std::vector<Kernel::Point_3> points;
  const auto rows = rowsOf(samples, points);
  std::vector<SurfaceResult> all(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const Kernel::Point_3 query(queries[i][0], queries[i][1], queries[i][2]);
    const Kernel::Vector_3 normal(normals[i][0], normals[i][1], normals[i][2]);
    std::vector<std::pair<Kernel::Point_3, Kernel::FT>> terms;
    const auto result = CGAL::surface_neighbor_coordinates_3(points.begin(), points.end(), query, normal,
                                                             std::back_inserter(terms), Kernel());
    for (std::size_t term = 0; result.third && term < terms.size(); ++term) {
      all[i].coordinates[rows.at(terms[term].first)] = CGAL::to_double(terms[term].second / result.second);
    }
    // CGAL 5.5's surface_neighbors_3 stops after the first neighbor. This is the triangulation it builds.
    using Traits = CGAL::Voronoi_intersection_2_traits_3<Kernel>;
    CGAL::Regular_triangulation_2<Traits> section{Traits(query, normal)};
    for (const Kernel::Point_3& point : points) {
      section.insert(Kernel::Weighted_point_3(point));
    }
    const auto first = section.incident_vertices(section.insert(Kernel::Weighted_point_3(query)));
    auto neighbor = first;
    do {
      all[i].neighbors.insert(rows.at(neighbor->point().point()));
    } while (++neighbor != first);
  }
  return all;
}

}  // namespace natural_neighbor::testing
