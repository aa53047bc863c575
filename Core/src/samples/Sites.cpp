// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Sites.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "samples/Merge.h"

namespace natural_neighbor {

namespace {

/// The usual case, on all threads. False if any points coincide.
bool takeDistinct(const LargeArray<IndexedPoint>& sorted, const Runner& runner, Sites& sites,
                  Members& members) {
  std::atomic<bool> distinct = true;
  sites.positions.resize(sorted.size());
  members.rows.resize(sorted.size());
  runner.forEach(sorted.size(), [&](std::size_t at) {
    sites.positions[at] = sorted[at].position;
    members.rows[at] = static_cast<Index>(sorted[at].index);
    if (at > 0 && sorted[at].position == sorted[at - 1].position) {
      distinct.store(false, std::memory_order_relaxed);
    }
  });
  if (!distinct) {
    sites.positions.clear();
    members.rows.clear();
  }
  return distinct;
}

}  // namespace

LargeArray<IndexedPoint> sortedRows(const ArrayView& points, const std::vector<bool>& included,
                                    const Frame& frame, const Runner& runner) {
  constexpr std::size_t kGrain = 1 << 14;
  std::vector<std::size_t> start(points.size() / kGrain + 2);
  runner.part(0, 0).forRanges(points.size(), kGrain, [&](std::size_t begin, std::size_t end, int) {
    start[begin / kGrain + 1] = std::count(included.begin() + begin, included.begin() + end, true);
  });
  std::partial_sum(start.begin(), start.end(), start.begin());
  LargeArray<IndexedPoint> sorted(start.back());
  runner.part(0, 0.2).forRanges(points.size(), kGrain, [&](std::size_t begin, std::size_t end, int) {
    for (std::size_t i = begin, at = start[begin / kGrain]; i < end; ++i) {
      if (included[i]) {
        sorted[at++] = {frame.toDomain(row(points, i)), i};
      }
    }
  });
  sortInSpace(sorted, frame.dimension(), runner.part(0.2, 1));
  return sorted;
}

void makeSites(const ArrayView& points, const ArrayView& weights, const std::vector<bool>& included,
               const Frame& frame, const Merging& merging, const Runner& runner, Sites& sites,
               Members& members) {
  LargeArray<IndexedPoint> sorted;
  if (merging.cells) {
    sorted =
        mergeInCells(points, included, *merging.cells, merging.cellsFillSpace, frame, runner.part(0, 0.8));
  } else {
    sorted = sortedRows(points, included, frame, runner.part(0, 0.8));
  }
  runner.endPhase("sorting");
  if (mergeNearPoints(sorted, merging.tolerance, frame, merging.singlePrecision, runner.part(0.8, 1)) &&
      !merging.cells) {
    members.unmerged.resize(points.size());
    for (const IndexedPoint& point : sorted) {
      members.unmerged[point.index] = frame.toDomain(row(points, point.index));
    }
  }

  const auto weightOf = [&](std::size_t at) { return weights.empty() ? 0.0 : weights(sorted[at].index); };
  sites.positions.reserve(sorted.size());
  preferHugePages(sites.positions.data(), sorted.size() * sizeof(Vector));
  if (weights.empty() && takeDistinct(sorted, runner.part(1, 1), sites, members)) {
    return;
  }
  members.rows.reserve(sorted.size());
  std::vector<Index> offsets{0};
  offsets.reserve(sorted.size() + 1);
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    double heaviest = weightOf(begin);
    for (end = begin + 1; end < sorted.size() && sorted[end].position == sorted[begin].position; ++end) {
      heaviest = std::max(heaviest, weightOf(end));
    }
    for (std::size_t at = begin; at < end; ++at) {
      if (weightOf(at) == heaviest) {
        members.rows.push_back(static_cast<Index>(sorted[at].index));
      } else {
        members.lighterRows.push_back(static_cast<Index>(sorted[at].index));
        members.lighterSites.push_back(sites.size());
      }
    }
    offsets.push_back(static_cast<Index>(members.rows.size()));
    sites.positions.push_back(sorted[begin].position);
    if (!weights.empty()) {
      sites.weights.push_back(heaviest * frame.unit() * frame.unit());
    }
  }
  if (members.rows.size() > sites.positions.size()) {
    members.offsets = std::move(offsets);
  }
  std::vector<double>& all = sites.weights;
  if (!all.empty() && std::all_of(all.begin(), all.end(), [&](double weight) { return weight == all[0]; })) {
    sites.commonWeight = all[0];
    all = {};
  }
}

}  // namespace natural_neighbor
