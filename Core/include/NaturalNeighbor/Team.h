// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstring>
#include <utility>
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

// Plain items as messages, between processes of one build. A null team is this process alone.

template <class T>
Bytes toBytes(const std::vector<T>& items) {
  const char* first = reinterpret_cast<const char*>(items.data());
  return {first, first + items.size() * sizeof(T)};
}

template <class T>
std::vector<std::vector<T>> fromBytes(const std::vector<Bytes>& messages) {
  std::vector<std::vector<T>> lists;
  lists.reserve(messages.size());
  for (const Bytes& bytes : messages) {
    if (std::vector<T>& items = lists.emplace_back(bytes.size() / sizeof(T)); !items.empty()) {
      std::memcpy(static_cast<void*>(items.data()), bytes.data(), items.size() * sizeof(T));
    }
  }
  return lists;
}

template <class T>
std::vector<std::vector<T>> listsOfEachRank(Team* team, const std::vector<T>& own) {
  return team ? fromBytes<T>(team->gather(toBytes(own))) : std::vector<std::vector<T>>(1, own);
}

template <class T>
std::vector<T> fromEachRank(Team* team, const T& own) {
  std::vector<T> items;
  for (const std::vector<T>& list : listsOfEachRank(team, std::vector<T>(1, own))) {
    items.push_back(list.at(0));
  }
  return items;
}

template <class T>
T sumOfRanks(Team* team, T own) {
  T sum{};
  for (const T each : fromEachRank(team, own)) {
    sum += each;
  }
  return sum;
}

/// Sends `lists[i]` to rank i, and returns what each rank sent here.
template <class T>
std::vector<std::vector<T>> exchangeLists(Team& team, const std::vector<std::vector<T>>& lists) {
  std::vector<Bytes> messages;
  messages.reserve(lists.size());
  for (const std::vector<T>& list : lists) {
    messages.push_back(toBytes(list));
  }
  return fromBytes<T>(team.exchange(std::move(messages)));
}

}  // namespace natural_neighbor
