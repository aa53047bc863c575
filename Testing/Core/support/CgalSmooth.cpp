// SPDX-License-Identifier: GPL-3.0-or-later
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Interpolation_gradient_fitting_traits_2.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/interpolation_functions.h>
#include <CGAL/sibson_gradient_fitting.h>

#include "Oracles.h"

namespace natural_neighbor::testing {
namespace {

using Doubles = CGAL::Epick;

/// CGAL's interpolants are written for any dimension, but it has traits only for the plane.
struct SpaceTraits {
  using FT = double;
  using Point_d = Doubles::Point_3;
  using Weighted_point_d = Doubles::Weighted_point_3;
  using Vector_d = Doubles::Vector_3;
  using Construct_point_d = Doubles::Construct_point_3;
  using Construct_vector_d = Doubles::Construct_vector_3;
  using Construct_scaled_vector_d = Doubles::Construct_scaled_vector_3;
  using Compute_squared_distance_d = Doubles::Compute_squared_distance_3;
  Construct_point_d construct_point_d_object() const { return {}; }
  Construct_vector_d construct_vector_d_object() const { return {}; }
  Construct_scaled_vector_d construct_scaled_vector_d_object() const { return {}; }
  Compute_squared_distance_d compute_squared_distance_d_object() const { return {}; }
};

}  // namespace

double cgalSmooth(Method method, const Points& samples, const Values& values, const Points& gradients,
                  const Weights& coordinates, const Point& query) {
  std::vector<std::pair<Doubles::Point_3, double>> terms;
  std::map<Doubles::Point_3, double> valueAt;
  std::map<Doubles::Point_3, Doubles::Vector_3> gradientAt;
  for (const auto& [sample, weight] : coordinates) {
    const Doubles::Point_3 point(samples[sample][0], samples[sample][1], samples[sample][2]);
    terms.emplace_back(point, weight);
    valueAt[point] = values[sample];
    gradientAt[point] = {gradients[sample][0], gradients[sample][1], gradients[sample][2]};
  }
  const Doubles::Point_3 at(query[0], query[1], query[2]);
  const CGAL::Data_access value(valueAt);
  const CGAL::Data_access gradient(gradientAt);
  const auto first = terms.begin(), last = terms.end();
  const SpaceTraits traits;
  switch (method) {
    case Method::SibsonC1:
      return CGAL::sibson_c1_interpolation(first, last, 1.0, at, value, gradient, traits).first;
    case Method::SibsonC1Square:
      return CGAL::sibson_c1_interpolation_square(first, last, 1.0, at, value, gradient, traits).first;
    case Method::FarinC1:
      return CGAL::farin_c1_interpolation(first, last, 1.0, at, value, gradient, traits).first;
    default:
      return CGAL::quadratic_interpolation(first, last, 1.0, at, value, gradient, traits).first;
  }
}

std::map<std::size_t, Point> cgalGradients(const Points& samples, const Values& values,
                                           const Values& weights) {
  CGAL::Regular_triangulation_2<Doubles> triangulation;
  std::map<Doubles::Weighted_point_2, double> valueAt;
  std::map<Doubles::Point_2, std::size_t> rows;
  for (std::size_t row = 0; row < samples.size(); ++row) {
    const Doubles::Weighted_point_2 point({samples[row][0], samples[row][1]}, weights[row]);
    triangulation.insert(point);
    valueAt[point] = values[row];
    rows[point.point()] = row;
  }
  std::vector<std::pair<Doubles::Weighted_point_2, Doubles::Vector_2>> fitted;
  CGAL::sibson_gradient_fitting_rn_2(triangulation, std::back_inserter(fitted), CGAL::Data_access(valueAt),
                                     CGAL::Interpolation_gradient_fitting_traits_2<Doubles>());
  std::map<std::size_t, Point> gradients;
  for (const auto& [point, gradient] : fitted) {
    gradients[rows.at(point.point())] = {gradient.x(), gradient.y(), 0};
  }
  return gradients;
}

}  // namespace natural_neighbor::testing
