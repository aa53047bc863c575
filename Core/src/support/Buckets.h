// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "support/LargeArray.h"
#include "support/Runner.h"
#include "support/Types.h"

namespace natural_neighbor {

/// For each of some buckets, the items in it, ascending.
class Buckets {
public:
  Buckets() = default;

  /// An item whose bucket is kNone is in none.
  Buckets(const LargeArray<Index>& bucketOf, Index count, const Runner& runner) : ends_(count + 2) {
    // Each thread reads all items and takes those of its own buckets, so that no two write to one place.
    const std::size_t share = count / std::min(runner.threads(), 4) + 1;
    const auto forEachItem = [&](const Runner& part, const auto& visit) {
      part.forRanges(count, share, [&](std::size_t begin, std::size_t end, int) {
        std::array<Index, 1024> own;
        for (std::size_t first = 0; first < bucketOf.size(); first += own.size()) {
          std::size_t found = 0;
          for (std::size_t item = first; item < std::min(first + own.size(), bucketOf.size()); ++item) {
            own[found] = static_cast<Index>(item);
            found += bucketOf[item] - begin < end - begin ? 1 : 0;
          }
          std::for_each(own.data(), own.data() + found, visit);
        }
      });
    };
    forEachItem(runner.part(0, 0.3), [&](Index item) { ++ends_[bucketOf[item] + 2]; });
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    items_.resize(ends_.back());
    forEachItem(runner.part(0.3, 1), [&](Index item) { items_[ends_[bucketOf[item] + 1]++] = item; });
  }

  /// From pairs of a bucket and an item, whose order they keep.
  Buckets(const std::vector<std::array<Index, 2>>& pairs, std::size_t count)
      : ends_(count + 2), items_(pairs.size()) {
    for (const auto& [bucket, item] : pairs) {
      ++ends_[bucket + 2];
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    for (const auto& [bucket, item] : pairs) {
      items_[ends_[bucket + 1]++] = item;
    }
  }

  Span<Index> operator[](std::size_t bucket) const {
    return {items_.data() + ends_[bucket], items_.data() + ends_[bucket + 1]};
  }

private:
  std::vector<Index> ends_;
  LargeArray<Index> items_;
};

}  // namespace natural_neighbor
