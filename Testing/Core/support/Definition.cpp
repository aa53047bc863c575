// SPDX-License-Identifier: GPL-3.0-or-later
// Volumes of polytopes by Lasserre's recursion: a sum of pyramids over the facets.
#include <algorithm>
#include <array>
#include <cmath>

#include "Oracles.h"

namespace natural_neighbor::testing {
namespace {

using Real = long double;

/// normal . x <= level
struct HalfSpace {
  std::array<Real, 3> normal;
  Real level;
};
using Polytope = std::vector<HalfSpace>;

Real volume(const Polytope& polytope, int dimension);

/// The measure of a facet, over the length of its normal.
Real facetMeasure(const Polytope& polytope, std::size_t facet, int dimension) {
  const HalfSpace& plane = polytope[facet];
  const auto pivot = std::max_element(plane.normal.begin(), plane.normal.begin() + dimension,
                                      [](Real a, Real b) { return std::abs(a) < std::abs(b); }) -
                     plane.normal.begin();
  if (plane.normal[pivot] == 0) {
    return 0;
  }
  Polytope section;
  section.reserve(polytope.size());
  for (std::size_t other = 0; other < polytope.size(); ++other) {
    if (other != facet) {
      HalfSpace cut = polytope[other];
      const Real factor = cut.normal[pivot] / plane.normal[pivot];
      for (int axis = 0; axis < dimension; ++axis) {
        cut.normal[axis] -= factor * plane.normal[axis];
      }
      cut.normal[pivot] = cut.normal[dimension - 1];
      cut.level -= factor * plane.level;
      section.push_back(cut);
    }
  }
  return volume(section, dimension - 1) / std::abs(plane.normal[pivot]);
}

Real volume(const Polytope& polytope, int dimension) {
  if (dimension == 1) {
    Real low = -1e30L, high = 1e30L;
    for (const HalfSpace& half : polytope) {
      if (half.normal[0] > 0) {
        high = std::min(high, half.level / half.normal[0]);
      } else {
        low = std::max(low, half.level / -std::abs(half.normal[0]));
      }
    }
    return std::max(high - low, 0.0L);
  }
  Real sum = 0;
  for (std::size_t facet = 0; facet < polytope.size(); ++facet) {
    sum += polytope[facet].level * facetMeasure(polytope, facet, dimension);
  }
  return sum / dimension;
}

}  // namespace

Weights byDefinition(int dimension, Method method, const Points& samples, const Point& query,
                     const Values& weights, double queryWeight) {
  // With the origin at the query, its cell is where x . p <= (|p|^2 - w + w_query) / 2 for all samples p.
  Polytope cell;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    HalfSpace half{{}, (queryWeight - (weights.empty() ? 0 : weights[i])) / 2.0L};
    for (int axis = 0; axis < dimension; ++axis) {
      half.normal[axis] = Real(samples[i][axis]) - query[axis];
      half.level += half.normal[axis] * half.normal[axis] / 2;
    }
    cell.push_back(half);
  }
  Weights result;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    // Inside the sample's old cell, its own bisector is the only one of the query's that can bind.
    Polytope stolen = cell;
    for (std::size_t j = 0; j < samples.size(); ++j) {
      for (int axis = 0; j != i && axis < dimension; ++axis) {
        stolen[j].normal[axis] -= cell[i].normal[axis];
      }
      stolen[j].level -= j != i ? cell[i].level : 0;
    }
    const Real measure =
        method == Method::Sibson ? volume(stolen, dimension) : facetMeasure(cell, i, dimension);
    if (measure > 0) {
      result[i] = static_cast<double>(measure);
    }
  }
  return result;
}

}  // namespace natural_neighbor::testing
