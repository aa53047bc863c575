// SPDX-License-Identifier: GPL-3.0-or-later
// A batch as rows of kWidth lanes.
//
// This file has no include guard: it is compiled once for each instruction set.

constexpr int kRows = kBatchSize / kWidth;
using RowMask = std::uint32_t;
static_assert(kRows == 8 && kRows == kWidth, "a byte has a bit, and a pack a lane, for each row");

NN_INLINE LaneMask lanesOfRow(int row) {
  return ((LaneMask{1} << kWidth) - 1) << row * kWidth;
}

/// A neighbor of any lane of a row, and its coordinates, which need not sum to 1.
struct RowTerm {
  Pack weight;
  Index site;
};
