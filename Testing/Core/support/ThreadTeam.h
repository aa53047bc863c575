// SPDX-License-Identifier: GPL-3.0-or-later
// Ranks, played by threads.
#pragma once

#include <array>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "NaturalNeighbor/Team.h"

namespace natural_neighbor::testing {

constexpr int kRanks = 4;

struct Post {
  void waitForAll() {
    std::unique_lock lock(mutex);
    const int round = arrived++ / kRanks;
    changed.notify_all();
    changed.wait(lock, [&] { return arrived / kRanks > round; });
  }

  std::array<std::vector<Bytes>, kRanks> sent;
  std::mutex mutex;
  std::condition_variable changed;
  int arrived = 0;
};

class ThreadTeam final : public Team {
public:
  ThreadTeam(Post& post, int rank) : post_(post), rank_(rank) {}
  int rank() const override { return rank_; }
  int size() const override { return kRanks; }
  std::vector<Bytes> gather(const Bytes& own) override { return exchange(std::vector<Bytes>(kRanks, own)); }
  std::vector<Bytes> exchange(std::vector<Bytes> messages) override {
    post_.sent[rank_] = std::move(messages);
    post_.waitForAll();
    std::vector<Bytes> received(kRanks);
    for (int rank = 0; rank < kRanks; ++rank) {
      received[rank] = post_.sent[rank][rank_];
    }
    post_.waitForAll();
    return received;
  }

private:
  Post& post_;
  int rank_;
};

inline void onAllRanks(const std::function<void(Team&)>& work) {
  Post post;
  std::array<std::thread, kRanks> threads;
  for (int rank = 0; rank < kRanks; ++rank) {
    threads[rank] = std::thread([&, rank] {
      ThreadTeam team(post, rank);
      work(team);
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
}

}  // namespace natural_neighbor::testing
