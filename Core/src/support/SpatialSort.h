// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/LargeArray.h"
#include "support/Runner.h"
#include "support/Types.h"

namespace natural_neighbor {

struct IndexedPoint {
  Vector position;
  std::size_t index;
};

/// A key in the upper half, and an index in the lower.
using IndexedKey = std::uint64_t;

/// Sorts items whose indices ascend.
void sortByKey(IndexedKey* items, std::size_t count);

/// Sorts finite points along a Hilbert curve. The order depends on the positions alone, not on the
/// order given; equal positions end up side by side, by index. This is a radix sort, which takes a
/// fraction of the time of CGAL's sort by medians.
void sortInSpace(LargeArray<IndexedPoint>& points, int dimension, const Runner& runner);

}  // namespace natural_neighbor
