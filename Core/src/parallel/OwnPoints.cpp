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
                     const std::optional<Grid>& cells, Team& team, const Runner& runner)
    : samples_(samples),
      space_(space),
      all_(!cells && std::find(included.begin(), included.end(), false) == included.end()) {
  if (cells) {
    const bool alongAllAxes = !space.placement.planar();
    listByCell(mergeInCells(samples, included, *cells, alongAllAxes, space.frame, runner));
    mergeOverRanks(CellNumbering(*cells, alongAllAxes), team);
    return;
  }
  for (Index at = 0; at < samples.size() && !all_; ++at) {
    if (included[at]) {
      rows_.push_back(at);
    }
  }
}

void OwnPoints::listByCell(const LargeArray<IndexedPoint>& sorted) {
  rows_.reserve(sorted.size());
  for (const IndexedPoint& point : sorted) {
    if (means_.empty() || point.position != means_.back()) {
      starts_.push_back(static_cast<Index>(rows_.size()));
      means_.push_back(point.position);
    }
    rows_.push_back(static_cast<Index>(point.index));
  }
  starts_.push_back(static_cast<Index>(rows_.size()));
}

/// Each cell has a rank that adds up what all have in it.
void OwnPoints::mergeOverRanks(const CellNumbering& numbering, Team& team) {
  // All messages at once would take more memory than the triangulation that follows.
  constexpr std::size_t kPasses = 4;
  const std::size_t ranks = team.size();
  const auto cellAt = [&](Index at) { return numbering.cellOf(row(samples_, firstRow(at))); };
  std::vector<Index> turnOf(size());  // its pass times the number of ranks, plus its keeper
  for (Index at = 0; at < size(); ++at) {
    const std::optional<Vector> cell = cellAt(at);
    turnOf[at] = cell ? static_cast<Index>(hashOf(*cell) % (kPasses * ranks)) : kNone;
  }
  for (std::size_t pass = 0; pass < kPasses; ++pass) {
    std::vector<std::vector<CellMean>> asked(ranks);
    std::vector<std::vector<Index>> askedFor(ranks);
    for (Index at = 0; at < size(); ++at) {
      if (const std::size_t keeper = turnOf[at] - pass * ranks; keeper < ranks) {
        asked[keeper].push_back(
            {toPoint(cellAt(at).value()), means_[at], static_cast<double>(starts_[at + 1] - starts_[at])});
        askedFor[keeper].push_back(at);
      }
    }
    asked = exchangeLists(team, asked);
    average(asked);
    asked = exchangeLists(team, asked);
    for (std::size_t keeper = 0; keeper < ranks; ++keeper) {
      for (std::size_t at = 0; at < asked[keeper].size(); ++at) {
        means_[askedFor[keeper][at]] = asked[keeper][at].mean;
      }
    }
  }
}

}  // namespace natural_neighbor
