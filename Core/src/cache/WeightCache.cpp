// SPDX-License-Identifier: GPL-3.0-or-later
#include "cache/WeightCache.h"

#include <algorithm>

#include "support/MemoryLimits.h"

namespace natural_neighbor {

/// Several filters, groups or ranks may record at once, so each takes only a small share of what is free.
WeightCache::WeightCache(WeightCache* previous) : room_(static_cast<std::int64_t>(freeMemory(8e9) / 16)) {
  if (previous) {
    const std::lock_guard lock(previous->mutex_);
    earlier_ = previous->current_;
  }
}

std::shared_ptr<const CachedWeights> WeightCache::find(const Bytes& key, bool& records) {
  const std::lock_guard lock(mutex_);
  records = earlier_.empty();
  for (const List* list : {&current_, &earlier_}) {
    for (const auto& weights : *list) {
      if (weights->key == key && !weights->logs.empty()) {
        return weights;
      }
      records = records || weights->key == key;
    }
  }
  return nullptr;
}

void WeightCache::keep(std::shared_ptr<const CachedWeights> weights) {
  const std::lock_guard lock(mutex_);
  if (std::find(current_.begin(), current_.end(), weights) == current_.end() &&
      (hasRoom() || !weights->logs.empty())) {
    charge(weights->key.size());
    current_.push_back(std::move(weights));
  }
}

}  // namespace natural_neighbor
