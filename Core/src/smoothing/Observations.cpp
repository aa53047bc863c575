// SPDX-License-Identifier: GPL-3.0-or-later
#include "smoothing/Observations.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

struct Reading {
  double value, variance;
  bool operator<(const Reading& other) const {
    return std::pair(value, variance) < std::pair(other.value, other.variance);
  }
};

/// Those that are exact leave the others no weight.
Reading meanOf(std::vector<Reading>& readings, bool robust) {
  std::sort(readings.begin(), readings.end());
  double least = kInfinity, total = 0, sum = 0;
  for (const Reading& reading : readings) {
    least = std::min(least, reading.variance);
  }
  for (const Reading& reading : readings) {
    const double weight = reading.variance == least ? 1 : least / reading.variance;
    total += weight;
    sum += weight * reading.value;
  }
  const std::size_t count = readings.size();
  const double median = (readings[count / 2].value + readings[(count - 1) / 2].value) / 2;
  return {robust && count > 2 && least > 0 ? median : sum / total, least / total};
}

}  // namespace

double rateOfColumns(const Component& component) {
  const std::array<double, 2> east{1, 0};
  return component.ratesOfColumns(east.data())[component.width() - 1];
}

Observations::Observations(const GivenValues& given, std::size_t field, const ValueTable& table,
                           const SiteMap& map, bool robust, const Runner& runner)
    : stated(!given.fields[field].uncertainty.empty()) {
  constexpr double kMostError = 1e30;  // in units: it has no weight, and its square is still in range
  std::copy_if(table.components.begin(), table.components.end(), std::back_inserter(components),
               [&](const Component& each) { return each.field == field; });
  first = components.front().column;
  width = components.size() * components.front().width();
  double greatest = std::numeric_limits<double>::min();
  for (std::size_t column = first; column < first + width; ++column) {
    greatest = std::max({greatest, -table.columns[column].lowest, table.columns[column].highest});
  }
  unit = std::ldexp(1.0, std::ilogb(greatest));
  values.resize(map.size() * width);
  variances.resize(stated || !map.oneToOne() ? values.size() : 0);
  const Field& own = given.fields[field];
  runner.forRanges(map.size(), 8192, [&](Index begin, Index end, int) {
    std::vector<Reading> readings;
    for (std::size_t entry = begin * width; entry < end * width; ++entry) {
      const auto site = static_cast<Index>(entry / width);
      const std::size_t column = first + entry % width;
      values[entry] = table.row(site)[column] / unit;
      if (variances.empty() || map.roleOf(site) != SiteMap::Role::Sample || !map.linePointsAt(site).empty()) {
        continue;  // a breakline is exact
      }
      const Component& component = components[entry % width / components.front().width()];
      readings.clear();
      for (const Row sample : map.samplesAt(site)) {
        std::array<double, 2> columns{};
        component.encode(own.values(numberOf(sample), component.index), columns.data());
        const int part = std::min(component.index, own.uncertainty.components() - 1);
        const double error = stated ? std::min(kMostError, own.uncertainty(numberOf(sample), part) *
                                                               rateOfColumns(component) / unit)
                                    : 1;
        readings.push_back({columns[column - component.column] / unit, error * error});
      }
      const Reading mean = meanOf(readings, robust);
      values[entry] = given.rule == Duplicates::Mean ? mean.value : values[entry];
      variances[entry] =
          mean.variance * (given.rule == Duplicates::Mean ? 1 : static_cast<double>(readings.size()));
    }
  });
}

}  // namespace natural_neighbor
