// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Team.h"
#include "samples/MakeSites.h"
#include "samples/Merge.h"

namespace natural_neighbor {

/// Where a rank's samples will have their sites, but for rounding: in the window, and with `MergeInCells` at
/// the mean of all ranks' samples in their cell.
class OwnPoints {
public:
  /// `space` must outlive it.
  OwnPoints(const ArrayView& samples, const std::vector<bool>& included, const Space& space,
            const std::optional<Grid>& cells, Team& team, const Runner& runner);

  Index size() const {
    return static_cast<Index>(merged() ? means_.size() : all_ ? samples_.size() : rows_.size());
  }

  NN_INLINE Vector position(Index point) const {
    Vector position = merged() ? means_[point] : space_.frame.toDomain(row(samples_, firstRow(point)));
    if (space_.periods.any()) {
      space_.periods.wrap(position);
    }
    return position;
  }

  Index firstRow(Index point) const { return all_ ? point : rows_[merged() ? starts_[point] : point]; }

  /// Appends the rows that one of the points stands for.
  NN_INLINE void listRows(Index point, std::vector<std::size_t>& rows) const {
    if (merged()) {
      rows.insert(rows.end(), &rows_[starts_[point]], rows_.data() + starts_[point + 1]);
    } else {
      rows.push_back(firstRow(point));
    }
  }

private:
  bool merged() const { return !starts_.empty(); }
  /// Makes one point of each run of equal ones.
  void listByCell(const LargeArray<IndexedPoint>& sorted);
  void mergeOverRanks(const CellNumbering& numbering, Team& team);

  ArrayView samples_;
  const Space& space_;
  bool all_;                   // each row is a point, and none is listed
  LargeArray<Index> rows_;     // by point
  std::vector<Index> starts_;  // if they are merged, of each point's rows
  std::vector<Vector> means_;
};

}  // namespace natural_neighbor
