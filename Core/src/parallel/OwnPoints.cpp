// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/OwnPoints.h"

#include <algorithm>
#include <tuple>

#include "support/Hash.h"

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
    listByCell();
    mergeOverRanks(samples, CellNumbering(*cells, alongAllAxes), team);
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

void OwnPoints::listByCell() {
  rows_.reserve(points.size());
  std::size_t cells = 0;
  for (std::size_t at = 0; at < points.size(); ++at) {
    rows_.push_back(static_cast<Index>(points[at].index));
    if (at == 0 || points[at].position != points[cells - 1].position) {
      starts_.push_back(static_cast<Index>(at));
      points[cells] = {points[at].position, cells};
      ++cells;
    }
  }
  starts_.push_back(static_cast<Index>(rows_.size()));
  points = LargeArray<IndexedPoint>(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(cells));
}

/// Each cell has a rank that adds up what all have in it.
void OwnPoints::mergeOverRanks(const ArrayView& samples, const CellNumbering& numbering, Team& team) {
  // All messages at once would take more memory than the triangulation that follows.
  constexpr std::size_t kPasses = 4;
  const std::size_t ranks = team.size();
  const auto cellAt = [&](Index at) { return numbering.cellOf(row(samples, rows_[starts_[at]])); };
  std::vector<Index> turnOf(points.size());  // its pass times the number of ranks, plus its keeper
  for (Index at = 0; at < points.size(); ++at) {
    const std::optional<Vector> cell = cellAt(at);
    turnOf[at] = cell ? static_cast<Index>(hashOf(*cell) % (kPasses * ranks)) : kNone;
  }
  for (std::size_t pass = 0; pass < kPasses; ++pass) {
    std::vector<std::vector<CellMean>> asked(ranks);
    std::vector<std::vector<Index>> askedFor(ranks);
    for (Index at = 0; at < points.size(); ++at) {
      if (const std::size_t keeper = turnOf[at] - pass * ranks; keeper < ranks) {
        asked[keeper].push_back({toPoint(cellAt(at).value()), points[at].position,
                                 static_cast<double>(starts_[at + 1] - starts_[at])});
        askedFor[keeper].push_back(at);
      }
    }
    asked = exchangeLists(team, asked);
    average(asked);
    asked = exchangeLists(team, asked);
    for (std::size_t keeper = 0; keeper < ranks; ++keeper) {
      for (std::size_t at = 0; at < asked[keeper].size(); ++at) {
        points[askedFor[keeper][at]].position = asked[keeper][at].mean;
      }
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
