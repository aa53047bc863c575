// SPDX-License-Identifier: GPL-3.0-or-later
// The predicates of Sign-inl.h, for code that is compiled for no particular instruction set.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {

#include "domains/Sign-inl.h"

/// In doubles.
template <std::size_t D, std::size_t Count>
NN_INLINE int quickSign(const std::array<std::array<double, D>, Count>& points) {
  return signOf<double>(points, kEpsilon / 2, std::minus<>());
}

}  // namespace natural_neighbor
