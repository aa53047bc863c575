// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Memory.h"

#include <fstream>

#include "support/Fixtures.h"
#include "support/MemoryLimits.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

TEST(Memory, EveryGroupAroundAProcessLimitsIt) {
  const std::filesystem::path root = std::filesystem::path(::testing::TempDir()) / "natural_neighbor_groups";
  for (const auto& [name, text] :
       std::map<std::string, std::string>{{"proc/meminfo", "MemTotal: 99 kB\nMemAvailable: 8 kB\n"},
                                          {"proc/self/cgroup", "0::/job/step/task\n"},
                                          {"sys/fs/cgroup/job/memory.max", "5000\n"},
                                          {"sys/fs/cgroup/job/memory.current", "3000\n"},
                                          {"sys/fs/cgroup/job/memory.stat", "anon 1\ninactive_file 700\n"},
                                          {"sys/fs/cgroup/job/step/task/memory.max", "max\n"}}) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  const std::vector<MemoryPool> pools = memoryPools(root);
  std::filesystem::remove_all(root);
  ASSERT_EQ(pools.size(), 2U);
  EXPECT_EQ(pools[0].free, 8192);
  EXPECT_EQ(pools[1].free, 2700);
}

TEST(Memory, RanksOfOneNodeShareIt) {
  double free = INFINITY;
  for (const MemoryPool& pool : memoryPools()) {
    free = std::min(free, pool.free);
  }
  if (free == INFINITY) {
    GTEST_SKIP() << "this system does not tell what is free";
  }
  EXPECT_NO_THROW(requireMemory(free / 2, ""));
  onAllRanks([&](Team& team) {
    EXPECT_TRUE(refuses([&] { requireMemory(free / 2, "", &team); }, ErrorCode::TooLarge, "4 ranks"));
  });
}

}  // namespace
}  // namespace natural_neighbor::testing
