// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace natural_neighbor {

/// Memory that the processes of one machine or control group draw on.
struct MemoryPool {
  std::string name;
  double free;
};

/// Those of this process, as the files under `root` describe them. None where there is no /proc.
std::vector<MemoryPool> memoryPools(const std::filesystem::path& root = "/");

/// The least that any of them has free, or `otherwise` if that is not known.
double freeMemory(double otherwise);

/// For memory that is about to be freed: hands it back to the system, which the allocator might not.
void releasePages(void* data, std::size_t bytes);

}  // namespace natural_neighbor
