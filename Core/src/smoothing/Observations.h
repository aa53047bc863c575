// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "values/ValueTable.h"

namespace natural_neighbor {

/// One field's values at the sites, with how sure each is. Both have an entry for each of its columns at each
/// site.
struct Observations {
  /// `table` has the field, merged by the given rule. Where that is the mean, uncertainties weigh it, and a
  /// `robust` one is the median.
  Observations(const GivenValues& given, std::size_t field, const ValueTable& table, const SiteMap& map,
               bool robust, const Runner& runner);

  double varianceAt(std::size_t entry) const { return variances.empty() ? 1 : variances[entry]; }

  std::vector<Component> components;
  std::size_t first = 0, width = 0;  ///< its columns in the table
  double unit = 1;  ///< a power of two by which they were divided, so that squares stay in range
  std::vector<double> values;
  /// 0 means exact. Unless they are `stated` by the user, they count in a single sample's, and may be left
  /// out.
  std::vector<double> variances;
  bool stated;
};

/// How far a component's columns may change for each unit of its value.
double rateOfColumns(const Component& component);

}  // namespace natural_neighbor
