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

}  // namespace natural_neighbor
