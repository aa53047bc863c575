// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>

namespace natural_neighbor {

/// A number of about 104 bits, as the sum of two doubles (Dekker 1971). The error of a sum is bounded
/// by the size of its terms, which is all that our error estimates assume. The QD library would
/// serve too, but its package brings a Fortran compiler with it.
class DoubleDouble {
public:
  DoubleDouble() = default;
  DoubleDouble(double value) : high_(value) {}
  explicit operator double() const { return high_; }

  friend DoubleDouble operator-(const DoubleDouble& a) { return {-a.high_, -a.low_}; }
  friend DoubleDouble operator+(const DoubleDouble& a, const DoubleDouble& b) {
    const DoubleDouble sum = exactSum(a.high_, b.high_);
    return exactSum(sum.high_, sum.low_ + (a.low_ + b.low_));
  }
  friend DoubleDouble operator-(const DoubleDouble& a, const DoubleDouble& b) { return a + -b; }
  friend DoubleDouble operator*(const DoubleDouble& a, const DoubleDouble& b) {
    const DoubleDouble product = exactProduct(a.high_, b.high_);
    const double low = product.low_ + (a.high_ * b.low_ + a.low_ * b.high_);
    const double high = product.high_ + low;
    return {high, low - (high - product.high_)};
  }
  friend DoubleDouble operator/(const DoubleDouble& a, const DoubleDouble& b) {
    const double first = a.high_ / b.high_;
    return exactSum(first, (a - b * first).high_ / b.high_);
  }

private:
  DoubleDouble(double high, double low) : high_(high), low_(low) {}

  static DoubleDouble exactSum(double a, double b) {
    const double sum = a + b;
    const double partOfB = sum - a;
    return {sum, (a - (sum - partOfB)) + (b - partOfB)};
  }

  static DoubleDouble exactProduct(double a, double b) {
    const double product = a * b;
#ifdef FP_FAST_FMA
    return {product, std::fma(a, b, -product)};
#else
    const auto upperHalf = [](double value) {
      const double scaled = 134217729.0 * value;  // 2^27 + 1
      return scaled - (scaled - value);
    };
    const double a1 = upperHalf(a), a2 = a - a1, b1 = upperHalf(b), b2 = b - b1;
    return {product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2};
#endif
  }

  double high_ = 0;
  double low_ = 0;
};

}  // namespace natural_neighbor
