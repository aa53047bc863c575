// SPDX-License-Identifier: GPL-3.0-or-later
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/natural_neighbor_coordinates_2.h>
#include <CGAL/regular_neighbor_coordinates_2.h>

#include "Oracles.h"

namespace natural_neighbor::testing {
namespace {

using Exact = CGAL::Epeck;
using Point2 = Exact::Point_2;

Point2 exact(const Point& point) {
  return {point[0], point[1]};
}

std::map<Point2, std::size_t> rowsOf(const Points& samples) {
  std::map<Point2, std::size_t> rows;
  for (std::size_t row = 0; row < samples.size(); ++row) {
    rows.emplace(exact(samples[row]), row);
  }
  return rows;
}

}  // namespace

std::vector<Weights> cgalSibson2(const Points& samples, const Points& queries) {
  const auto rows = rowsOf(samples);
  std::vector<Point2> points;
  points.reserve(rows.size());
  for (const auto& entry : rows) {
    points.push_back(entry.first);
  }
  const CGAL::Delaunay_triangulation_2<Exact> triangulation(points.begin(), points.end());
  std::vector<Weights> all;
  for (const Point& query : queries) {
    std::vector<std::pair<Point2, Exact::FT>> terms;
    const auto result =
        CGAL::natural_neighbor_coordinates_2(triangulation, exact(query), std::back_inserter(terms));
    Weights& weights = all.emplace_back();
    for (std::size_t i = 0; result.third && i < terms.size(); ++i) {
      weights[rows.at(terms[i].first)] = CGAL::to_double((terms[i].second / result.second).exact());
    }
  }
  return all;
}

std::vector<Weights> cgalRegular2(const Points& samples, const Values& weights, const Points& queries,
                                  double queryWeight) {
  using Weighted = Exact::Weighted_point_2;
  const auto rows = rowsOf(samples);
  CGAL::Regular_triangulation_2<Exact> triangulation;
  for (const auto& [point, row] : rows) {
    triangulation.insert(Weighted(point, weights[row]));
  }
  std::vector<Weights> all;
  for (const Point& query : queries) {
    std::vector<std::pair<Weighted, Exact::FT>> terms;
    const auto result = CGAL::regular_neighbor_coordinates_2(
        triangulation, Weighted(exact(query), queryWeight), std::back_inserter(terms));
    Weights& found = all.emplace_back();
    for (std::size_t i = 0; result.third && i < terms.size(); ++i) {
      found[rows.at(terms[i].first.point())] = CGAL::to_double((terms[i].second / result.second).exact());
    }
  }
  return all;
}

}  // namespace natural_neighbor::testing
