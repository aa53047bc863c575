// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/MoreRows.h"

#include <algorithm>

#include "NaturalNeighbor/Error.h"
#include "samples/Angles.h"

namespace natural_neighbor {
namespace {

std::vector<Point> pointsAndMore(const ArrayView& own, const std::vector<Point>& more) {
  std::vector<Point> points(own.size());
  for (std::size_t i = 0; i < own.size(); ++i) {
    points[i] = toPoint(row(own, i));
  }
  points.insert(points.end(), more.begin(), more.end());
  return points;
}

}  // namespace

MoreRows::MoreRows(const Samples& own, std::vector<Point> points, const std::vector<Index>& origins)
    : samples(own), points_(std::move(points)) {
  const auto extend = [&](ArrayView& array) {
    std::vector<double>& copy =
        arrays_.emplace_back(array.empty() ? 0 : points_.size() * array.components(), kNaN);
    if (array.empty()) {
      return;
    }
    for (std::size_t at = 0; at < points_.size(); ++at) {
      const std::size_t from = at < array.size() ? at : origins[at - array.size()];
      for (int component = 0; component < array.components() && from != kNone; ++component) {
        copy[at * array.components() + component] = array(from, component);
      }
    }
    array = ArrayView(copy.data(), points_.size(), array.components())
                .withSinglePrecision(array.singlePrecision());
  };
  samples.points = points_;
  for (Field& field : samples.fields) {
    extend(field.values);
    extend(field.gradients);
  }
  extend(samples.weights);
}

MoreRows::MoreRows(const Samples& own, const Boundaries& boundaries, const Placement& placement,
                   std::vector<std::string>& unlined)
    : MoreRows(own, pointsAndMore(own.points, boundaries.breaklines.points),
               std::vector<Index>(boundaries.breaklines.points.size(), kNone)) {
  if (own.points.empty()) {
    throw Error(ErrorCode::TooFewSamples,
                "There are breaklines, but no samples. Give the lines as the samples too.");
  }
  const std::vector<Point>& added = boundaries.breaklines.points;
  for (std::size_t index = 0; index < own.fields.size(); ++index) {
    const Field& field = own.fields[index];
    std::vector<double> values;
    if (const auto given = boundaries.values.find(field.name); given != boundaries.values.end()) {
      values = field.turn == 0 ? given->second : unitVectors(given->second, field.turn);
    } else if (field.name == "Elevation" && !placement.flat) {
      std::transform(added.begin(), added.end(), std::back_inserter(values),
                     [&](const Point& point) { return placement.height(point); });
    }
    if (values.empty() || field.categorical) {
      unlined.insert(unlined.end(), field.categorical ? 0 : 1, field.name);
    } else if (values.size() != added.size() * field.values.components()) {
      throw Error(ErrorCode::InvalidArgument,
                  "'" + field.name +
                      "' has other components on the breaklines than on the samples. Mend or rename it.");
    } else {
      std::copy_backward(values.begin(), values.end(), arrays_[2 * index].end());
    }
  }
}

}  // namespace natural_neighbor
