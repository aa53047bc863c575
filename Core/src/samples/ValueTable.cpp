// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/ValueTable.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

/// Of several equally frequent, the smallest. `values` is sorted.
double mostFrequent(const std::vector<double>& values) {
  double best = values.front();
  std::ptrdiff_t most = 0;
  for (auto run = values.begin(); run != values.end();) {
    const auto end = std::upper_bound(run, values.end(), *run);
    if (end - run > most) {
      most = end - run;
      best = *run;
    }
    run = end;
  }
  return best;
}

/// `values` is sorted, so that a mean does not depend on the order of the samples.
double merge(const std::vector<double>& values, double first, Duplicates rule, bool categorical) {
  if (rule == Duplicates::First || values.front() == values.back()) {
    return first;
  }
  if (rule != Duplicates::Mean) {
    return rule == Duplicates::Minimum ? values.front() : values.back();
  }
  if (categorical) {
    return mostFrequent(values);
  }
  long double sum = 0;
  for (const double value : values) {
    sum += value;
  }
  return static_cast<double>(sum / static_cast<long double>(values.size()));
}

}  // namespace

ValueTable makeValueTable(const std::vector<Field>& fields, const std::vector<std::size_t>& chosen,
                          const Members& members, Index siteCount, Duplicates rule, const Runner& runner,
                          std::vector<char>& conflicting) {
  ValueTable table;
  for (const std::size_t field : chosen) {
    const int components = fields[field].values.components();
    for (int component = 0; component < components; ++component) {
      table.columns.push_back({field, component, components, fields[field].categorical});
    }
  }
  table.values.resize(siteCount * table.width());
  runner.forEach(siteCount, [&](std::size_t site) {
    const Span<Index> rows = members.of(static_cast<Index>(site));
    double* value = table.values.data() + site * table.width();
    std::vector<double> coincident;
    for (const Column& column : table.columns) {
      const ArrayView& source = fields[column.field].values;
      *value = source(rows[0], column.component);
      if (rows.size() > 1) {
        coincident.clear();
        for (const Index member : rows) {
          coincident.push_back(source(member, column.component));
        }
        std::sort(coincident.begin(), coincident.end());
        *value = merge(coincident, *value, rule, column.categorical);
        for (const Index member : rows) {
          conflicting[member] =
              static_cast<char>(conflicting[member] || coincident.front() != coincident.back());
        }
      }
      ++value;
    }
  });
  for (Index site = 0; site < siteCount; ++site) {
    const double* value = table.row(site);
    for (Column& column : table.columns) {
      column.lowest = std::min(column.lowest, *value);
      column.highest = std::max(column.highest, *value++);
    }
  }
  return table;
}

}  // namespace natural_neighbor
