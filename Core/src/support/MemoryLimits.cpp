// SPDX-License-Identifier: GPL-3.0-or-later
// Linux grants more than it has and kills the process later, so a failing allocation is no guard.
#include "support/MemoryLimits.h"

#include <cstdint>
#include <fstream>
#include <iomanip>
#include <optional>
#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Memory.h"

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace natural_neighbor {
namespace {

/// The number after `key`, or the file's first word if that is empty.
std::optional<double> numberIn(const std::filesystem::path& path, const std::string& key = "") {
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  for (std::string word; !key.empty() && file >> word && word != key;) {
  }
  double number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

/// A group and all that it lies in. Cached files count as used, but give way.
void addGroups(const std::filesystem::path& mount, std::filesystem::path group, bool unified,
               std::vector<MemoryPool>& pools) {
  for (group = group.relative_path();; group = group.parent_path()) {
    const std::filesystem::path folder = mount / group;
    if (const auto limit = numberIn(folder / (unified ? "memory.max" : "memory.limit_in_bytes"))) {
      double used = numberIn(folder / (unified ? "memory.current" : "memory.usage_in_bytes")).value_or(0);
      for (const std::string cache : {"inactive_file", "active_file"}) {
        used -= numberIn(folder / "memory.stat", (unified ? "" : "total_") + cache).value_or(0);
      }
      pools.push_back({"/" + group.generic_string(), std::max(0.0, *limit - std::max(0.0, used))});
    }
    if (group.empty()) {
      return;
    }
  }
}

}  // namespace

std::vector<MemoryPool> memoryPools(const std::filesystem::path& root) {
  std::vector<MemoryPool> pools;
  if (const auto kilobytes = numberIn(root / "proc/meminfo", "MemAvailable:")) {
    pools.push_back({"", 1024 * *kilobytes});
  }
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(std::getline(std::getline(groups, id, ':'), controllers, ':'), path);) {
    if (controllers.empty() || controllers.find("memory") != std::string::npos) {
      addGroups(root / "sys/fs/cgroup" / (controllers.empty() ? "" : "memory"), path, controllers.empty(),
                pools);
    }
  }
  return pools;
}

double freeMemory(double otherwise) {
  std::optional<double> least;
  for (const MemoryPool& pool : memoryPools()) {
    least = std::min(least.value_or(pool.free), pool.free);
  }
  return least.value_or(otherwise);
}

void releasePages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_DONTNEED
  constexpr std::size_t kPage = std::size_t{1} << 16;
  if (bytes > 32 * kPage) {
    const std::size_t skip = kPage - reinterpret_cast<std::uintptr_t>(data) % kPage;
    madvise(static_cast<char*>(data) + skip, (bytes - skip) / kPage * kPage, MADV_DONTNEED);
  }
#endif
}

void requireMemory(double bytes, const std::string& wayOut, Team* team) {
  if (sumOfRanks(team, bytes) < 1e8) {
    return;
  }
  std::vector<MemoryPool> pools = memoryPools();
#ifdef _SC_PHYS_PAGES
  if (pools.empty()) {
    pools.push_back(
        {"", static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE))});
  }
#endif
  struct Claim {
    std::size_t pool;
    double bytes;
  };
  std::string machine;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> machine;
  machine = machine.empty() && team ? std::to_string(team->rank()) : machine;
  std::vector<Claim> own;
  own.reserve(pools.size());
  for (const MemoryPool& pool : pools) {
    own.push_back({std::hash<std::string>()(machine + pool.name), bytes});
  }
  const std::vector<std::vector<Claim>> all = listsOfEachRank(team, own);
  for (std::size_t i = 0; i < pools.size(); ++i) {
    double needed = 0;
    int ranks = 0;
    for (const std::vector<Claim>& claims : all) {
      for (const Claim& claim : claims) {
        needed += claim.pool == own[i].pool ? claim.bytes : 0;
        ranks += claim.pool == own[i].pool ? 1 : 0;
      }
    }
    if (needed > pools[i].free) {
      std::ostringstream message;
      message << std::setprecision(3) << "The result is larger than memory: it needs " << needed / 1e9
              << " GB" << (ranks > 1 ? " for the " + std::to_string(ranks) + " ranks of one node" : "")
              << ", and " << pools[i].free / 1e9 << " GB are free. " << wayOut;
      throw Error(ErrorCode::TooLarge, message.str());
    }
  }
}

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHuge = std::size_t{2} << 20;
  if (bytes > 2 * kHuge) {
    const std::size_t skip = kHuge - reinterpret_cast<std::uintptr_t>(data) % kHuge;
    madvise(static_cast<char*>(data) + skip, (bytes - skip) / kHuge * kHuge, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace natural_neighbor
