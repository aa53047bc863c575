// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <vector>

#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {

/// Numbers indices in the order in which they first come, so it is a search's queue and its marks at once.
/// Unlike IndexMap it has a fixed size, and no branch on whether a key is new, which none could predict.
class Numbering {
public:
  /// For up to `capacity` keys: a power of two, at most 65,536.
  explicit Numbering(Index capacity) : entries_(2 * capacity), keys_(capacity + 1), mask_(2 * capacity - 1) {}

  void clear() {
    size_ = 0;
    if (++stamp_ == 0) {
      entries_.assign(entries_.size(), Entry{});
      stamp_ = 1;
    }
  }

  NN_INLINE Index number(Index key) {
    // Keys in a row share a cache line.
    Index at = (((key >> 3) * 0x9E3779B1U >> 15 << 3) + (key & 7)) & mask_;
    while ((static_cast<int>(entries_[at].stamp == stamp_) & static_cast<int>(entries_[at].key != key)) !=
           0) {
      at = (at + 9) & mask_;
    }
    Entry& entry = entries_[at];
    const std::size_t isNew = entry.stamp != stamp_, size = size_;
    const auto number = static_cast<std::uint16_t>(entry.number + isNew * (size - entry.number));
    entry = {key, number, static_cast<std::uint16_t>(stamp_)};
    keys_[size] = key;
    size_ = size + isNew;
    return number;
  }

  std::size_t size() const { return size_; }
  Index key(std::size_t number) const { return keys_[number]; }

private:
  struct Entry {
    Index key = 0;
    std::uint16_t number = 0, stamp = 0;
  };

  std::vector<Entry> entries_;
  std::vector<Index> keys_;
  std::size_t mask_, size_ = 0;
  std::uint16_t stamp_ = 1;
};

}  // namespace natural_neighbor
