// SPDX-License-Identifier: GPL-3.0-or-later
// Two cells are tied if they have one circle or sphere, as those on both sides of a lattice's diagonal do.
// Rounding has then chosen the facet between them, and no result may depend on that.
#pragma once

#include <algorithm>

namespace natural_neighbor {

/// How far apart the centres of tied cells may be.
class TieBound {
public:
  /// `rounding` is how far the sites may have been moved.
  explicit TieBound(double rounding) : noise_(8 * rounding) {}

  /// Beside an edge of that length.
  double at(double length) const { return std::clamp(noise_, kLeast * length, kMost * length); }
  /// The same for squares.
  double squareAt(double square) const {
    return std::min(std::max(noise_ * noise_, kLeast * kLeast * square), kMost * kMost * square);
  }

private:
  static constexpr double kLeast = 1e-9, kMost = 1e-3;  // of the edge's length

  double noise_;
};

}  // namespace natural_neighbor
