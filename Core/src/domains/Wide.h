// SPDX-License-Identifier: GPL-3.0-or-later
// What a triangulation needs in double-double or for many cells at once, with the processor's widest
// instructions.
#pragma once

#include "domains/Mesh.h"

namespace natural_neighbor {

/// Sets the centres of `count` cells.
template <int D>
void setCentres(const Sites& sites, Cell<D>* cells, std::size_t count);

/// See Sign-inl.h.
template <std::size_t D, std::size_t Count>
int wideSign(const std::array<std::array<double, D>, Count>& points);

/// Tetrahedra whose spheres are tested together, a cell in each lane.
struct SphereTests {
  static constexpr std::size_t kMost = 16;
  /// A bit for each cell.
  struct Sides {
    std::uint32_t inside, outside;
  };

  /// Of a point, for the first `count`. A cell has neither bit if even double-doubles cannot tell.
  Sides sidesOf(const std::array<double, 3>& point, std::size_t count) const;

  /// By corner, axis and cell. The corners are positively oriented.
  alignas(64) std::array<std::array<std::array<double, kMost>, 3>, 4> corners{};
};

}  // namespace natural_neighbor
