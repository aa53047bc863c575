// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "NaturalNeighbor/Memory.h"

namespace natural_neighbor {

/// Leaves new items as they are, for threads to fill, and asks for huge pages. Else the first touch of
/// the memory, a fault for each 4 kB on one thread, costs as much as the work on it.
template <class T>
struct LargeAllocator : std::allocator<T> {
  template <class U>
  struct rebind {
    using other = LargeAllocator<U>;
  };

  T* allocate(std::size_t count) {
    T* items = std::allocator<T>::allocate(count);
    preferHugePages(items, count * sizeof(T));
    return items;
  }

  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
  }
};

template <class T>
using LargeArray = std::vector<T, LargeAllocator<T>>;

}  // namespace natural_neighbor
