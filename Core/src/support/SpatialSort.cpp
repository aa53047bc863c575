// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/SpatialSort.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "support/Inline.h"

namespace natural_neighbor {
namespace {

/// The Hilbert curve as a state machine, after Hamilton, "Compact Hilbert Indices" (2006).
/// A state is the corner at which the curve enters a cube, and the axis along which it leaves.
template <int D>
class HilbertCurve {
public:
  HilbertCurve() {
    for (unsigned start = 0; start < table_.size(); ++start) {
      unsigned state = start >> kBits, digits = 0;
      for (int level = kLevels - 1; level >= 0; --level) {
        const unsigned entry = state % kCorners, axis = state / kCorners;
        unsigned corner = 0, digit = 0;
        for (int each = 0; each < D; ++each) {
          corner |= (start >> (each * kLevels + level) & 1U) << each;
        }
        while ((rotateLeft(gray(digit), axis + 1) ^ entry) != corner) {
          ++digit;
        }
        const unsigned childEntry = digit == 0 ? 0 : gray((digit - 1) & ~1U);
        const unsigned turn = digit == 0 ? 0 : __builtin_ctz(~((digit - 1) | 1U));
        state = (entry ^ rotateLeft(childEntry, axis + 1)) + (axis + turn + 1) % D * kCorners;
        digits = digits << D | digit;
      }
      table_[start] = static_cast<std::uint16_t>(state << kBits | digits);
    }
  }

  std::uint32_t key(const std::array<std::uint32_t, D>& cell, int levels) const {
    constexpr unsigned kDigits = (1U << kBits) - 1;
    const int spare = (kLevels - levels % kLevels) % kLevels;
    std::uint64_t key = 0;
    unsigned step = 0;
    for (int level = levels + spare - kLevels; level >= 0; level -= kLevels) {
      unsigned corners = 0;
      NN_UNROLL
      for (int axis = 0; axis < D; ++axis) {
        corners |= (cell[axis] << spare >> level & ((1U << kLevels) - 1)) << axis * kLevels;
      }
      step = table_[(step & ~kDigits) | corners];
      key = key << kBits | (step & kDigits);
    }
    return static_cast<std::uint32_t>(key >> spare * D);
  }

private:
  static constexpr unsigned kCorners = 1U << D;
  static constexpr int kLevels = D == 2 ? 4 : 2, kBits = D * kLevels;  // at a time
  static unsigned gray(unsigned value) { return value ^ (value >> 1); }
  static unsigned rotateLeft(unsigned value, unsigned by) {
    return (value << by % D | value >> (D - by % D)) & (kCorners - 1);
  }

