// SPDX-License-Identifier: GPL-3.0-or-later
#include "values/ValueTable.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// The most by which rounding could part two values of a component.
double noiseOf(const ArrayView& source, const Component& component) {
  double greatest = component.turn;
  for (std::size_t i = 0; i < source.size() && !component.categorical; ++i) {
    const double size = std::abs(source(i, component.index));
    greatest = size > greatest && size < kInfinity ? size : greatest;
  }
  return greatest * (source.singlePrecision() ? 3e-7 : 1e-11);
}

void findRanges(Index siteCount, ValueTable& table) {
  constexpr Index kInCache = 1024;
  const std::size_t width = table.width();
  for (Index first = 0; first < siteCount; first += kInCache) {
    for (std::size_t at = 0; at < width; ++at) {
      Column column = table.columns[at];
      for (Index site = first; site < std::min(siteCount, first + kInCache); ++site) {
        column.lowest = std::min(column.lowest, table.values[site * width + at]);
        column.highest = std::max(column.highest, table.values[site * width + at]);
      }
      table.columns[at] = column;
    }
  }
  for (Component& component : table.components) {
    const Column& column = table.columns[component.column];
    component.range = component.turn == 0 ? Range{column.lowest, column.highest}
                                          : table.rangeOf(component, [](Index) { return true; });
  }
}

/// Widens the ranges by the samples that were merged, which is all that merging can have taken from them.
void findSpans(const std::vector<Field>& fields, const SiteMap& map, ValueTable& table) {
  constexpr double kOfCosine = 2;
  std::vector<Row> merged;
  for (Index site = 0; site < map.size() && !map.oneToOne(); ++site) {
    if (map.samplesAt(site).size() + map.lighterAt(site).size() > 1) {
      map.forEachRowAt(site, [&](Row sample) { merged.push_back(sample); });
    }
  }
  for (const Component& component : table.components) {
    Range all = component.range;
    for (const Row sample : merged) {
      if (const double value = fields[component.field].values(numberOf(sample), component.index);
          std::isfinite(value)) {
        all = {std::min(all.lowest, value), std::max(all.highest, value)};
      }
    }
    for (std::size_t part = 0; part < component.width(); ++part) {
      table.columns[component.column + part].span =
          component.turn == 0 ? all.highest - all.lowest : kOfCosine;
    }
  }
}

}  // namespace

Range ValueTable::rangeOf(const Component& component, const std::function<bool(Index)>& counts) const {
  // The widest gap among angles is one between sectors, unless it is too narrow to matter.
  constexpr double kSectors = 256;
  std::vector<Range> sectors(component.turn == 0 ? 1 : 1 + static_cast<std::size_t>(kSectors));
  for (Index site = 0; site < values.size() / width(); ++site) {
    if (const double value = valueAt(site, component); std::isfinite(value) && counts(site)) {
      Range& sector =
          sectors[component.turn == 0 ? 0 : static_cast<std::size_t>(value / component.turn * kSectors)];
      sector = {std::min(sector.lowest, value), std::max(sector.highest, value)};
    }
  }
  sectors.erase(std::remove_if(sectors.begin(), sectors.end(),
                               [](const Range& each) { return each.lowest > each.highest; }),
                sectors.end());
  Range range = sectors.empty() ? Range() : Range{sectors.front().lowest, sectors.back().highest};
  for (std::size_t i = 1; i < sectors.size(); ++i) {
    const Range around{sectors[i].lowest, sectors[i - 1].highest + component.turn};
    range = around.highest - around.lowest < range.highest - range.lowest ? around : range;
  }
  return range;
}

void ValueTable::keepSites(const std::vector<Index>& sites) {
  decltype(values) kept(sites.size() * width());
  for (std::size_t at = 0; at < sites.size(); ++at) {
    std::copy_n(row(sites[at]), width(), kept.data() + at * width());
  }
  values = std::move(kept);
}

