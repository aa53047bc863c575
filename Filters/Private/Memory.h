// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace natural_neighbor::filters {

/// Throws, with `wayOut` in the message, if taking `bytes` more would get this process killed or swapped.
void RequireMemory(double bytes, const char* wayOut);

}  // namespace natural_neighbor::filters
