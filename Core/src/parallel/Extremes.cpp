// SPDX-License-Identifier: GPL-3.0-or-later
// Merging never goes beyond the values that it merges. So the greatest merged value is among the greatest
// samples and their twins, as soon as one of those has no twin.
#include "parallel/Extremes.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

struct Extreme {
  double value;
  Vector position;
  bool operator<(const Extreme& other) const { return value > other.value; }
};

/// Of all ranks, the greatest first.
std::vector<Extreme> greatestOf(const ArrayView& points, const std::vector<bool>& included,
                                const Frame& frame, Team& team,
                                const std::function<double(std::size_t)>& valueAt) {
  constexpr std::size_t kCount = 64;  // pieces share the points on their borders, but seldom so many extremes
  std::vector<Extreme> own, all;
  const auto offer = [&](std::vector<Extreme>& list, const Extreme& extreme) {
    list.insert(std::upper_bound(list.begin(), list.end(), extreme), extreme);
    list.resize(std::min(list.size(), kCount));
  };
  for (std::size_t at = 0; at < points.size(); ++at) {
    if (included[at] && (own.size() < kCount || valueAt(at) > own.back().value)) {
      offer(own, {valueAt(at), frame.toDomain(row(points, at))});
    }
  }
  for (const std::vector<Extreme>& list : listsOfEachRank(&team, own)) {
    std::for_each(list.begin(), list.end(), [&](const Extreme& each) { offer(all, each); });
  }
  return all;
}

}  // namespace

std::optional<std::vector<std::size_t>> rowsOfRange(const ArrayView& points,
                                                    const std::vector<bool>& included, const Field& field,
                                                    const Holdings& own, const Frame& frame, double merged,
                                                    Team& team) {
  std::vector<std::size_t> rows;
  bool sure = field.turn == 0;
  for (int end = 0; end < 2 * field.values.components() && !field.categorical && sure; ++end) {
    std::vector<std::size_t> counts;
    for (const Extreme& extreme : greatestOf(points, included, frame, team, [&](std::size_t at) {
           return (end % 2 == 0 ? 1 : -1) * field.values(at, end / 2);
         })) {
      const std::size_t before = rows.size();
      own.listRowsNear(extreme.position, 2 * merged, rows);
      counts.push_back(rows.size() - before);
    }
    std::vector<std::size_t> totals(counts.size());
    for (const std::vector<std::size_t>& list : listsOfEachRank(&team, counts)) {
      std::transform(list.begin(), list.end(), totals.begin(), totals.begin(), std::plus<>());
    }
    sure = totals.empty() || std::count(totals.begin(), totals.end(), 1) > 0;
  }
  return sure ? std::optional(std::move(rows)) : std::nullopt;
}

std::vector<std::size_t> rowsOfSpan(const OwnPoints& points, const Field& field, const Holdings& own,
                                    double merged, Team& team) {
  const std::size_t ends = field.turn != 0 || field.categorical ? 0 : 2 * field.values.components();
  std::vector<Extreme> extremes(ends, {-kInfinity, Vector::Zero()});
  std::vector<std::size_t> rows;
  for (Index point = 0; point < points.size(); ++point, rows.clear()) {
    points.listRows(point, rows);
    for (const std::size_t at : rows) {
      for (std::size_t end = 0; end < ends; ++end) {
        const double value = (end % 2 == 0 ? 1 : -1) * field.values(at, static_cast<int>(end / 2));
        if (value > extremes[end].value) {
          extremes[end] = {value, points.position(point)};
        }
      }
    }
  }
  const std::vector<std::vector<Extreme>> byRank = listsOfEachRank(&team, extremes);
  for (std::size_t end = 0; end < ends; ++end) {
    const auto first = std::min_element(byRank.begin(), byRank.end(),
                                        [&](const auto& a, const auto& b) { return a[end] < b[end]; });
    own.listRowsNear((*first)[end].position, 2 * merged, rows);
  }
  return rows;
}

}  // namespace natural_neighbor