  std::array<std::uint16_t, std::size_t{D} * kCorners << kBits> table_{};
};

NN_INLINE bool comesBefore(const IndexedPoint& a, const IndexedPoint& b) {
  return a.position[0] != b.position[0] ? a.position[0] < b.position[0]
                                        : std::tie(a.position[1], a.position[2], a.index) <
                                              std::tie(b.position[1], b.position[2], b.index);
}

void sortByAxes(IndexedPoint* first, IndexedPoint* last) {
  std::sort(first, last, [](const IndexedPoint& a, const IndexedPoint& b) { return comesBefore(a, b); });
}

/// The items `keyOf(i)` with i, whose keys have `bits` bits, in order. Threads deal them into buckets by
/// their highest bits, and then each sort buckets of their own.
template <class KeyOf>
LargeArray<IndexedKey> sortedKeys(std::size_t count, int bits, const KeyOf& keyOf, const Runner& runner) {
  constexpr std::size_t kGrain = 1 << 14, kBuckets = 256;
  LargeArray<IndexedKey> items(count);
  const int shift = 32 + std::max(0, bits - 8);
  std::vector<std::array<Index, kBuckets>> next((count + kGrain - 1) / kGrain);
  runner.part(0, 0.5).forRanges(count, kGrain, [&](std::size_t begin, std::size_t end, int) {
    for (std::size_t i = begin; i < end; ++i) {
      items[i] = IndexedKey{keyOf(i)} << 32 | i;
      ++next[begin / kGrain][items[i] >> shift];
    }
  });
  if (next.size() == 1) {
    sortByKey(items.data(), count);
    return items;
  }
  Index total = 0;
  for (std::size_t bucket = 0; bucket < kBuckets; ++bucket) {
    for (auto& places : next) {
      total += std::exchange(places[bucket], total);
    }
  }
  LargeArray<IndexedKey> sorted(count);
  runner.part(0.5, 0.7).forRanges(count, kGrain, [&](std::size_t begin, std::size_t end, int) {
    for (std::size_t i = begin; i < end; ++i) {
      sorted[next[begin / kGrain][items[i] >> shift]++] = items[i];
    }
  });
  runner.part(0.7, 1).forRanges(kBuckets, 1, [&](std::size_t bucket, std::size_t, int) {
    const Index first = bucket == 0 ? 0 : next.back()[bucket - 1];
    sortByKey(sorted.data() + first, next.back()[bucket] - first);
  });
  return sorted;
}

template <int D>
void sortAlongCurve(LargeArray<IndexedPoint>& points, const Runner& runner) {
  constexpr std::size_t kFew = 12;
  static const HilbertCurve<D> curve;
  const std::size_t count = points.size();
  const auto boundRange = [&](std::size_t begin, std::size_t end, auto& boxes) {
    Eigen::AlignedBox3d part;
    std::for_each(&points[begin], points.data() + end,
                  [&](const IndexedPoint& point) { part.extend(point.position); });
    boxes.push_back(part);
  };
  Eigen::AlignedBox3d box;
  for (const auto& part : runner.part(0, 0).collect<Eigen::AlignedBox3d>(count, 1 << 15, boundRange)) {
    box.extend(part);
  }
  const int levels = std::min(std::ilogb(static_cast<double>(count + 1)) / D + 2, 32 / D);
  const double scale = ((1U << levels) - 0.5) / box.sizes().maxCoeff();
  if (count <= kFew || !std::isnormal(scale)) {
    sortByAxes(points.data(), points.data() + points.size());
    return;
  }

  const auto keyOf = [&](std::size_t i) {
    std::array<std::uint32_t, D> cell{};
    for (int axis = 0; axis < D; ++axis) {
      cell[axis] = static_cast<std::uint32_t>((points[i].position[axis] - box.min()[axis]) * scale);
    }
    return curve.key(cell, levels);
  };
  const LargeArray<IndexedKey> items = sortedKeys(count, levels * D, keyOf, runner.part(0, 0.5));
  {
    LargeArray<IndexedPoint> sorted(count);
    runner.part(0.5, 0.8).forEach(count, [&](std::size_t i) {
      __builtin_prefetch(&points[items[std::min(i + 16, count - 1)] & kNone]);
      sorted[i] = points[items[i] & kNone];
    });
    points.swap(sorted);
  }

  // Points that share a cell of the curve, as those of a cluster do, get a curve of their own.
  const auto sameCell = [&](std::size_t a, std::size_t b) { return items[a] >> 32 == items[b] >> 32; };
  const auto sortCell = [&](std::size_t begin) {
    std::size_t end = begin + 2;
    while (end < count && sameCell(begin, end)) {
      ++end;
    }
    if (end - begin > kFew) {
      LargeArray<IndexedPoint> cluster(points.data() + begin, points.data() + end);
      sortAlongCurve<D>(cluster, Runner());
      std::copy(cluster.begin(), cluster.end(), points.data() + begin);
    } else if (end - begin > 2) {
      sortByAxes(points.data() + begin, points.data() + end);
    } else {
      const std::array pair{points[begin], points[begin + 1]};
      const std::size_t first = comesBefore(pair[1], pair[0]) ? 1 : 0;
      points[begin] = pair[first];
      points[begin + 1] = pair[1 - first];
    }
  };
  constexpr std::size_t kInTask = 4096;
  runner.part(0.8, 1).forRanges(count - 1, kInTask, [&](std::size_t begin, std::size_t end, int) {
    std::array<Index, kInTask> starts;  // listed without a branch, which none could predict
    std::size_t found = 0;
    bool goesOn = begin > 0 && sameCell(begin - 1, begin);
    for (std::size_t at = begin; at < end; ++at) {
      const bool same = sameCell(at, at + 1);
      starts[found] = static_cast<Index>(at);
      found += static_cast<std::size_t>(same > std::exchange(goesOn, same));
    }
    std::for_each(starts.data(), starts.data() + found, sortCell);
  });
}

}  // namespace

void sortByKey(IndexedKey* items, std::size_t count) {
  if (count < 128) {
    std::sort(items, items + count);
    return;
  }
  const auto [least, most] = std::minmax_element(items, items + count);
  const IndexedKey base = *least >> 32 << 32;
  const int bits = 32 - __builtin_clzll((*most - base) | kNone), passes = (bits + 10) / 11;
  LargeArray<IndexedKey> other(count);
  IndexedKey *from = items, *to = other.data();
  for (int pass = 0; pass < passes; ++pass, std::swap(from, to)) {
    const int width = (bits + passes - 1) / passes;
    const auto digitOf = [&](IndexedKey item) {
      return (item - base) >> (32 + pass * width) & ((1U << width) - 1);
    };
    std::vector<Index> start((1U << width) + 1);
    std::for_each(from, from + count, [&](IndexedKey item) { ++start[digitOf(item) + 1]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::for_each(from, from + count, [&](IndexedKey item) { to[start[digitOf(item)]++] = item; });
  }
  if (from != items) {
    std::copy(from, from + count, items);
  }
}

void sortInSpace(LargeArray<IndexedPoint>& points, int dimension, const Runner& runner) {
  if (dimension == 1) {
    sortByAxes(points.data(), points.data() + points.size());
  } else if (dimension == 2) {
    sortAlongCurve<2>(points, runner);
  } else {
    sortAlongCurve<3>(points, runner);
  }
}

}  // namespace natural_neighbor
