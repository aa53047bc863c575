// SPDX-License-Identifier: GPL-3.0-or-later
// A batch as rows of kWidth lanes.
#if defined(NN_ROWS_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_ROWS_INL
#undef NN_ROWS_INL
#else
#define NN_ROWS_INL
#endif

#include "support/Pack-inl.h"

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

#endif
