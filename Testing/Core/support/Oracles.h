// SPDX-License-Identifier: GPL-3.0-or-later
// Expected values that owe nothing to the code under test.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <vector>

#include "NaturalNeighbor/Options.h"

namespace natural_neighbor::testing {

using Points = std::vector<Point>;
using Values = std::vector<double>;

/// Coordinates by sample; none for a query that has none. Of equal points, the first stands for all.
using Weights = std::map<std::size_t, double>;

/// CGAL's coordinates, on exact numbers.
std::vector<Weights> cgalSibson2(const Points& samples, const Points& queries);
std::vector<Weights> cgalSibson3(const Points& samples, const Points& queries);
std::vector<Weights> cgalRegular2(const Points& samples, const Values& weights, const Points& queries,
                                  double queryWeight);

struct SurfaceResult {
  Weights coordinates;
  std::set<std::size_t> neighbors;
};
/// From all samples, for each query anew.
std::vector<SurfaceResult> cgalSurface(const Points& samples, const Points& queries, const Points& normals);

/// CGAL's smooth interpolants, for a query with the given coordinates.
double cgalSmooth(Method method, const Points& samples, const Values& values, const Points& gradients,
                  const Weights& coordinates, const Point& query);
/// CGAL's gradients by Sibson's fit in the plane, by sample. Those on the hull have none.
std::map<std::size_t, Point> cgalGradients(const Points& samples, const Values& values,
                                           const Values& weights);

/// Sibson's or Laplace's weights by their definition, from the volumes of intersections of half-spaces,
/// and not normalised. For a few dozen samples in general position around the query.
Weights byDefinition(int dimension, Method method, const Points& samples, const Point& query,
                     const Values& weights = {}, double queryWeight = 0);

}  // namespace natural_neighbor::testing
