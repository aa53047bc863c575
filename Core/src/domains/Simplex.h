// SPDX-License-Identifier: GPL-3.0-or-later
// The formulas of Simplex-inl.h for one simplex at a time, in any precision.
#pragma once

#include <array>
#include <cmath>
#include <exception>

#include "samples/Sites.h"
#include "support/Inline.h"
#include "support/Precision.h"

namespace natural_neighbor::scalar {

template <class T>
using Size = double;

template <class T>
NN_INLINE double magnitude(const T& value) {
  return std::abs(toDouble(value));
}

/// A simplex has no volume at all. Floats tell this by infinities, which rationals lack.
struct Singular : std::exception {};

template <class T>
NN_INLINE T quotient(const T& dividend, const T& divisor) {
  if constexpr (std::is_same_v<T, Rational>) {
    if (divisor == 0) {
      throw Singular();
    }
  }
  return dividend / divisor;
}

#include "domains/Simplex-inl.h"

template <class T, int D>
NN_INLINE void setCorner(Simplex<T, D>& simplex, int corner, const Vector& position, double weight) {
  for (int axis = 0; axis < D; ++axis) {
    simplex.corner[corner][axis] = position[axis];
  }
  simplex.weight[corner] = weight;
}

template <class T, int D>
NN_INLINE Simplex<T, D> simplexOf(const Sites& sites, const std::array<Index, D + 1>& vertices) {
  Simplex<T, D> simplex;
  NN_UNROLL
  for (int i = 0; i <= D; ++i) {
    setCorner(simplex, i, sites.positions[vertices[i]], sites.weight(vertices[i]));
  }
  return simplex;
}

}  // namespace natural_neighbor::scalar
