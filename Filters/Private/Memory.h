// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace natural_neighbor::filters {

/// The bytes that this process can still take without being killed or made to swap.
double AvailableMemory();

}  // namespace natural_neighbor::filters
