// SPDX-License-Identifier: GPL-3.0-or-later
// A number of about 104 bits, as the sum of two doubles or two vectors of them (Dekker 1971). The error of a
// sum is bounded by the size of its terms, which is all that our error estimates assume. The QD library has
// no vectors, and its package brings a Fortran compiler with it.
//
// This file has no include guard. It is compiled once for each instruction set, inside a namespace that
// provides `mulAdd(T, T, T)`, and `kFused` to tell whether that rounds only once.

template <class T>
struct Doubled {
  Doubled() = default;
  NN_INLINE Doubled(double value) : high(value), low(0.0) {}
  NN_INLINE Doubled(const T& upper, const T& lower) : high(upper), low(lower) {}
  NN_INLINE explicit operator T() const { return high; }

  NN_INLINE static Doubled exactSum(const T& a, const T& b) {
    const T sum = a + b, partOfB = sum - a;
    return {sum, (a - (sum - partOfB)) + (b - partOfB)};
  }
  NN_INLINE static Doubled exactDifference(const T& a, const T& b) {
    const T difference = a - b, partOfB = a - difference;
    return {difference, (a - (difference + partOfB)) + (partOfB - b)};
  }

  Doubled operator+(const Doubled& b) const {
    const Doubled sum = exactSum(high, b.high);
    return joined(sum.high, sum.low + (low + b.low));
  }
  Doubled operator-(const Doubled& b) const {
    const Doubled difference = exactDifference(high, b.high);
    return joined(difference.high, difference.low + (low - b.low));
  }
  Doubled operator*(const Doubled& b) const {
    const T product = high * b.high, rest = errorOf(high, b.high, product) + (high * b.low + low * b.high);
    return joined(product, rest);
  }
  Doubled operator/(const Doubled& b) const {
    const T first = high / b.high;
    return exactSum(first, (*this - b * Doubled(first, T(0.0))).high / b.high);
  }

  /// What rounding has taken from a product.
  NN_INLINE static T errorOf(const T& a, const T& b, const T& product) {
    if constexpr (kFused) {
      return mulAdd(a, b, T(0.0) - product);
    } else {
      const T a1 = upperHalf(a), a2 = a - a1, b1 = upperHalf(b), b2 = b - b1;
      return ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2;
    }
  }

  T high, low;

private:
  /// Exact if `most` is a multiple of the last place of `rest`, as it is even where terms have cancelled.
  NN_INLINE static Doubled joined(const T& most, const T& rest) {
    const T upper = most + rest;
    return {upper, rest - (upper - most)};
  }
  NN_INLINE static T upperHalf(const T& value) {
    const T scaled = value * T(134217729.0);  // 2^27 + 1
    return scaled - (scaled - value);
  }
};
