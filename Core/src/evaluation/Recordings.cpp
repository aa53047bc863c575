// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/Recordings.h"

#include <algorithm>

#include "support/MemoryLimits.h"

namespace natural_neighbor {

/// Several filters, groups or ranks may record at once, so each takes only a small share of what is free.
Recordings::Recordings(Recordings* previous) : room_(static_cast<std::int64_t>(freeMemory(8e9) / 16)) {
  if (previous) {
    const std::lock_guard lock(previous->mutex_);
    earlier_ = previous->current_;
  }
}

std::shared_ptr<const Recording> Recordings::find(const Bytes& key, bool& records) {
  const std::lock_guard lock(mutex_);
  records = earlier_.empty();
  for (const List* list : {&current_, &earlier_}) {
    for (const auto& recording : *list) {
      if (recording->key == key && !recording->tapes.empty()) {
        return recording;
      }
      records = records || recording->key == key;
    }
  }
  return nullptr;
}

void Recordings::keep(std::shared_ptr<const Recording> recording) {
  const std::lock_guard lock(mutex_);
  if (std::find(current_.begin(), current_.end(), recording) == current_.end() &&
      (hasRoom() || !recording->tapes.empty())) {
    charge(recording->key.size());
    current_.push_back(std::move(recording));
  }
}

}  // namespace natural_neighbor
