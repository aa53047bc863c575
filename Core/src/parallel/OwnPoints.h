// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Team.h"
#include "samples/MakeSites.h"
#include "samples/Merge.h"

namespace natural_neighbor {

/// Where a rank's samples will have their sites, but for rounding: in the window, and with `MergeInCells` at
/// the mean of all ranks' samples in their cell.
struct OwnPoints {
  OwnPoints(const ArrayView& samples, const std::vector<bool>& included, const Space& space,
            const std::optional<Grid>& cells, Team& team, const Runner& runner);

  /// Appends the rows that one of the points stands for.
  void listRows(Index point, std::vector<std::size_t>& rows) const;

  /// In spatial order. Each has its row, or if they are merged, the number of its cell.
  LargeArray<IndexedPoint> points;

private:
  /// Leaves one point for each run of equal ones.
  void listByCell();
  void mergeOverRanks(const ArrayView& samples, const CellNumbering& numbering, Team& team);

  std::vector<Index> rows_, starts_;  // by cell
};

}  // namespace natural_neighbor
