// SPDX-License-Identifier: GPL-3.0-or-later
// The ladder of number types that a doubtful calculation climbs.
#pragma once

#ifdef CGAL_DISABLE_GMP
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <gmpxx.h>
#endif

#include <limits>
#include <type_traits>

#include "support/DoubleDouble.h"

namespace natural_neighbor {

#ifdef CGAL_DISABLE_GMP
using Rational =
    boost::multiprecision::number<boost::multiprecision::cpp_rational_backend, boost::multiprecision::et_off>;
#else
using Rational = mpq_class;
#endif

/// The relative error of one operation.
template <class T>
inline constexpr double kRoundoff = static_cast<double>(std::numeric_limits<T>::epsilon() / 2);
template <>
inline constexpr double kRoundoff<DoubleDouble> = 0x1p-103;
template <>
inline constexpr double kRoundoff<Rational> = 0;

template <class T>
double toDouble(const T& value) {
  return static_cast<double>(value);
}
#ifndef CGAL_DISABLE_GMP
inline double toDouble(const Rational& value) {
  return value.get_d();
}
#endif

/// Whether an error of `size` roundoffs of T is at most `allowed`. With NaN or infinity it is not.
template <class T>
bool accurate(double size, double allowed) {
  return std::is_same_v<T, Rational> ||
         (kRoundoff<T> * size <= allowed && allowed < std::numeric_limits<double>::infinity());
}

enum class Precision { Double, Extended, Exact };

/// Calls `attempt(T{})` with types ever wider than double until it returns true, and with exact
/// rationals in the end.
template <class Attempt>
Precision beyondDouble(const Attempt& attempt) {
  if (attempt(DoubleDouble{})) {
    return Precision::Extended;
  }
  attempt(Rational{});
  return Precision::Exact;
}

/// The same, starting with double.
template <class Attempt>
Precision withEnoughPrecision(const Attempt& attempt) {
  return attempt(0.0) ? Precision::Double : beyondDouble(attempt);
}

}  // namespace natural_neighbor
