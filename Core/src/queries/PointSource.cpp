// SPDX-License-Identifier: GPL-3.0-or-later
// Unordered points.
#include <algorithm>
#include <atomic>

#include "queries/QuerySource.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

class PointSource final : public QuerySource {
public:
  PointSource(const Queries& queries, const Frame& frame, const Runner& runner)
      : queries_(queries), frame_(frame) {
    points_.resize(queries.points.size());
    std::atomic<bool> allUsable = true;
    runner.part(0, 0.2).forEach(points_.size(), [&](std::size_t i) {
      points_[i] = {frame.toDomain(row(queries.points, i)), i};
      if (!inRange(points_[i].position)) {
        allUsable.store(false, std::memory_order_relaxed);
      }
    });
    const auto end = allUsable
                         ? points_.end()
                         : std::partition(points_.begin(), points_.end(),
                                          [](const IndexedPoint& point) { return inRange(point.position); });
    LargeArray<IndexedPoint> unusable;
    std::transform(end, points_.end(), std::back_inserter(unusable), [](const IndexedPoint& point) {
      return IndexedPoint{Vector::Zero(), point.index};
    });
    points_.erase(end, points_.end());
    usable_ = points_.size();
    sortInSpace(points_, frame.dimension(), runner.part(0.2, 1));
    points_.insert(points_.end(), unusable.begin(), unusable.end());
    runner.endPhase("sorting queries");
  }

  void identify(Bytes& key) const override {
    append(points_.data(), points_.size(), key);
    append(&usable_, 1, key);
    for (std::size_t i = 0; i < queries_.normals.size(); ++i) {
      append(row(queries_.normals, i).data(), 3, key);
    }
  }

  std::size_t queryCount() const override { return points_.size(); }
  std::size_t batchCount() const override { return (points_.size() + kBatchSize - 1) / kBatchSize; }
  bool singlePrecision() const override { return queries_.points.singlePrecision(); }

  void fill(std::size_t index, PlacedBatch& placed) const override {
    const std::size_t begin = index * kBatchSize;
    const auto lanesBefore = [&](std::size_t end) {
      return firstLanes(static_cast<int>(std::min<std::size_t>(kBatchSize, std::max(end, begin) - begin)));
    };
    placed.present = lanesBefore(points_.size());
    placed.batch.lanes = lanesBefore(usable_);
    placed.base = 0;
    placed.offset = placed.ownOffsets.data();
    for (int lane = 0; lane < kBatchSize; ++lane) {
      const IndexedPoint& point = points_[std::min(begin + lane, points_.size() - 1)];
      placed.batch.set(lane, point.position);
      placed.ownOffsets[lane] = point.index;
      if (!queries_.normals.empty()) {
        placed.batch.normal[lane] = frame_.normalToDomain(row(queries_.normals, point.index));
      }
    }
  }

private:
  const Queries& queries_;
  const Frame& frame_;
  LargeArray<IndexedPoint> points_;
  std::size_t usable_ = 0;
};

}  // namespace

std::unique_ptr<QuerySource> pointSource(const Queries& queries, const Frame& frame, const Runner& runner) {
  const ArrayView &points = queries.points, &normals = queries.normals;
  if ((!points.empty() && points.components() != 3) ||
      (!normals.empty() && (normals.components() != 3 || normals.size() != points.size()))) {
    throw Error(ErrorCode::InvalidArgument,
                "Queries need three components, and three more if they have normals.");
  }
  if (points.size() >= kNone) {
    throw Error(ErrorCode::TooLarge,
                "There are more than 4 billion unordered queries. Evaluate them in parts.");
  }
  return std::make_unique<PointSource>(queries, frame, runner);
}

}  // namespace natural_neighbor
