// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "NaturalNeighbor/Interpolator.h"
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
  std::vector<double> values;
  std::vector<Vector> givenGradients;  ///< in the domain, one for each value, NaN if missing; or none at all

  std::size_t width() const { return columns.size(); }
  const double* row(Index site) const { return values.data() + site * width(); }
};

/// Sets `merged` by the rule, and tells whether the values conflict. It may reorder them.
bool mergeValues(std::vector<double>& values, Duplicates rule, bool categorical, double& merged);

/// Gathers the `chosen` of `fields` at `siteCount` sites, and merges the values of samples that
/// coincide. Marks the rows of those that disagree in `conflicting`.
ValueTable makeValueTable(const std::vector<Field>& fields, const std::vector<std::size_t>& chosen,
                          const Members& members, Index siteCount, Duplicates rule, const Runner& runner,
                          std::vector<char>& conflicting);

/// Adds the gradients that the table's fields come with. Those of coincident samples are averaged,
/// unless the rule takes the first.
void addGivenGradients(const std::vector<Field>& fields, const Members& members, Duplicates rule,
                       const Frame& frame, ValueTable& table);

}  // namespace natural_neighbor
