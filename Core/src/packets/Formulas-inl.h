// SPDX-License-Identifier: GPL-3.0-or-later
// The formulas that are written for any number type, here for packs.
#if defined(NN_FORMULAS_INL) == defined(HWY_TARGET_TOGGLE)  // once for each instruction set
#ifdef NN_FORMULAS_INL
#undef NN_FORMULAS_INL
#else
#define NN_FORMULAS_INL
#endif

#include "support/WidePack-inl.h"

#include "domains/Simplex-inl.h"

#include "interpolants/Smooth-inl.h"

#endif
