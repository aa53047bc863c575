// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>

#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {
namespace scalar {

#ifdef FP_FAST_FMA
constexpr bool kFused = true;
#else
constexpr bool kFused = false;
#endif

inline double mulAdd(double a, double b, double c) {
  return std::fma(a, b, c);
}

#include "support/DoubleDouble-inl.h"

}  // namespace scalar

using DoubleDouble = scalar::Doubled<double>;

/// (b - a) x (d - c), right to the last bits even if the two are nearly parallel.
inline Vector accurateCross(const Vector& a, const Vector& b, const Vector& c, const Vector& d) {
  const auto u = [&](int axis) { return DoubleDouble::exactDifference(b[axis], a[axis]); };
  const auto v = [&](int axis) { return DoubleDouble::exactDifference(d[axis], c[axis]); };
  const auto minor = [&](int i, int j) { return (u(i) * v(j) - u(j) * v(i)).high; };
  return {minor(1, 2), minor(2, 0), minor(0, 1)};
}

}  // namespace natural_neighbor
