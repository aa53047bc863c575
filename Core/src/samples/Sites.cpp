// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Sites.h"

#include <algorithm>
#include <cmath>

#include "samples/Merge.h"

namespace natural_neighbor {

void makeSites(const ArrayView& points, const ArrayView& weights, const std::vector<bool>& included,
               const Frame& frame, const Merging& merging, const Runner& runner, Sites& sites,
               Members& members) {
  LargeArray<IndexedPoint> sorted;
  if (merging.cells) {
    sorted =
        mergeInCells(points, included, *merging.cells, merging.cellsFillSpace, frame, runner.part(0, 0.8));
  } else {
    sorted.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (included[i]) {
        sorted.push_back({frame.toDomain(row(points, i)), i});
      }
    }
    sortInSpace(sorted, frame.dimension(), runner.part(0, 0.8));
  }
  if (mergeNearPoints(sorted, merging.tolerance, frame, merging.singlePrecision, runner.part(0.8, 1)) &&
      !merging.cells) {
    members.unmerged.resize(points.size());
    for (const IndexedPoint& point : sorted) {
      members.unmerged[point.index] = frame.toDomain(row(points, point.index));
    }
  }

  const auto weightOf = [&](std::size_t at) { return weights.empty() ? 0.0 : weights(sorted[at].index); };
  sites.positions.reserve(sorted.size());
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