double GivenValues::merged(const Component& component, Span<Row> rows, Span<LinePoint> points,
                           std::vector<double>& found) const {
  found.clear();
  for (const Row sample : rows) {
    found.push_back(fields[component.field].values(numberOf(sample), component.index));
  }
  for (const LinePoint point : points) {
    found.push_back(
        onLines[component.field].empty() ? kNaN : onLines[component.field][component.at(numberOf(point))]);
  }
  found.erase(std::remove_if(found.begin(), found.end(), [](double value) { return !std::isfinite(value); }),
              found.end());
  return found.empty() ? kNaN : component.merge(found, rule);
}

void Conflicts::addTo(const Samples& samples, Report& report) const {
  report.conflicting = std::count(rows.begin(), rows.end(), 1);
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (fields[field]) {
      report.conflictingFields.push_back(samples.fields[field].name);
    }
  }
}

ValueTable makeValueTable(const GivenValues& given, const std::vector<std::size_t>& chosen,
                          const SiteMap& map, const Runner& runner, Conflicts& conflicts) {
  ValueTable table;
  std::vector<double> noise;
  for (const std::size_t index : chosen) {
    const Field& field = given.fields[index];
    for (int part = 0; part < field.values.components(); ++part) {
      const Component component{index,      part,         field.values.components(), field.categorical,
                                field.turn, table.width()};
      table.components.push_back(component);
      table.columns.insert(table.columns.end(), component.width(), {field.categorical});
      noise.push_back(map.oneToOne() ? 0 : noiseOf(field.values, component));
    }
  }
  table.values.resize(map.size() * table.width());
  const Span<Row> sole = map.soleRows();
  runner.forRanges(sole.size(), 1024, [&](std::size_t begin, std::size_t end, int) {
    for (const Component& component : table.components) {
      const ArrayView values = given.fields[component.field].values;
      double* columns = &table.values[component.column];
      for (std::size_t site = begin, width = table.width(); site < end; ++site) {
        component.encode(values(numberOf(sole[site]), component.index), columns + site * width);
      }
    }
  });
  runner.forEach(sole.empty() ? map.size() : 0, [&](Index site) {
    const Span<Row> rows = map.samplesAt(map.originalOf(site));
    const Span<LinePoint> points = map.linePointsAt(map.originalOf(site));
    std::vector<double> found;
    for (const Component& component : table.components) {
      const double value = rows.size() == 1 && points.empty()
                               ? given.fields[component.field].values(numberOf(rows[0]), component.index)
                               : given.merged(component, rows, points, found);
      component.encode(value, &table.values[site * table.width() + component.column]);
      if (!found.empty() && found.back() - found.front() > noise[&component - table.components.data()]) {
        for (const Row sample : map.samplesAt(site)) {
          conflicts.fields[component.field].store(true, std::memory_order_relaxed);
          conflicts.rows[numberOf(sample)] = 1;
        }
      }
    }
  });
  findRanges(map.size(), table);
  findSpans(given.fields, map, table);
  return table;
}

void addGivenGradients(const GivenValues& given, const SiteMap& map, const Frame& frame, const Sites& sites,
                       ValueTable& table) {
  for (const Component& component : table.components) {
    const ArrayView& gradients = given.fields[component.field].gradients;
    if (gradients.empty()) {
      continue;
    }
    table.givenGradients.resize(table.values.size(), Vector::Constant(kNaN));
    for (Index site = 0; site < map.size(); ++site) {
      Vector sum = Vector::Zero();
      double count = 0;
      for (const Row sample : map.samplesAt(map.originalOf(site))) {
        const auto along = [&](int axis) { return gradients(numberOf(sample), 3 * component.index + axis); };
        const Vector gradient(along(0), along(1), along(2));
        if (gradient.allFinite() && (count == 0 || given.rule != Duplicates::First)) {
          sum += gradient;
          ++count;
        }
      }
      const auto rates = component.ratesOfColumns(table.row(site) + component.column);
      for (std::size_t part = 0; part < component.width() && count > 0; ++part) {
        table.givenGradients[site * table.width() + component.column + part] =
            rates[part] * frame.gradientToDomain(sites.positions[site], sum / count);
      }
    }
  }
}

}  // namespace natural_neighbor
