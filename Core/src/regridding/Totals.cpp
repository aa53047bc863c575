// SPDX-License-Identifier: GPL-3.0-or-later
#include "regridding/Totals.h"

#include <algorithm>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Error.h"

namespace natural_neighbor {
namespace {

/// Whether grids leave no point of the box around them out.
bool fillTheirBox(const std::vector<Grid>& grids, Grid& box) {
  constexpr std::size_t kMostBlocks = std::size_t{1} << 26;  // more are no image that was cut into pieces
  std::array<std::vector<std::ptrdiff_t>, 3> cuts;
  const auto endOf = [](const Grid& grid, int axis) {
    return grid.first[axis] + static_cast<std::ptrdiff_t>(grid.dimensions[axis]);
  };
  for (int axis = 0; axis < 3; ++axis) {
    for (const Grid& grid : grids) {
      cuts[axis].insert(cuts[axis].end(), {grid.first[axis], endOf(grid, axis)});
    }
    sortDistinct(cuts[axis]);
    box.first[axis] = cuts[axis].front();
    box.dimensions[axis] = cuts[axis].back() - cuts[axis].front();
  }
  const std::size_t columns = cuts[0].size() - 1, rows = cuts[1].size() - 1,
                    count = columns * rows * (cuts[2].size() - 1);
  if (count > kMostBlocks) {
    return false;
  }
  std::vector<char> filled(count);
  for (const Grid& grid : grids) {
    const auto cutAt = [&](int axis, bool last) -> std::size_t {
      return std::lower_bound(cuts[axis].begin(), cuts[axis].end(),
                              last ? endOf(grid, axis) : grid.first[axis]) -
             cuts[axis].begin();
    };
    for (std::size_t k = cutAt(2, false); k < cutAt(2, true); ++k) {
      for (std::size_t j = cutAt(1, false); j < cutAt(1, true); ++j) {
        std::fill_n(&filled[(k * rows + j) * columns + cutAt(0, false)], cutAt(0, true) - cutAt(0, false), 1);
      }
    }
  }
  return std::count(filled.begin(), filled.end(), 0) == 0;
}

/// The image that the pieces of all ranks make up, if they do and hide nothing.
std::optional<Grid> wholeOf(const std::vector<Piece>& pieces, Team* team) {
  struct Entry {
    Grid grid;
    std::ptrdiff_t block;
    bool plain;
  };
  std::vector<Entry> own, all;
  for (const Piece& piece : pieces) {
    const bool hides =
        piece.flags && std::any_of(piece.flags, piece.flags + piece.size(),
                                   [](unsigned char flags) { return (flags & Piece::kHidden) != 0; });
    own.push_back({piece.grid.value_or(Grid()), piece.block, piece.grid && !hides});
  }
  for (const std::vector<Entry>& list : listsOfEachRank(team, own)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  std::vector<Grid> grids;
  for (const Entry& entry : all) {
    if (!entry.plain || entry.block != all[0].block || entry.grid.origin != all[0].grid.origin ||
        entry.grid.steps != all[0].grid.steps) {
      return std::nullopt;
    }
    grids.push_back(entry.grid);
  }
  Grid whole = grids.at(0);
  return fillTheirBox(grids, whole) ? std::optional(whole) : std::nullopt;
}

/// The others describe the samples, which stand for queries here.
SampleOptions optionsOfDestination(const SampleOptions& given) {
  SampleOptions options;
  options.domain = given.domain;
  options.axisScale = given.axisScale;
  options.axisRotation = given.axisRotation;
  options.period = given.period;
  options.fitsGradients = false;
  if (const Boundaries* lines = given.boundaries.get()) {
    const Boundaries own{lines->boundary,
                         given.outline == Outline::InputCells ? Chains() : lines->polygons,
                         lines->faults,
                         {},
                         {},
                         lines->singlePrecision};
    options.boundaries = own.encloses() || !own.faults.empty() ? std::make_shared<Boundaries>(own) : nullptr;
  }
  return options;
}

}  // namespace

std::vector<std::string> shareTotals(TotalsTask task, const Runner& runner) {
  for (const Field& field : task.amounts.fields) {
    if (field.values.size() != task.amounts.points.size() || field.values.components() < 1) {
      throw Error(ErrorCode::InvalidArgument, "'" + field.name + "' needs one amount for each sample.");
    }
  }
  std::vector<Piece>& pieces = task.pieces;
  pieces.erase(
      std::remove_if(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.size() == 0; }),
      pieces.end());
  for (const Piece& piece : pieces) {
    if (piece.totals.size() != task.amounts.fields.size() ||
        std::count(piece.totals.begin(), piece.totals.end(), nullptr) > 0) {
      throw Error(ErrorCode::InvalidArgument, "Each piece needs room for each array of amounts.");
    }
  }
  if (sumOfRanks(task.team, pieces.size()) == 0) {
    return std::vector<std::string>(task.whole ? 0 : 1,
                                    "The destination has no points, so the totals are lost.");
  }
  task.options = optionsOfDestination(task.options);
  task.whole = task.whole ? task.whole : wholeOf(pieces, task.team);
  const std::optional<std::vector<std::size_t>> outside =
      task.whole ? shareOnLattice(task, runner.part(0, 0.95)) : std::nullopt;
  return task.amounts.notes(outside ? *outside : shareAmongPoints(task, runner.part(0, 0.95)), task.team,
                            runner.part(0.95, 1));
}

}  // namespace natural_neighbor
