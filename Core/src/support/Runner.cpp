// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/Runner.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor {

struct Runner::Shared {
  using Clock = std::chrono::steady_clock;

  int threads = 1;
  std::optional<tbb::global_control> moreThanCores;
  tbb::task_arena arena;
  std::function<bool(double)> progress;
  std::thread::id caller = std::this_thread::get_id();
  double lastShare = -1;
  Clock::time_point lastTime = Clock::now();
  std::atomic<bool> cancelled = false;

  std::function<void(const Phase&)> timing;
  Clock::time_point phaseStart = Clock::now();
  Clock::duration inLoops{};
};

Runner::Runner(const Control& control) : shared_(std::make_shared<Shared>()) {
  if (control.threads < 0) {
    throw Error(ErrorCode::InvalidArgument, "NumberOfThreads is negative. Use 0 for all cores.");
  }
  const int cores = tbb::info::default_concurrency();
  shared_->threads = control.threads == 0 ? cores : std::min(control.threads, 8 * cores);
  if (shared_->threads > cores) {
    shared_->moreThanCores.emplace(tbb::global_control::max_allowed_parallelism, shared_->threads);
  }
  shared_->progress = control.progress;
  shared_->timing = control.timing;
}

void Runner::endPhase(const char* name) const {
  if (shared_ && shared_->timing) {
    using Seconds = std::chrono::duration<double>;
    const auto taken = Shared::Clock::now() - shared_->phaseStart;
    shared_->timing({name, Seconds(taken).count(), Seconds(taken - shared_->inLoops).count()});
    shared_->phaseStart = Shared::Clock::now();
    shared_->inLoops = {};
  }
}

int Runner::threads() const {
  return shared_ ? shared_->threads : 1;
}

Runner Runner::part(double from, double to) const {
  Runner result = *this;
  result.from_ = from_ + from * (to_ - from_);
  result.to_ = from_ + to * (to_ - from_);
  return result;
}

void Runner::report(double done) const {
  if (!shared_ || !shared_->progress) {
    return;
  }
  if (shared_->cancelled) {
    throw Error(ErrorCode::Cancelled, "Cancelled.");
  }
  if (std::this_thread::get_id() != shared_->caller) {
    return;
  }
  // A callback may redraw a window, so it is called for each percent, or to stay responsive.
  const double share = std::max(shared_->lastShare, std::min(to_, from_ + done * (to_ - from_)));
  const auto now = Shared::Clock::now();
  const bool finished = share == 1 && shared_->lastShare < 1;
  if (!finished && share < shared_->lastShare + 0.01 &&
      now - shared_->lastTime < std::chrono::milliseconds(100)) {
    return;
  }
  shared_->lastShare = share;
  shared_->lastTime = now;
  if (!shared_->progress(share)) {
    shared_->cancelled = true;
    throw Error(ErrorCode::Cancelled, "Cancelled.");
  }
}

void Runner::forRanges(std::size_t count, std::size_t grain,
                       const std::function<void(std::size_t, std::size_t, int)>& body) const {
  const std::size_t ranges = (count + grain - 1) / grain;
  const int workers = static_cast<int>(std::min<std::size_t>(threads(), ranges));
  std::atomic<std::size_t> next{0};
  // Workers draw ranges in order, which keeps progress even. One that throws ends the others.
  const auto work = [&](int thread) {
    try {
      for (std::size_t range = next++; range < ranges; range = next++) {
        body(range * grain, std::min(count, (range + 1) * grain), thread);
        report(static_cast<double>(range) / static_cast<double>(ranges));
      }
    } catch (...) {
      next = ranges;
      throw;
    }
  };
  // The calling thread alone may report, so it stays awake for that while others finish long ranges.
  std::mutex mutex;
  std::condition_variable ended;
  int busy = 0;
  std::exception_ptr failure;
  const auto workAndWait = [&](int thread) {
    std::unique_lock lock(mutex);
    const auto guarded = [&](const auto& action) {
      lock.unlock();
      try {
        action();
        lock.lock();
      } catch (...) {
        lock.lock();
        failure = failure ? failure : std::current_exception();
      }
    };
    ++busy;
    guarded([&] { work(thread); });
    --busy;
    ended.notify_all();
    while (shared_->progress && std::this_thread::get_id() == shared_->caller && !failure &&
           !ended.wait_for(lock, std::chrono::milliseconds(100), [&] { return busy == 0; })) {
      guarded([&] { report(0); });
    }
  };
  const bool timed = shared_ && shared_->timing && ranges > 1;
  const auto start = timed ? Shared::Clock::now() : Shared::Clock::time_point();
  if (workers <= 1) {
    work(0);
  } else {
    if (!shared_->arena.is_active()) {
      shared_->arena.initialize(threads());
    }
    shared_->arena.execute([&] { tbb::parallel_for(0, workers, workAndWait, tbb::simple_partitioner()); });
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
  if (timed) {
    shared_->inLoops += Shared::Clock::now() - start;
  }
  report(1);
}

}  // namespace natural_neighbor
