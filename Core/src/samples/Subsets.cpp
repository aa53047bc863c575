// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Subsets.h"

#include <algorithm>
#include <cmath>

#include "samples/Frame.h"

namespace natural_neighbor {
namespace {

/// Takes the rows in which `array` is not finite out of `included`, and returns how many went.
std::size_t keepFinite(const ArrayView array, std::vector<bool>& included) {
  std::size_t gone = 0;
  for (std::size_t i = 0; i < array.size(); ++i) {
    if (array.components() <= 3 && std::isfinite(array(i, 0) + array(i, 1) + array(i, 2))) {
      continue;
    }
    for (int component = 0; component < array.components(); ++component) {
      if (!std::isfinite(array(i, component)) && included[i]) {
        included[i] = false;
        ++gone;
      }
    }
  }
  return gone;
}

std::vector<bool> usableRows(const Samples& samples, const Placement& placement, Report& report) {
  std::vector<bool> usable(samples.points.size(), true);
  report.nonFinite = keepFinite(samples.points, usable) + keepFinite(samples.weights, usable);
  const bool filled = placement.limit < std::numeric_limits<double>::max();
  const Frame frame(placement);
  for (std::size_t i = 0; i < usable.size() && (filled || placement.domain == Domain::Sphere); ++i) {
    const Vector point = row(samples.points, i);
    if (usable[i] && !placement.holds(toPoint(point))) {
      usable[i] = false;
      ++report.filled;
    } else if (usable[i] && !frame.toDomain(point).allFinite()) {
      usable[i] = false;
      ++report.centred;
    }
  }
  return usable;
}

}  // namespace

Subsets subsetsOf(const Samples& samples, const Placement& placement, Report& report, Team* team) {
  const std::vector<bool> usable = usableRows(samples, placement, report);
  std::vector<bool> complete = usable;
  std::vector<std::vector<bool>> own;
  std::vector<std::size_t> like;  // twice the place of a field's rows in `own`, and 1 if it misses any
  for (const Field& field : samples.fields) {
    std::vector<bool> included = usable;
    const bool misses = keepFinite(field.values, included) > 0;
    const std::size_t place = std::find(own.begin(), own.end(), included) - own.begin();
    if (place == own.size()) {
      report.missing += misses ? keepFinite(field.values, complete) : 0;
      own.push_back(std::move(included));
    }
    like.push_back(2 * place + (misses ? 1 : 0));
  }
  for (std::size_t* count : {&report.nonFinite, &report.filled, &report.centred, &report.missing}) {
    *count = sumOfRanks(team, *count);
  }

  const std::vector<std::vector<std::size_t>> byRank = listsOfEachRank(team, like);
  std::vector<std::vector<std::size_t>> patterns;
  Subsets subsets;
  for (std::size_t field = 0; field < like.size(); ++field) {
    std::vector<std::size_t> pattern(byRank.size());
    std::transform(byRank.begin(), byRank.end(), pattern.begin(),
                   [&](const auto& list) { return list.at(field); });
    if (std::any_of(pattern.begin(), pattern.end(), [](std::size_t each) { return each % 2 == 1; })) {
      report.missingFields.push_back(samples.fields[field].name);
    }
    subsets.ofField.push_back(std::find(patterns.begin(), patterns.end(), pattern) - patterns.begin());
    if (subsets.ofField.back() == patterns.size()) {
      patterns.push_back(pattern);
      subsets.rows.push_back(own[like[field] / 2]);
    }
  }
  if (subsets.rows.empty()) {
    subsets.rows.push_back(usable);
  }
  return subsets;
}

}  // namespace natural_neighbor
