// SPDX-License-Identifier: GPL-3.0-or-later
// For the small loops of the kernels, which are quick only once they are straight-line code.
#pragma once

#ifdef NN_SANITIZED  // instrumented code is too large to expand like that
#define NN_INLINE inline
#define NN_UNROLL
#else
#define NN_INLINE inline __attribute__((always_inline))
#define NN_UNROLL _Pragma("GCC unroll 4")
#endif
