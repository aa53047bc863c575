// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <atomic>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "samples/Sites.h"

namespace natural_neighbor {

/// One component of one field.
struct Column {
  std::size_t field = 0;
  int component = 0;
  int components = 1;  ///< of the field
  bool categorical = false;
  double lowest = kInfinity;
  double highest = -kInfinity;
};

/// The values of fields that share their sites: a row a site, so one set of coordinates serves all.
struct ValueTable {
  std::vector<Column> columns;
  LargeArray<double> values;
  std::vector<Vector> givenGradients;  ///< in the domain, one for each value, NaN if missing; or none at all

  std::size_t width() const { return columns.size(); }
  const double* row(Index site) const { return values.data() + site * width(); }
};

/// The samples that were merged with others whose values differ by more than rounding.
struct Conflicts {
  explicit Conflicts(const Samples& samples) : rows(samples.points.size()), fields(samples.fields.size()) {}
  void addTo(const Samples& samples, Report& report) const;

  std::vector<char> rows;
  std::vector<std::atomic<bool>> fields;
};

/// The one value that the rule makes of several, which it sorts.
double mergeValues(std::vector<double>& values, Duplicates rule, bool categorical);

/// Gathers the `chosen` of `fields` at `siteCount` sites, and merges the values of samples that
/// coincide. Adds those that disagree to `conflicts`.
ValueTable makeValueTable(const std::vector<Field>& fields, const std::vector<std::size_t>& chosen,
                          const Members& members, Index siteCount, Duplicates rule, const Runner& runner,
                          Conflicts& conflicts);

/// Adds the gradients that the table's fields come with. Those of coincident samples are averaged,
/// unless the rule takes the first.
void addGivenGradients(const std::vector<Field>& fields, const Members& members, Duplicates rule,
                       const Frame& frame, const Sites& sites, ValueTable& table);

}  // namespace natural_neighbor
