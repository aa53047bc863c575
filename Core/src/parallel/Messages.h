// SPDX-License-Identifier: GPL-3.0-or-later
// Plain items as bytes, between processes of one build.
#pragma once

#include <cstring>

#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

template <class T>
Bytes toBytes(const std::vector<T>& items) {
  const char* first = reinterpret_cast<const char*>(items.data());
  return {first, first + items.size() * sizeof(T)};
}

template <class T>
std::vector<T> fromBytes(const Bytes& bytes) {
  std::vector<T> items(bytes.size() / sizeof(T));
  if (!items.empty()) {
    std::memcpy(static_cast<void*>(items.data()), bytes.data(), bytes.size());
  }
  return items;
}

template <class T>
std::vector<std::vector<T>> fromBytes(const std::vector<Bytes>& messages) {
  std::vector<std::vector<T>> lists;
  lists.reserve(messages.size());
  for (const Bytes& message : messages) {
    lists.push_back(fromBytes<T>(message));
  }
  return lists;
}

/// Each rank's item. Without a team, just this one.
template <class T>
std::vector<T> fromEachRank(Team* team, const T& own) {
  if (!team) {
    return {own};
  }
  std::vector<T> items;
  for (const Bytes& message : team->gather(toBytes(std::vector<T>{own}))) {
    items.push_back(fromBytes<T>(message).at(0));
  }
  return items;
}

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
