// SPDX-License-Identifier: GPL-3.0-or-later
// What is known of the only queries that a model will be asked.
#pragma once

#include <optional>
#include <vector>

#include "NaturalNeighbor/Placement.h"
#include "samples/Frame.h"
#include "samples/Sites.h"

namespace natural_neighbor {

struct Demand {
  std::vector<ArrayView> points;
  std::vector<Grid> grids;
  QueryOptions options;
  bool withErrors = false;
  /// They serve to judge choices. Only their neighbors get fits, and those need not be the tiling's very own.
  bool trial = false;
};

/// The same in the domain: each query lies within `radius` of one of the points.
struct Footprint {
  /// Whether the sites that do for this one do for another.
  bool covers(const Footprint& other) const {
    return radius >= other.radius && (fits || !other.fits) && (extrapolates || !other.extrapolates) &&
           points == other.points;
  }

  std::vector<Vector> points;
  double radius = 0;
  bool fits = false, extrapolates = false;
};

/// None unless the queries' values depend on the sites around them alone, and those seem to be few of all.
std::optional<Footprint> footprintOf(const Demand& demand, const Sites& sites, const Placement& placement,
                                     const Frame& frame);

}  // namespace natural_neighbor
