// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>

namespace natural_neighbor {

/// The instruction sets that the kernels were compiled for, as Highway's bits.
std::int64_t compiledTargets();

}  // namespace natural_neighbor
