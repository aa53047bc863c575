// SPDX-License-Identifier: GPL-3.0-or-later
#include "coordinates/PackedCavity.h"

#include <algorithm>
#include <memory>

#include "support/Inline.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "coordinates/PackedCavity.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace natural_neighbor::HWY_NAMESPACE {
namespace {

constexpr int kLeastWidth = 1;

#include "support/WidePack-inl.h"

#include "domains/Simplex-inl.h"

constexpr std::size_t kChunk = 32;
using Numbers = std::array<double, kChunk>;

template <class T>
constexpr bool kWide = std::is_same_v<T, WidePack>;
template <class T>
using Sum = std::conditional_t<kWide<T>, DoubleDouble, double>;

template <class T>
NN_INLINE T widened(const Pack& a) {
  if constexpr (kWide<T>) {
    return {a, Pack(0.0)};
  } else {
    return a;
  }
}

/// A chunk of facets (N = 3) or cells (N = 4), a number of each side by side. They are written well
/// before they are read as vectors, which would otherwise wait for the writes.
template <bool Weighted, class T, int N>
struct Chunk {
  NN_INLINE void put(std::size_t lane, const std::array<Index, N>& slots, const Cavity<3>& cavity) {
    NN_UNROLL
    for (int i = 0; i < N; ++i) {
      const Cavity<3>::Corner& corner = cavity.neighbors[slots[i]];
      NN_UNROLL
      for (int axis = 0; axis < (Weighted ? 4 : 3); ++axis) {
        corners[i][axis][lane] = axis < 3 ? corner.position[axis % 3] : corner.weight;
      }
    }
  }

  NN_INLINE void get(std::size_t lane, const Cavity<3>& cavity, Simplex<T, 3>& simplex) const {
    NN_UNROLL
    for (int i = 0; i < 4; ++i) {
      NN_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        simplex.corner[i][axis] =
            widened<T>(i < N ? load(&corners[i % N][axis][lane]) : Pack(cavity.query[axis]));
      }
      simplex.weight[i] = widened<T>(!Weighted ? Pack(0.0)
                                     : i < N   ? load(&corners[i % N][3][lane])
                                               : Pack(cavity.queryWeight));
    }
  }

  NN_INLINE void keep(std::size_t lane, const Shares<T, 3>& found) {
    NN_UNROLL
    for (int i = 0; i < N; ++i) {
      store(static_cast<Pack>(found.value[i]), &shares[i][lane]);
      if constexpr (kWide<T>) {
        store(found.value[i].low, &lows[i][lane]);
      }
    }
    store(found.error, &errors[lane]);
  }

  NN_INLINE double addTo(Sum<T>* sums, double sign, std::size_t lane,
                         const std::array<Index, N>& slots) const {
    NN_UNROLL
    for (int i = 0; i < N; ++i) {
      if constexpr (kWide<T>) {
        sums[slots[i]] = sums[slots[i]] + DoubleDouble(sign * shares[i][lane], sign * lows[i][lane]);
      } else {
        sums[slots[i]] += sign * shares[i][lane];
      }
    }
    return errors[lane];
  }

  std::array<std::array<Numbers, 4>, N> corners;
  std::array<Numbers, N> shares, lows;
  Numbers errors;
};

NN_INLINE std::size_t padded(std::size_t count) {
  return (count + kWidth - 1) / kWidth * kWidth;
}

template <bool Weighted, class T>
double addFacets(const Cavity<3>& cavity, std::size_t first, bool sibson, Sum<T>* sums) {
  const std::size_t count = std::min(kChunk, cavity.facets.size() - first);
  const auto* facets = &cavity.facets[first];
  Chunk<Weighted, T, 3> chunk;
  for (std::size_t lane = 0; lane < padded(count); ++lane) {
    chunk.put(lane, facets[std::min(lane, count - 1)], cavity);
  }
  for (std::size_t lane = 0; lane < count; lane += kWidth) {
    Simplex<T, 3> simplex;
    chunk.get(lane, cavity, simplex);
    const DualFacets<T, 3> duals = dualFacets<Weighted>(simplex, centreOf(simplex));
    if (sibson) {
      chunk.keep(lane, cellShares<Weighted>(simplex, duals));
    } else {
      chunk.keep(lane, facetShares(duals));
    }
  }
  double error = 0;
  for (std::size_t lane = 0; lane < count; ++lane) {
    error += chunk.addTo(sums, sibson ? -1 : 1, lane, facets[lane]);
  }
  return error;
}

template <bool Weighted, class T>
double addCells(const Cavity<3>& cavity, std::size_t first, Sum<T>* sums) {
  const std::size_t count = std::min(kChunk, cavity.cells.size() - first);
  const auto* cells = &cavity.cells[first];
  Chunk<Weighted, T, 4> chunk;
  std::array<Numbers, 3> centres;
  for (std::size_t lane = 0; lane < padded(count); ++lane) {
    const Cavity<3>::OldCell& cell = cells[std::min(lane, count - 1)];
    chunk.put(lane, cell.slot, cavity);
    NN_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      centres[axis][lane] = cell.centre[axis];
    }
  }
  for (std::size_t lane = 0; lane < count; lane += kWidth) {
    Simplex<T, 3> simplex;
    chunk.get(lane, cavity, simplex);
    Centre<T, 3> centre;
    if constexpr (kWide<T>) {
      centre = centreOf(simplex);
    } else {
      centre.offset = {load(&centres[0][lane]), load(&centres[1][lane]), load(&centres[2][lane])};
      centre.error = norm1(centre.offset);
    }
    chunk.keep(lane, cellShares<Weighted>(simplex, dualFacets<Weighted>(simplex, centre)));
  }
  double error = 0;
  for (std::size_t lane = 0; lane < count; ++lane) {
    error += chunk.addTo(sums, 1, lane, cells[lane].slot);
  }
  return error;
}

template <bool Weighted, class T>
double addAll(const Cavity<3>& cavity, bool sibson, Sum<T>* sums) {
  double error = 0;
  for (std::size_t first = 0; first < cavity.facets.size(); first += kChunk) {
    error += addFacets<Weighted, T>(cavity, first, sibson, sums);
  }
  for (std::size_t first = 0; sibson && first < cavity.cells.size(); first += kChunk) {
    error += addCells<Weighted, T>(cavity, first, sums);
  }
  return error;
}

double addUp(const Cavity<3>& cavity, bool sibson, double* sums) {
  return (cavity.weighted ? addAll<true, Pack> : addAll<false, Pack>)(cavity, sibson, sums);
}

double addUpWide(const Cavity<3>& cavity, bool sibson, DoubleDouble* sums) {
  return addAll<false, WidePack>(cavity, sibson, sums);
}

}  // namespace
}  // namespace natural_neighbor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace natural_neighbor {

HWY_EXPORT(addUp);
HWY_EXPORT(addUpWide);

double addUpPacked(const Cavity<3>& cavity, bool sibson, DoubleDouble* sums) {
  return HWY_DYNAMIC_DISPATCH(addUpWide)(cavity, sibson, sums);
}

double addUpPacked(const Cavity<3>& cavity, bool sibson, double* sums) {
  return HWY_DYNAMIC_DISPATCH(addUp)(cavity, sibson, sums);
}

}  // namespace natural_neighbor
#endif
