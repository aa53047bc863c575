// SPDX-License-Identifier: GPL-3.0-or-later
// Both marking a box and asking of one touch only its four corners, in a summed-area table (Crow 1984).
#include "walls/Zones.h"

#include <cmath>

namespace natural_neighbor {

Zones::Zones(const BoxTree::Box& bounds, std::size_t count, Index items,
             const std::function<BoxTree::Box(Index)>& boxOf, const Runner& runner) {
  if (const double longest = bounds.isEmpty() ? 0 : bounds.sizes().maxCoeff(); std::isnormal(longest)) {
    const auto squares = static_cast<double>(count);
    origin_ = bounds.min();
    scale_ = std::min(squares, std::sqrt(squares * longest / bounds.sizes().head<2>().minCoeff())) / longest;
    for (int axis = 0; axis < 2; ++axis) {
      sides_[axis] += static_cast<Index>(bounds.sizes()[axis] * scale_);
    }
  }
  sums_.resize(placeOf(0, sides_[1] + 2));
  const auto listSquares = [&](Index begin, Index end, std::vector<Squares>& list) {
    for (Index item = begin; item < end; ++item) {
      if (const BoxTree::Box box = boxOf(item); !box.isEmpty()) {
        const Squares squares = squaresOf(box);
        list.insert(list.end(), list.empty() || list.back() != squares ? 1 : 0, squares);
      }
    }
  };
  for (const auto& [left, bottom, right, top] : runner.collect<Squares>(items, 8192, listSquares)) {
    ++sums_[placeOf(left + 1, bottom + 1)];
    --sums_[placeOf(right + 1, bottom + 1)];
    --sums_[placeOf(left + 1, top + 1)];
    ++sums_[placeOf(right + 1, top + 1)];
  }
  addUp();
  std::for_each(sums_.begin(), sums_.end(), [](Index& boxes) { boxes = std::min<Index>(boxes, 1); });
  addUp();
}

void Zones::addUp() {
  for (Index row = 1; row <= sides_[1]; ++row) {
    for (Index column = 1, inRow = 0; column <= sides_[0]; ++column) {
      inRow += at(column, row);
      sums_[placeOf(column, row)] = inRow + at(column, row - 1);
    }
  }
}

}  // namespace natural_neighbor
