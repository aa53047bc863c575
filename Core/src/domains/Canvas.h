// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

namespace natural_neighbor {

/// The queries of one task, if they are a rectangle of an image along a plane's axes. It is cut into *spots*,
/// which are the eights of lanes in its batches. Spot (i, j) has the number `i * axes[1].size() + j`.
struct Canvas {
  using Lanes = std::array<double, 8>;

  std::size_t spotCount() const { return axes[0].size() * axes[1].size(); }

  /// On each axis, the lanes' coordinates in evenly spaced spots, which may descend.
  std::array<std::vector<Lanes>, 2> axes;
  std::array<double, 2> pitch{};      ///< from one spot to the next
  std::array<double, 2> rounding{};   ///< of the coordinates
  std::array<int, 8> spotsOfBatch{};  ///< from its first
};

}  // namespace natural_neighbor
