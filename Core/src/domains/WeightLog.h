// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstring>
#include <vector>

#include "domains/Batch.h"

namespace natural_neighbor {

/// One task's weights, in the order in which it needs them. Played back, they give the very same bits.
class WeightLog {
public:
  /// Plays `played`, or without that records.
  explicit WeightLog(const std::vector<char>* played)
      : next_(played ? played->data() : nullptr), plays_(played) {}

  bool plays() const { return plays_; }
  std::vector<char>& recorded() { return recorded_; }

  void write(const void* data, std::size_t size) {
    recorded_.insert(recorded_.end(), static_cast<const char*>(data), static_cast<const char*>(data) + size);
  }
  void read(void* data, std::size_t size) {
    std::memcpy(data, next_, size);
    next_ += size;
  }

  /// Writes or reads some plain items.
  template <class T>
  void pass(T* items, std::size_t count = 1) {
    if (count > 0) {
      plays_ ? read(items, count * sizeof(T)) : write(items, count * sizeof(T));
    }
  }

  void pass(Coordinates& coordinates) {
    std::size_t count = coordinates.terms.size();
    pass(&count);
    coordinates.terms.resize(count);
    pass(coordinates.terms.data(), count);
    pass(coordinates.beyond.data(), count > 0 ? 3 : 0);
  }

private:
  std::vector<char> recorded_;
  const char* next_;
  bool plays_;
};

}  // namespace natural_neighbor
