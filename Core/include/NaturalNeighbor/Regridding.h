// SPDX-License-Identifier: GPL-3.0-or-later
// Destinations as more than lists of queries: points that receive amounts, cells to average over, and images
// with gaps.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "NaturalNeighbor/Settings.h"

namespace natural_neighbor {

/// Some of the points among which amounts are shared. Points at one place share equally. But those that
/// several pieces of one block have are one point, and each shows what that gets.
struct Piece {
  /// Bits of `flags`: a copy of another piece's point, and a point that takes no share.
  static constexpr unsigned char kRepeated = 1, kHidden = 2;

  std::size_t size() const { return grid ? grid->size() : points.size(); }

  ArrayView points;            ///< m x 3
  std::optional<Grid> grid{};  ///< in place of those
  std::ptrdiff_t block = 0;
  const unsigned char* flags = nullptr;  ///< null, or one for each point
  std::vector<double*> totals{};         ///< for each array of amounts, room for m x components
};

/// Cells to average over: boxes, or those of a mesh.
struct Cells {
  std::size_t size() const { return boxes ? boxes->size() : count; }

  /// Each box is a step wide around one of these points, but has no width along the axes that are `flat`.
  std::optional<Grid> boxes;
  std::array<bool, 3> flat{};

  /// A mesh's cells are made of parts. Each is the multilinear image of a cube, whose corner (i, j, k) is the
  /// point `corners[8 * part + i + 2 * j + 4 * k]`. Corners may coincide: a triangle has 0 1 2 2 0 1 2 2.
  ArrayView points{};
  const std::int64_t* corners = nullptr;
  const std::int64_t* owners = nullptr;  ///< the cell of each part, ascending
  std::size_t parts = 0, count = 0;
};

/// Of an image's points, those that its gaps depend on, ascending. `absent` is not 0 for each point that
/// lacks a value in any array. With `isPiece` there may be more gaps past its faces. None, if filling with
/// these settings takes all points. It does with lines and weights too.
std::optional<std::vector<std::size_t>> pointsAroundGaps(const std::array<std::size_t, 3>& dimensions,
                                                         const char* absent, bool isPiece,
                                                         const Settings& settings);

}  // namespace natural_neighbor
