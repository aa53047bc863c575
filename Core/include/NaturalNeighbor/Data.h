// SPDX-License-Identifier: GPL-3.0-or-later
// What goes into an interpolation, and what comes out.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor {

/// Values at the samples. A tuple with NaN or infinity leaves its sample out of this field alone.
struct Field {
  std::string name;  ///< for messages
  ArrayView values;  ///< n x components
  /// The values are classes (one component): a query gets that with the greatest summed coordinate.
  bool categorical = false;
  /// Empty, or n x 3 components in the world's axes. One that is not finite is fitted.
  ArrayView gradients{};
  /// Unless 0, the values are directions, and this is a full turn. Results lie from 0 up to it.
  double turn = 0;
  /// For smoothing: empty, or each sample's standard error, n x 1 or n x components. 0 means exact.
  ArrayView uncertainty{};
};

struct Samples {
  ArrayView points;  ///< n x 3
  std::vector<Field> fields;
  ArrayView weights{};  ///< empty, or n power weights: squared lengths, in scaled units
};

struct Queries {
  ArrayView points;     ///< m x 3
  ArrayView normals{};  ///< on a surface: empty, or m x 3. A missing or zero normal is estimated.
};

struct Output {
  std::vector<OutputView> fields;  ///< one for each of the samples' fields: m x components
  char* valid = nullptr;           ///< null, or m flags: 1 where any field got a value
  /// None, or one for each field, which may be a null pointer: the result's derivatives along the world's
  /// axes, m x 3 components, and its estimated standard errors, m x components. Those need `tuned`.
  std::vector<OutputView> gradients{}, errors{};
};

/// Room for each field's derivatives at each sample, in the world's axes.
struct DerivativeOutput {
  std::vector<OutputView> gradients;   ///< n x 3 components
  std::vector<OutputView> hessians{};  ///< n x 9 components; or none at all
};

/// What had to be done to the samples. All is zero or empty for clean input.
struct Report {
  std::size_t nonFinite = 0;    ///< samples left out for a coordinate or weight that is not finite
  std::size_t missing = 0;      ///< samples left out of one field or more
  std::size_t conflicting = 0;  ///< samples merged with a coincident one that has other values
  std::size_t hidden = 0;       ///< samples whose power cell is empty
  std::vector<std::string> unusableFields;  ///< too few values are left: null everywhere
  std::size_t filled = 0;   ///< samples left out for a fill value, such as 9.97e36, in a coordinate
  std::size_t centred = 0;  ///< samples left out at the centre of a sphere
  std::vector<std::string> missingFields{}, conflictingFields{};
  /// Ranks each saw a part of the samples: `conflicting` and `hidden` are lower bounds.
  bool partial = false;
  /// The samples lie far closer one way than another, and so do the changes of their values.
  bool stretched = false;
  std::vector<Point> emptyRegions{};         ///< a point in each region that lines cut off from all samples
  std::vector<std::string> unlinedFields{};  ///< the breaklines have no values for these
};

/// How an evaluation went.
struct Statistics {
  std::size_t queries = 0;
  std::size_t single = 0;    ///< were taken one at a time, and not in a SIMD packet
  std::size_t extended = 0;  ///< of those, were done again in more than double precision
  std::size_t exact = 0;     ///< of those, needed exact arithmetic
  std::size_t valid = 0;     ///< got a value in any field
};

struct Neighbor {
  std::size_t sample = 0;  ///< its row in `Samples`; the first of those that were merged
  double coordinate = 0;   ///< positive; a query's coordinates sum to 1
  /// Sibson only: the area or volume taken from the sample, in scaled units.
  /// NaN where the query has no bounded cell: on the hull, or at a sample.
  double stolenMeasure = 0;
};

/// The neighbors of query i are `neighbors[offsets[i]]` up to `neighbors[offsets[i + 1]]`.
struct NeighborTable {
  std::vector<std::size_t> offsets;
  std::vector<Neighbor> neighbors;
};

}  // namespace natural_neighbor
