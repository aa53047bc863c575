// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/ValueTable.h"

#include <algorithm>
#include <cmath>
#include <numeric>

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

/// The most by which rounding could part two values of a column.
double noiseOf(const ArrayView& source, const Column& column, const Members& members) {
  double greatest = 0;
  for (std::size_t i = 0; i < source.size() && !members.offsets.empty() && !column.categorical; ++i) {
    const double size = std::abs(source(i, column.component));
    greatest = size > greatest && size < kInfinity ? size : greatest;
  }
  return greatest * (source.singlePrecision() ? 3e-7 : 1e-11);
}

}  // namespace

void Conflicts::addTo(const Samples& samples, Report& report) const {
  report.conflicting = std::count(rows.begin(), rows.end(), 1);
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (fields[field]) {
      report.conflictingFields.push_back(samples.fields[field].name);
    }
  }
}

double mergeValues(std::vector<double>& values, Duplicates rule, bool categorical) {
  const double first = values.front();
  std::sort(values.begin(), values.end());  // so that a mean does not depend on the order of the samples
  if (rule != Duplicates::Mean || values.front() == values.back()) {
    return rule == Duplicates::Minimum ? values.front() : rule == Duplicates::Maximum ? values.back() : first;
  }
  if (categorical) {
    return mostFrequent(values);
  }
  const auto count = static_cast<double>(values.size());
  const double shrink = std::ldexp(1.0, -1 - std::ilogb(count));  // keeps the sum finite, and rounds nothing
  const double sum = std::accumulate(values.begin(), values.end(), 0.0,
                                     [&](double all, double value) { return all + shrink * value; });
  return std::clamp(sum / (shrink * count), values.front(), values.back());
}

ValueTable makeValueTable(const std::vector<Field>& fields, const std::vector<std::size_t>& chosen,
                          const Members& members, Index siteCount, Duplicates rule, const Runner& runner,
                          Conflicts& conflicts) {
  ValueTable table;
  for (const std::size_t field : chosen) {
    const int components = fields[field].values.components();
    for (int component = 0; component < components; ++component) {
      table.columns.push_back({field, component, components, fields[field].categorical});
    }
  }
  std::vector<double> noise;
  noise.reserve(table.columns.size());
  for (const Column& column : table.columns) {
    noise.push_back(noiseOf(fields[column.field].values, column, members));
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
          if (std::isfinite(source(member, column.component))) {
            coincident.push_back(source(member, column.component));
          }
        }
        *value = coincident.empty() ? *value : mergeValues(coincident, rule, column.categorical);
        if (!coincident.empty() &&
            coincident.back() - coincident.front() > noise[&column - table.columns.data()]) {
          conflicts.fields[column.field].store(true, std::memory_order_relaxed);
          for (const Index member : rows) {
            conflicts.rows[member] = 1;
          }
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

void addGivenGradients(const std::vector<Field>& fields, const Members& members, Duplicates rule,
                       const Frame& frame, const Sites& sites, ValueTable& table) {
  for (std::size_t index = 0; index < table.width(); ++index) {
    const Column& column = table.columns[index];
    const ArrayView& given = fields[column.field].gradients;
    if (given.empty()) {
      continue;
    }
    table.givenGradients.resize(table.values.size(), Vector::Constant(kNaN));
    for (Index site = 0; site < table.values.size() / table.width(); ++site) {
      Vector sum = Vector::Zero();
      double count = 0;
      for (const Index member : members.of(site)) {
        const int first = 3 * column.component;
        const Vector gradient(given(member, first), given(member, first + 1), given(member, first + 2));
        if (gradient.allFinite() && (count == 0 || rule != Duplicates::First)) {
          sum += gradient;
          ++count;
        }
      }
      if (count > 0) {
        table.givenGradients[site * table.width() + index] =
            frame.gradientToDomain(sites.positions[site], sum / count);
      }
    }
  }
}

}  // namespace natural_neighbor
