// SPDX-License-Identifier: GPL-3.0-or-later
// The weights of a time series on fixed samples and fixed queries, kept from step to step.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

/// One evaluation's logs.
struct CachedWeights {
  Bytes key;                ///< its queries and rules
  std::vector<Bytes> logs;  ///< by task: none if it was only noted, and empty where memory ran short
};

/// Those of one step. Any thread may use it.
class WeightCache {
public:
  /// Takes over those of the step before, if it had any.
  explicit WeightCache(WeightCache* previous);

  /// What there is to play for `key`, or null. Then `records` tells whether recording would pay: not if the
  /// queries have moved since the last step.
  std::shared_ptr<const CachedWeights> find(const Bytes& key, bool& records);
  void keep(std::shared_ptr<const CachedWeights> weights);

  bool hasRoom() const { return room_ > 0; }
  void charge(std::size_t bytes) { room_ -= static_cast<std::int64_t>(bytes); }

private:
  using List = std::vector<std::shared_ptr<const CachedWeights>>;

  std::mutex mutex_;
  List earlier_, current_;
  std::atomic<std::int64_t> room_;
};

}  // namespace natural_neighbor
