// SPDX-License-Identifier: GPL-3.0-or-later
// Packs of double-doubles. Products are exact with or without fused operations, so the bits are the same.
#if defined(NN_WIDEPACK_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_WIDEPACK_INL
#undef NN_WIDEPACK_INL
#else
#define NN_WIDEPACK_INL
#endif

#include "support/Pack-inl.h"

constexpr bool kFused = HWY_ARCH_X86 ? HWY_TARGET <= HWY_AVX2 : HWY_ARCH_ARM_A64 && HWY_TARGET < HWY_EMU128;

[[maybe_unused]] NN_INLINE double mulAdd(double a, double b, double c) {
  return __builtin_fma(a, b, c);
}

#include "support/DoubleDouble-inl.h"

using WidePack = Doubled<Pack>;

NN_INLINE Pack magnitude(const WidePack& a) {
  return magnitude(a.high);
}

NN_INLINE WidePack quotient(const WidePack& a, const WidePack& b) {
  return a / b;
}

#endif
