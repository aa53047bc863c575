// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>

#include "support/BoxTree.h"

namespace natural_neighbor {

/// A coarse raster over a plane, which tells at a glance that a box meets none of many others. Its outer
/// squares reach on for ever.
class Zones {
public:
  Zones() = default;
  /// About `count` squares over `bounds`. Those that any `boxOf(item)` meets are troubled.
  Zones(const BoxTree::Box& bounds, std::size_t count, Index items,
        const std::function<BoxTree::Box(Index)>& boxOf, const Runner& runner);

  bool isCalm(const BoxTree::Box& box) const {
    const auto [left, bottom, right, top] = squaresOf(box);
    return at(right, top) - at(left, top) == at(right, bottom) - at(left, bottom);
  }

private:
  using Squares = std::array<Index, 4>;  ///< from the first column and row, up to those past the last

  Squares squaresOf(const BoxTree::Box& box) const {
    const auto along = [&](const Vector& point, int axis) {
      return static_cast<Index>(std::clamp((point[axis] - origin_[axis]) * scale_, 0.0, sides_[axis] - 1.0));
    };
    return {along(box.min(), 0), along(box.min(), 1), along(box.max(), 0) + 1, along(box.max(), 1) + 1};
  }
  std::size_t placeOf(Index column, Index row) const { return std::size_t{row} * (sides_[0] + 2) + column; }
  Index at(Index column, Index row) const { return sums_[placeOf(column, row)]; }
  void addUp();

  Vector origin_ = Vector::Zero();
  double scale_ = 1;
  std::array<Index, 2> sides_{1, 1};
  std::vector<Index> sums_;  // how many troubled squares lie before a column and below a row
};

}  // namespace natural_neighbor
