// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <memory>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "domains/Batch.h"
#include "domains/Canvas.h"
#include "samples/Frame.h"
#include "support/Runner.h"

namespace natural_neighbor {

/// A batch, and where its results belong.
struct PlacedBatch {
  Batch batch;               ///< without the queries that are not finite
  LaneMask present = 0;      ///< with them
  std::size_t base = 0;      ///< lane i is query `base + offset[i]`
  LaneMask runsOfEight = 0;  ///< if all lanes lie in runs of eight queries in a row, their first lanes
  const std::size_t* offset = nullptr;
  std::array<std::size_t, kBatchSize> ownOffsets{};  ///< for a source that has none to point to
  Canvas canvas;                                     ///< for the batch to point to
  std::array<std::size_t, 2> canvasStart{};          ///< in the grid
};

/// Cuts queries into batches of points that are close together. Batches in a row are close too.
class QuerySource {
public:
  static constexpr std::size_t kMostInTask = 64;

  /// The batches of one task. Each task starts afresh, so this is part of what fixes the last bits.
  /// A few queries are spread over the threads too, as each may have thousands of neighbors.
  std::size_t batchesInTask() const {
    std::size_t count = 1;
    while (count < kMostInTask && 128 * count <= batchCount()) {
      count *= 2;
    }
    return count;
  }

  virtual ~QuerySource() = default;
  virtual std::size_t queryCount() const = 0;
  virtual std::size_t batchCount() const = 0;
  virtual bool singlePrecision() const { return false; }
  /// Appends all that the queries depend on, but for the frame.
  virtual void identify(Bytes& key) const = 0;
  virtual bool hasCanvases() const { return false; }
  /// If it has any, gives one to the batches of the task that starts at `index`. They must not be moved then.
  virtual void findCanvas(std::size_t /*index*/, PlacedBatch& /*placed*/) const {}
  virtual void fill(std::size_t index, PlacedBatch& placed) const = 0;

protected:
  template <class T>
  static void append(const T* items, std::size_t count, Bytes& key) {
    key.insert(key.end(), reinterpret_cast<const char*>(items), reinterpret_cast<const char*>(items + count));
  }
};

/// Blocks of a grid, as near to squares or cubes as its steps allow.
std::unique_ptr<QuerySource> gridSource(const Grid& grid, const Frame& frame);

/// Unordered points, sorted in space first.
std::unique_ptr<QuerySource> pointSource(const Queries& queries, const Frame& frame, const Runner& runner);

}  // namespace natural_neighbor
