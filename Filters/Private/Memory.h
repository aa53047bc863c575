// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

class vtkDataArray;

namespace natural_neighbor::filters {

/// Throws, with `wayOut` in the message, if taking `bytes` more would get this process killed or swapped.
void RequireMemory(double bytes, const char* wayOut);

/// For a new array: its first touch then takes a fraction of the time, where the system has huge pages.
void PreferHugePages(vtkDataArray* array);

}  // namespace natural_neighbor::filters
