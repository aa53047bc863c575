// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

namespace natural_neighbor {

using Bytes = std::vector<char>;

/// Processes that each hold a part of the samples. All of them make the same calls in the same order.
class Team {
public:
  virtual ~Team() = default;
  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// What each rank gave, in the order of the ranks. For short messages.
  virtual std::vector<Bytes> gather(const Bytes& own) = 0;
  /// Sends `messages[i]` to rank i, and returns what each rank sent here.
  virtual std::vector<Bytes> exchange(std::vector<Bytes> messages) = 0;
};

}  // namespace natural_neighbor
