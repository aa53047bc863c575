// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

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
#ifdef MADV_HUGEPAGE
    constexpr std::size_t kHuge = std::size_t{2} << 20;
    if (const std::size_t bytes = count * sizeof(T); bytes > 2 * kHuge) {
      const std::size_t skip = kHuge - reinterpret_cast<std::uintptr_t>(items) % kHuge;
      madvise(reinterpret_cast<char*>(items) + skip, (bytes - skip) / kHuge * kHuge, MADV_HUGEPAGE);
    }
#endif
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
