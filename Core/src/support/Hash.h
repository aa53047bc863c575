// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstring>

#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {

/// Stands in for chance: the bits of a position, well mixed.
inline std::uint64_t hashOf(const Vector& point) {
  std::uint64_t hash = 0x243F6A8885A308D3ULL;
  NN_UNROLL
  for (int axis = 0; axis < 3; ++axis) {
    const double signless = point[axis] + 0.0;  // -0 is 0
    std::uint64_t bits = 0;
    std::memcpy(&bits, &signless, sizeof bits);
    hash = (hash ^ bits ^ bits >> 32) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 29;
  }
  return hash * 0xBF58476D1CE4E5B9ULL;
}

}  // namespace natural_neighbor
