// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <atomic>
#include <vector>

#include "samples/Frame.h"
#include "samples/SiteMap.h"
#include "samples/Sites.h"
#include "values/Component.h"

namespace natural_neighbor {

/// What is interpolated: a number or a class at each site.
struct Column {
  bool categorical = false;
  double lowest = kInfinity;
  double highest = -kInfinity;
  /// What changes are measured against: the width of the samples' values before they are merged or smoothed.
  /// Unlike the range above, a rank can know it from two samples: see `rowsOfSpan`.
  double span = 0;
};

/// The values of fields that share their sites: a row a site, so one set of coordinates serves all.
struct ValueTable {
  std::vector<Component> components;
  std::vector<Column> columns;
  LargeArray<double> values;
  std::vector<Vector> givenGradients;  ///< in the domain, one for each value, NaN if missing; or none at all
  std::vector<double> errors;    ///< the standard error of each value, if it was smoothed; or none at all
  std::vector<char> onContours;  ///< whether each value is that of a contour, see Contours.h; or none at all

  std::size_t width() const { return columns.size(); }
  const double* row(Index site) const { return values.data() + site * width(); }
  bool isOnContour(Index site, std::size_t column) const {
    return !onContours.empty() && onContours[site * width() + column] != 0;
  }
  double valueAt(Index site, const Component& component) const {
    return component.decode(row(site) + component.column);
  }
  /// That of a component's values at the sites that `counts`.
  Range rangeOf(const Component& component, const std::function<bool(Index)>& counts) const;
  /// Leaves the values of those sites, and the ranges of all.
  void keepSites(const std::vector<Index>& sites);
};

/// For each field, a tuple for each point of the breaklines, or nothing.
using LineValues = std::vector<std::vector<double>>;

/// The caller's values, and how those at one place become one.
struct GivenValues {
  /// NaN if none is finite. `found` gets those that are, as `Component::merge` leaves them.
  double merged(const Component& component, Span<Row> rows, Span<LinePoint> points,
                std::vector<double>& found) const;

  const std::vector<Field>& fields;
  const LineValues& onLines;
  Duplicates rule;
};

/// The samples that were merged with others whose values differ by more than rounding.
struct Conflicts {
  explicit Conflicts(const Samples& samples) : rows(samples.points.size()), fields(samples.fields.size()) {}
  void addTo(const Samples& samples, Report& report) const;

  std::vector<char> rows;
  std::vector<std::atomic<bool>> fields;
};

/// Merges and encodes the `chosen` fields at each site. Adds the samples that disagree to `conflicts`.
ValueTable makeValueTable(const GivenValues& given, const std::vector<std::size_t>& chosen,
                          const SiteMap& map, const Runner& runner, Conflicts& conflicts);

/// Adds the gradients that the table's fields come with. Those of coincident samples are averaged,
/// unless the rule takes the first.
void addGivenGradients(const GivenValues& given, const SiteMap& map, const Frame& frame, const Sites& sites,
                       ValueTable& table);

}  // namespace natural_neighbor
