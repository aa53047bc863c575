// SPDX-License-Identifier: GPL-3.0-or-later
// A pack with its derivatives along D axes, so that a formula that is written for any number type
// differentiates itself.
#if defined(NN_DUAL_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_DUAL_INL
#undef NN_DUAL_INL
#else
#define NN_DUAL_INL
#endif

#include "support/Pack-inl.h"

template <int D>
struct Dual {
  Dual() = default;
  NN_INLINE Dual(double constant) : value(constant) {
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      slope[axis] = Pack(0.0);
    }
  }

  /// `result`, whose derivative is `ofThis` times this one's and `ofOther` times the other's.
  NN_INLINE Dual chain(const Pack& result, const Pack& ofThis, const Dual& other, const Pack& ofOther) const {
    Dual dual;
    dual.value = result;
    NN_UNROLL
    for (int axis = 0; axis < D; ++axis) {
      dual.slope[axis] = mulAdd(ofThis, slope[axis], ofOther * other.slope[axis]);
    }
    return dual;
  }

  Dual operator+(const Dual& b) const { return chain(value + b.value, 1.0, b, 1.0); }
  Dual operator-(const Dual& b) const { return chain(value - b.value, 1.0, b, -1.0); }
  Dual operator*(const Dual& b) const { return chain(value * b.value, b.value, b, value); }
  Dual operator/(const Dual& b) const {
    const Pack inverse = Pack(1.0) / b.value, ratio = value * inverse;
    return chain(ratio, inverse, b, Pack(0.0) - ratio * inverse);
  }

  Pack value;
  std::array<Pack, D> slope;
};

template <int D>
Dual<D> squareRoot(const Dual<D>& a) {
  const Pack root = squareRoot(a.value);
  return a.chain(root, Pack(0.5) / root, a, 0.0);
}

#endif
