// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor {

/// Stands for a sequence of numbers that is too long to keep. With 128 bits, no two sequences that differ
/// will ever be met with the same.
class Fingerprint {
public:
  void add(double number) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof bits);
    mix(bits);
  }
  void add(const Fingerprint& other) {
    mix(other.state_[0]);
    mix(other.state_[1]);
  }
  void add(const Point& point) { addAll(point[0], point[1], point[2]); }
  void add(const ArrayView& array) {
    addAll(array.size(), array.components(), array.singlePrecision());
    for (std::size_t tuple = 0; tuple < array.size(); ++tuple) {
      for (int component = 0; component < array.components(); ++component) {
        add(array(tuple, component));
      }
    }
  }
  template <class Item>
  void add(const std::vector<Item>& items) {
    add(items.size());
    for (const Item& item : items) {
      add(item);
    }
  }
  /// A count, a flag or a choice.
  template <class Whole>
  void add(const Whole& number) {
    add(static_cast<double>(number));
  }
  template <class... Items>
  void addAll(const Items&... items) {
    (add(items), ...);
  }

  const std::array<std::uint64_t, 2>& bits() const { return state_; }

private:
  void mix(std::uint64_t bits) {
    state_ = {mixed(state_[0] ^ bits, 0x9E3779B97F4A7C15ULL), mixed(state_[1] + bits, 0xD6E8FEB86659FD93ULL)};
  }
  static std::uint64_t mixed(std::uint64_t bits, std::uint64_t odd) {
    bits = (bits ^ bits >> 32) * odd;
    bits = (bits ^ bits >> 29) * odd;
    return bits ^ bits >> 32;
  }

  std::array<std::uint64_t, 2> state_{0x243F6A8885A308D3ULL, 0x13198A2E03707344ULL};
};

}  // namespace natural_neighbor
