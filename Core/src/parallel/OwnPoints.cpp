// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/OwnPoints.h"

#include <algorithm>
#include <tuple>

#include "placement/Survey.h"
#include "samples/Merge.h"

namespace natural_neighbor {
namespace {

struct CellMean {
  Point cell;
  Vector mean;
  double count;
};

/// Gives each the mean of all with its cell.
void average(std::vector<std::vector<CellMean>>& lists) {
  std::vector<CellMean*> all;
  for (std::vector<CellMean>& list : lists) {
    std::for_each(list.begin(), list.end(), [&](CellMean& each) { all.push_back(&each); });
  }
  std::sort(all.begin(), all.end(), [](const CellMean* a, const CellMean* b) { return a->cell < b->cell; });
  for (auto first = all.begin(), last = first; first != all.end(); first = last) {
    Vector sum = Vector::Zero();
    double count = 0;
    for (; last != all.end() && (*last)->cell == (*first)->cell; ++last) {
      sum += (*last)->count * ((*last)->mean - (*first)->mean);
      count += (*last)->count;
    }
    const Vector mean = (*first)->mean + sum / count;
    std::for_each(first, last, [&](CellMean* each) { each->mean = mean; });
  }
}

}  // namespace

OwnPoints::OwnPoints(const ArrayView& samples, const std::vector<bool>& included, const Space& space,
                     const std::optional<Grid>& cells, Team& team, const Runner& runner) {
  const bool alongAllAxes = !space.placement.planar();
  points = cells ? mergeInCells(samples, included, *cells, alongAllAxes, space.frame, runner.part(0, 0.7))
                 : sortedRows(samples, included, space.frame, runner.part(0, 0.7));
  if (cells) {
    mergeOverRanks(samples, *cells, alongAllAxes, team);
  }
  bool moved = cells.has_value();
  for (std::size_t at = 0; at < points.size() && space.periods.any(); ++at) {
    const Vector before = points[at].position;
    space.periods.wrap(points[at].position);
    moved = moved || points[at].position != before;
  }
  if (moved) {
    sortInSpace(points, space.frame.dimension(), runner.part(0.7, 1));
  }
}

/// Each cell has a rank that adds up what all have in it.
void OwnPoints::mergeOverRanks(const ArrayView& samples, const Grid& cells, bool alongAllAxes, Team& team) {
  const CellNumbering numbering(cells, alongAllAxes);
  std::vector<std::vector<CellMean>> asked(team.size());
  std::vector<std::vector<Index>> askedFor(team.size());
  LargeArray<IndexedPoint> means;
  for (std::size_t first = 0, last = 0; first < points.size(); first = last) {
    starts_.push_back(static_cast<Index>(first));
    for (; last < points.size() && points[last].position == points[first].position; ++last) {
      rows_.push_back(static_cast<Index>(points[last].index));
    }
    if (const std::optional<Vector> cell = numbering.cellOf(row(samples, points[first].index))) {
      const std::size_t keeper = hashOf(*cell) % asked.size();
      asked[keeper].push_back({toPoint(*cell), points[first].position, static_cast<double>(last - first)});
      askedFor[keeper].push_back(static_cast<Index>(means.size()));
    }
    means.push_back({points[first].position, means.size()});
  }
  starts_.push_back(static_cast<Index>(rows_.size()));
  points = std::move(means);
  asked = exchangeLists(team, asked);
  average(asked);
  asked = exchangeLists(team, asked);
  for (std::size_t keeper = 0; keeper < asked.size(); ++keeper) {
    for (std::size_t at = 0; at < asked[keeper].size(); ++at) {
      points[askedFor[keeper][at]].position = asked[keeper][at].mean;
    }
  }
}

void OwnPoints::listRows(Index point, std::vector<std::size_t>& rows) const {
  if (const std::size_t index = points[point].index; starts_.empty()) {
    rows.push_back(index);
  } else {
    rows.insert(rows.end(), &rows_[starts_[index]], rows_.data() + starts_[index + 1]);
  }
}

}  // namespace natural_neighbor
