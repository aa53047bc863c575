// SPDX-License-Identifier: GPL-3.0-or-later
// All that the filters and Python let users choose, by the names that they see.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "NaturalNeighbor/Options.h"
#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

enum class Location { Points = 0, Cells = 1 };
enum class QueryWeightMode { Interpolated = 0, Constant = 1 };

struct Settings {
  SampleOptions samples;
  QueryOptions queries;  ///< but for the weight and the null value: see `queryOptions`
  Location sampleLocation = Location::Points, queryLocation = Location::Points;
  bool useInputGradients = false, estimateNormals = false, computeHessian = false;
  bool computeGradient = false, computeError = false;
  QueryWeightMode queryWeightMode = QueryWeightMode::Interpolated;
  double queryWeight = 0;
  bool useNullValue = false;
  double nullValue = 0;
  int threads = 0;

  bool useInputBounds = true, mergeInCells = false;
  std::array<double, 6> samplingBounds{0, 1, 0, 1, 0, 1};
  std::array<int, 3> samplingDimensions{0, 0, 0};
  double cellSize = 0;

  /// The arrays to interpolate, by Location. Unset, they are all that hold values.
  std::array<std::optional<std::set<std::string>>, 2> arrays;
  std::set<std::string> classArrays, angleArrays;
  double anglePeriod = 360;
  /// Vectors on a sphere whose components point east, north and perhaps up; and amounts, which are shared
  /// out.
  std::set<std::string> eastNorthArrays, totalArrays;
  bool cellAverages = false;

  /// Sets the option of a name such as "CellSize" or "cell_size". The value is a choice's name in either
  /// spelling, or numbers with spaces between them. Throws if either is unknown.
  void set(const std::string& option, const std::string& value);
  /// For each option, its name and its value as `set` takes it.
  std::vector<std::pair<std::string, std::string>> list() const;

  QueryOptions queryOptions() const;
  ImageOptions imageOptions() const;
};

}  // namespace natural_neighbor
