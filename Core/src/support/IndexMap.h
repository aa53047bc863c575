// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/Types.h"

namespace natural_neighbor {

/// A map from indices to indices for the few that one query touches. Clearing it is free, and its
/// size follows the query and not the mesh, so any number of threads can each have one.
class IndexMap {
public:
  void clear() {
    size_ = 0;
    if (++stamp_ == 0) {
      entries_.assign(entries_.size(), Entry{});
      stamp_ = 1;
    }
  }

  /// The value for `key`, which is kNone for a new one. Valid until the next call.
  Index& operator[](Index key) {
    if (4 * size_ > mask_) {
      grow();
    }
    Entry& entry = entries_[position(key)];
    if (entry.stamp != stamp_) {
      entry = {key, kNone, stamp_};
      ++size_;
    }
    return entry.value;
  }

  /// Adds `key`, and tells whether it is new.
  bool insert(Index key) {
    Index& value = (*this)[key];
    const bool isNew = value == kNone;
    value = 0;
    return isNew;
  }

  Index find(Index key) const {
    const Entry& entry = entries_[position(key)];
    return entry.stamp == stamp_ ? entry.value : kNone;
  }

private:
  struct Entry {
    Index key = 0;
    Index value = 0;
    Index stamp = 0;
  };

  Index position(Index key) const {
    Index at = static_cast<Index>((key * 0x9E3779B97F4A7C15ULL) >> 32) & mask_;
    while (entries_[at].stamp == stamp_ && entries_[at].key != key) {
      at = (at + 1) & mask_;
    }
    return at;
  }

  [[gnu::noinline]] void grow() {
    std::vector<Entry> old(2 * entries_.size());
    old.swap(entries_);
    mask_ = 2 * mask_ + 1;
    for (const Entry& entry : old) {
      if (entry.stamp == stamp_) {
        entries_[position(entry.key)] = entry;
      }
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(256);
  Index mask_ = 255;
  Index size_ = 0;
  Index stamp_ = 1;
};

}  // namespace natural_neighbor
