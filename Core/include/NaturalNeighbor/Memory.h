// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

/// Throws, with `wayOut` in the message, if taking `bytes` more would get this process killed or swapped.
/// With a `team`, ranks that share a machine or a control group share its memory.
void requireMemory(double bytes, const std::string& wayOut, Team* team = nullptr);

/// For new memory: its first touch then takes a fraction of the time, where the system has huge pages.
void preferHugePages(void* data, std::size_t bytes);

template <class T>
void reserveInHugePages(std::vector<T>& items, std::size_t count) {
  items.reserve(count);
  preferHugePages(items.data(), count * sizeof(T));
}

}  // namespace natural_neighbor
