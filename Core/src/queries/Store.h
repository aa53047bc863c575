// SPDX-License-Identifier: GPL-3.0-or-later
// From a batch's lanes to their places in the caller's arrays.
#pragma once

#include <cstring>

#include "queries/QuerySource.h"
#include "support/Inline.h"

namespace natural_neighbor {

/// Writes `valueOf(lane)` for the lanes that are present, `stride` numbers a query.
template <class T, class ValueOf>
void scatter(const PlacedBatch& placed, T* data, std::size_t stride, const ValueOf& valueOf) {
  T* first = data + placed.base * stride;
  const std::size_t* offset = placed.offset;
  if (placed.present == ~LaneMask{0}) {
    NN_UNROLL
    for (int lane = 0; lane < kBatchSize; ++lane) {
      first[offset[lane] * stride] = static_cast<T>(valueOf(lane));
    }
  } else {
    forEachLane(placed.present,
                [&](int lane) { first[offset[lane] * stride] = static_cast<T>(valueOf(lane)); });
  }
}

/// Asks for the places of a batch's results, which lie in as many rows of an image as no processor foresees.
template <class T>
void prefetchPlaces(const PlacedBatch& placed, const T* data) {
  forEachLane(data ? placed.runsOfEight : 0,
              [&](int lane) { __builtin_prefetch(data + placed.base + placed.offset[lane] + 7, 1); });
}

inline bool isNull(const OutputView& view) {
  return !view.doubles && !view.floats;
}

/// Writes one of `components` numbers of each query. Lanes that are not `valid` get `null`.
inline void storeLanes(const PlacedBatch& placed, LaneValues& values, LaneMask valid, double null,
                       const OutputView& view, int component, int components) {
  forEachLane(placed.present & ~valid, [&](int lane) { values[lane] = null; });
  const auto valueOf = [&values](int lane) { return values[lane]; };
  if (view.doubles) {
    scatter(placed, view.doubles + component, components, valueOf);
  } else if (view.floats) {
    scatter(placed, view.floats + component, components, valueOf);
  }
}

inline void storeMask(const PlacedBatch& placed, LaneMask valid, char* mask) {
  if (placed.runsOfEight != 0 && (valid == 0 || valid == placed.present)) {
    forEachLane(placed.runsOfEight,
                [&](int lane) { std::memset(mask + placed.base + placed.offset[lane], valid != 0, 8); });
  } else {
    scatter(placed, mask, 1, [valid](int lane) { return valid >> lane & 1U; });
  }
}

}  // namespace natural_neighbor
