// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "support/Inline.h"
#include "support/Types.h"

namespace natural_neighbor {

/// Numbers indices in the order in which they first come, so it is a search's queue and its marks at once.
/// It has no branch on whether a key is new, which none could predict. Unlike IndexMap it has an entry for
/// each possible key, but the system grants only the pages that are touched.
class Numbering {
public:
  /// For up to `capacity` keys below `range`.
  Numbering(std::size_t range, Index capacity)
      : entries_(static_cast<std::uint32_t*>(std::calloc(range + 1, sizeof(std::uint32_t)))),
        keys_(new Index[capacity + 1]),
        range_(range) {
    if (!entries_) {
      throw std::bad_alloc();
    }
  }

  /// Entries count on from one search to the next, so all those below `first_` are stale.
  void clear() {
    first_ += size_;
    size_ = 0;
    if (first_ > kNone / 2) {
      std::fill_n(entries_.get(), range_, 0);
      first_ = 1;
    }
  }

  NN_INLINE Index number(Index key) {
    auto size = static_cast<std::uint32_t>(size_);
    const auto first = static_cast<std::uint32_t>(first_);
    const std::uint32_t entry = enter(key, entries_.get(), keys_.get(), first, size);
    size_ = size;
    return entry - first;
  }

  /// The same for several, with the count in a register.
  NN_INLINE void numberAll(Span<Index> keys) {
    std::uint32_t* entries = entries_.get();
    Index* list = keys_.get();
    const auto first = static_cast<std::uint32_t>(first_);
    auto size = static_cast<std::uint32_t>(size_);
    for (const Index key : keys) {
      enter(key, entries, list, first, size);
    }
    size_ = size;
  }

  std::size_t size() const { return size_; }
  Index key(std::size_t number) const { return keys_[number]; }
  const Index* keys() const { return keys_.get(); }

private:
  /// With a mask: of `std::min` or `?:`, GCC makes a branch here.
  NN_INLINE static std::uint32_t enter(Index key, std::uint32_t* entries, Index* list, std::uint32_t first,
                                       std::uint32_t& size) {
    const std::uint32_t old = entries[key], fresh = old < first ? 1 : 0;
    const std::uint32_t entry = entries[key] = old + ((first + size - old) & (0 - fresh));
    list[size] = key;
    size += fresh;
    return entry;
  }

  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  std::unique_ptr<std::uint32_t[], Free> entries_;
  std::unique_ptr<Index[]> keys_;
  std::size_t range_, first_ = 1, size_ = 0;
};

}  // namespace natural_neighbor
