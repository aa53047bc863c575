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

/// Thrown on the ranks that wait for one that has failed.
struct Abandoned {};

struct Post {
  explicit Post(int ranks) : size(ranks) {}
  void waitForAll() {
    std::unique_lock lock(mutex);
    const int round = arrived++ / size;
    changed.notify_all();
    changed.wait(lock, [&] { return arrived / size > round || failure; });
    if (arrived / size <= round) {
      throw Abandoned();
    }
  }
  void fail() {
    const std::lock_guard lock(mutex);
    failure = failure ? failure : std::current_exception();
    changed.notify_all();
  }
  const int size;
  std::exception_ptr failure;

  std::array<std::vector<Bytes>, kRanks> sent;
  std::mutex mutex;
  std::condition_variable changed;
  int arrived = 0;
};

class ThreadTeam final : public Team {
public:
  ThreadTeam(Post& post, int rank) : post_(post), rank_(rank) {}
  int rank() const override { return rank_; }
  int size() const override { return post_.size; }
  std::vector<Bytes> gather(const Bytes& own) override { return exchange(std::vector<Bytes>(size(), own)); }
  std::vector<Bytes> exchange(std::vector<Bytes> messages) override {
    post_.sent[rank_] = std::move(messages);
    post_.waitForAll();
    std::vector<Bytes> received(size());
    for (int rank = 0; rank < size(); ++rank) {
      received[rank] = post_.sent[rank][rank_];
    }
    post_.waitForAll();
    return received;
  }

private:
  Post& post_;
  int rank_;
};

/// Throws what the first rank that fails has thrown.
inline void onAllRanks(const std::function<void(Team&)>& work, int ranks = kRanks) {
  Post post(ranks);
  std::vector<std::thread> threads(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    threads[rank] = std::thread([&, rank] {
      ThreadTeam team(post, rank);
      try {
        work(team);
      } catch (...) {
        post.fail();
      }
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  if (post.failure) {
    std::rethrow_exception(post.failure);
  }
}

}  // namespace natural_neighbor::testing
