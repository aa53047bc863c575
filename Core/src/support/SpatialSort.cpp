// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/SpatialSort.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

namespace natural_neighbor {
namespace {

/// The Hilbert curve as a state machine, after Hamilton, "Compact Hilbert Indices" (2006).
/// A state is the corner at which the curve enters a cube, and the axis along which it leaves.
template <int D>
class HilbertCurve {
public:
  HilbertCurve() {
    for (unsigned state = 0; state < D * kCorners; ++state) {
      const unsigned entry = state % kCorners, axis = state / kCorners;
      for (unsigned digit = 0; digit < kCorners; ++digit) {
        const unsigned corner = rotateLeft(gray(digit), axis + 1) ^ entry;
        const unsigned childEntry = digit == 0 ? 0 : gray((digit - 1) & ~1U);
        const unsigned turn = digit == 0 ? 0 : __builtin_ctz(~((digit - 1) | 1U));
        const unsigned next = (entry ^ rotateLeft(childEntry, axis + 1)) + (axis + turn + 1) % D * kCorners;
        table_[state * kCorners + corner] = static_cast<std::uint8_t>(next * kCorners + digit);
      }
    }
  }

  std::uint32_t key(const std::array<std::uint32_t, D>& cell, int levels) const {
    std::uint32_t key = 0;
    unsigned step = 0;
    for (int level = levels - 1; level >= 0; --level) {
      unsigned corner = 0;
      for (int axis = 0; axis < D; ++axis) {
        corner |= (cell[axis] >> level & 1U) << axis;
      }
      step = table_[(step & ~(kCorners - 1)) | corner];
      key = key << D | (step & (kCorners - 1));
    }
    return key;
  }

private:
  static constexpr unsigned kCorners = 1U << D;
  static unsigned gray(unsigned value) { return value ^ (value >> 1); }
  static unsigned rotateLeft(unsigned value, unsigned by) {
    return (value << by % D | value >> (D - by % D)) & (kCorners - 1);
  }

  std::array<std::uint8_t, std::size_t{D} * kCorners * kCorners> table_{};
};

bool lexicographic(const IndexedPoint& a, const IndexedPoint& b) {
  return std::tie(a.position[0], a.position[1], a.position[2], a.index) <
         std::tie(b.position[0], b.position[1], b.position[2], b.index);
}

/// Sorts items by `bits` bits from the 32nd up.
void radixSort(LargeArray<std::uint64_t>& items, int bits) {
  if (items.size() < 512) {
    std::sort(items.begin(), items.end());
    return;
  }
  const int passes = (bits + 10) / 11;
  const int width = (bits + passes - 1) / passes;
  const std::uint64_t mask = (1U << width) - 1;
  LargeArray<std::uint64_t> sorted(items.size());
  for (int shift = 32; shift < 32 + bits; shift += width) {
    std::array<Index, 2049> start{};
    for (const std::uint64_t item : items) {
      ++start[(item >> shift & mask) + 1];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    for (const std::uint64_t item : items) {
      sorted[start[item >> shift & mask]++] = item;
    }
    items.swap(sorted);
  }
}

template <int D>
void sortAlongCurve(LargeArray<IndexedPoint>& points, const Runner& runner) {
  constexpr std::size_t kFew = 12;
  static const HilbertCurve<D> curve;
  const std::size_t count = points.size();
  Eigen::AlignedBox3d box;
  for (const IndexedPoint& point : points) {
    box.extend(point.position);
  }
  const int levels = std::min(std::ilogb(static_cast<double>(count + 1)) / D + 2, 32 / D);
  const double scale = ((1U << levels) - 0.5) / box.sizes().maxCoeff();
  if (count <= kFew || !std::isnormal(scale)) {
    std::sort(points.begin(), points.end(), lexicographic);
    return;
  }

  LargeArray<std::uint64_t> items(count);
  runner.part(0, 0.5).forEach(count, [&](std::size_t i) {
    std::array<std::uint32_t, D> cell{};
    for (int axis = 0; axis < D; ++axis) {
      cell[axis] = static_cast<std::uint32_t>((points[i].position[axis] - box.min()[axis]) * scale);
    }
    items[i] = std::uint64_t{curve.key(cell, levels)} << 32 | i;
  });
  radixSort(items, levels * D);
  {
    LargeArray<IndexedPoint> sorted(count);
    runner.part(0.5, 0.8).forEach(count, [&](std::size_t i) { sorted[i] = points[items[i] & kNone]; });
    points.swap(sorted);
  }

  // Points that share a cell of the curve, as those of a cluster do, get a curve of their own.
  const auto sameCell = [&](std::size_t a, std::size_t b) { return items[a] >> 32 == items[b] >> 32; };
  runner.part(0.8, 1).forEach(count, [&](std::size_t begin) {
    if (begin > 0 && sameCell(begin - 1, begin)) {
      return;
    }
    std::size_t end = begin + 1;
    while (end < count && sameCell(begin, end)) {
      ++end;
    }
    if (end - begin > kFew) {
      LargeArray<IndexedPoint> cluster(points.data() + begin, points.data() + end);
      sortAlongCurve<D>(cluster, Runner());
      std::copy(cluster.begin(), cluster.end(), points.data() + begin);
    } else if (end - begin > 1) {
      std::sort(points.data() + begin, points.data() + end, lexicographic);
    }
  });
}

}  // namespace

void sortInSpace(LargeArray<IndexedPoint>& points, int dimension, const Runner& runner) {
  if (dimension == 1) {
    std::sort(points.begin(), points.end(), lexicographic);
  } else if (dimension == 2) {
    sortAlongCurve<2>(points, runner);
  } else {
    sortAlongCurve<3>(points, runner);
  }
}

}  // namespace natural_neighbor
