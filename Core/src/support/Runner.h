// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <numeric>
#include <vector>

#include "NaturalNeighbor/Options.h"

namespace natural_neighbor {

/// Runs loops on a `Control`'s threads, reports their progress, and throws when they are cancelled.
/// Loops are cut by the size of the work alone, so results cannot depend on the number of threads.
class Runner {
public:
  /// One thread and no progress: for small jobs inside a parallel loop.
  Runner() = default;
  explicit Runner(const Control& control);

  int threads() const;

  /// The same threads, with progress mapped into [from, to] of this runner's share.
  Runner part(double from, double to) const;
  /// Part `index` of `count` equal ones.
  Runner nth(std::size_t index, std::size_t count) const {
    return part(static_cast<double>(index) / static_cast<double>(count),
                static_cast<double>(index + 1) / static_cast<double>(count));
  }

  /// Tells that `done` of this runner's share is finished. Any thread may call it, and throws once the
  /// work is cancelled.
  void report(double done) const;

  /// Calls `body(begin, end, thread)` for consecutive ranges of `grain` items, with thread < threads().
  void forRanges(std::size_t count, std::size_t grain,
                 const std::function<void(std::size_t, std::size_t, int)>& body) const;

  /// Calls `body(item)` for each of many cheap items.
  template <class Body>
  void forEach(std::size_t count, const Body& body) const {
    forRanges(count, 8192, [&](std::size_t begin, std::size_t end, int) {
      for (std::size_t item = begin; item < end; ++item) {
        body(item);
      }
    });
  }

  /// Calls `body(job, runner)` for each of some jobs: side by side if each is `small`, and else in turn, with
  /// all threads. A small one must be brief, as it cannot be cancelled.
  template <class Body>
  void forJobs(std::size_t count, bool small, const Body& body) const {
    if (small) {
      forRanges(count, 1, [&](std::size_t job, std::size_t, int) { body(job, Runner()); });
    }
    for (std::size_t job = 0; job < count && !small; ++job) {
      body(job, nth(job, count));
    }
  }

  /// Joins, in their order, the lists that `body(begin, end, list)` fills for ranges of `grain` items.
  template <class T, class Body>
  std::vector<T> collect(std::size_t count, std::size_t grain, const Body& body) const {
    std::vector<std::vector<T>> lists((count + grain - 1) / grain);
    forRanges(count, grain, [&](std::size_t begin, std::size_t end, int) {
      std::vector<T> list;
      body(begin, end, list);
      lists[begin / grain] = std::move(list);
    });
    std::vector<T> all;
    all.reserve(
        std::accumulate(lists.begin(), lists.end(), std::size_t{0},
                        [](std::size_t sum, const std::vector<T>& list) { return sum + list.size(); }));
    for (const std::vector<T>& list : lists) {
      all.insert(all.end(), list.begin(), list.end());
    }
    return all;
  }

  /// Tells `Control::timing` of the time since the last phase ended.
  void endPhase(const char* name) const;

  /// Calls `body(worker, begin, end)`, with a worker a thread from `make()`. Returns the workers.
  template <class Make, class Body>
  auto forRangesWith(std::size_t count, std::size_t grain, const Make& make, const Body& body) const {
    std::vector<decltype(make())> workers(threads());
    forRanges(count, grain, [&](std::size_t begin, std::size_t end, int thread) {
      if (!workers[thread]) {
        workers[thread] = make();
      }
      body(*workers[thread], begin, end);
    });
    return workers;
  }

private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
  double from_ = 0;
  double to_ = 1;
};

/// As `Runner::part`, for calls that take a `Control`. It lasts as long as `control` does.
inline Control narrowed(const Control& control, double from, double to) {
  return {control.threads, [&control, from, to](double done) {
            return !control.progress || control.progress(from + done * (to - from));
          }};
}

}  // namespace natural_neighbor
