// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Merge.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <unordered_map>

#include "support/BoxTree.h"

namespace natural_neighbor {
namespace {

constexpr double kIsolation = 1000;

/// The curve keeps close points close, and orders those of one of its cells by x.
bool anyNear(const LargeArray<IndexedPoint>& points, double reach, const Runner& runner) {
  std::atomic<bool> found = false;
  runner.forEach(points.size(), [&](std::size_t i) {
    for (std::size_t j = i; j-- > 0 && i - j <= 12;) {
      const Vector offset = points[i].position - points[j].position;
      if (std::abs(offset[0]) > reach || offset.isZero(0)) {
        break;
      }
      if (offset.squaredNorm() <= reach * reach) {
        found = true;
      }
    }
  });
  return found;
}

class Merger {
public:
  Merger(LargeArray<IndexedPoint>& points, const Frame& frame)
      : points_(points),
        frame_(frame),
        tree_(static_cast<Index>(points.size()),
              [&](BoxTree::Box& box, Index i) { box.extend(points[i].position); }),
        taken_(points.size()) {}

  bool taken(Index point) const { return taken_[point]; }

  /// Takes the points within `reach` of a leader that no other has taken. Returns how far they reach.
  double gather(Index leader, double reach) {
    const Vector centre = points_[leader].position;
    double farthest = 0;
    group_.clear();
    tree_.search(
        centre, [&](const BoxTree::Box&, double distance) { return distance <= reach * reach; },
        [&](Index other) {
          if (const double distance = (points_[other].position - centre).squaredNorm();
              distance <= reach * reach && !taken_[other]) {
            taken_[other] = true;
            group_.push_back(other);
            farthest = std::max(farthest, distance);
          }
        });
    return std::sqrt(farthest);
  }

  bool anyBetween(Index leader, double inner, double outer) const {
    const Vector& centre = points_[leader].position;
    bool found = false;
    tree_.search(
        centre, [&](const BoxTree::Box&, double distance) { return !found && distance <= outer * outer; },
        [&](Index other) {
          const double distance = (points_[other].position - centre).norm();
          found = found || (distance > inner && distance <= outer);
        });
    return found;
  }

  void moveToMean(Index leader) {
    const Vector first = points_[leader].position;
    std::sort(group_.begin(), group_.end());
    Vector sum = Vector::Zero();
    for (const Index member : group_) {
      sum += points_[member].position - first;
    }
    moveTo(frame_.settle(first + sum / static_cast<double>(group_.size())));
  }

  void moveTo(const Vector& position) {
    for (const Index member : group_) {
      moves_.emplace_back(member, position);
    }
  }

  /// Only now, as the tree is that of the old positions.
  bool apply() {
    for (const auto& [member, position] : moves_) {
      points_[member].position = position;
    }
    return !moves_.empty();
  }

private:
  LargeArray<IndexedPoint>& points_;
  const Frame& frame_;
  BoxTree tree_;
  std::vector<bool> taken_;
  std::vector<Index> group_;
  std::vector<std::pair<Index, Vector>> moves_;
};

/// Numbers the cells of an endless grid in the order in which they are met.
class CellNumbers {
public:
  CellNumbers(const Grid& grid, bool alongAllAxes, std::size_t samples) : grid_(grid) {
    for (int axis = 0; axis < 3; ++axis) {
      const Vector step = toVector(grid.steps[axis]);
      toIndex_.row(axis) = (alongAllAxes || grid.dimensions[axis] > 1 ? 1 / step.squaredNorm() : 0) * step;
    }
    within_.assign(grid.size() <= 4 * samples ? grid.size() : 0, kNone);
  }

  /// kNone until it is set.
  Index& of(const Vector& point) {
    const Vector index = toIndex_ * (point - toVector(grid_.origin));
    std::uint64_t linear = 0, key = 0;
    bool inside = !within_.empty();
    for (int axis = 2; axis >= 0; --axis) {
      constexpr double kFarthest = 1 << 20;
      const double shifted = index[axis] - static_cast<double>(grid_.first[axis]) + 0.5 + kFarthest;
      if (!(shifted >= 0 && shifted < 2 * kFarthest)) {
        return alone_ = kNone;
      }
      const auto whole = static_cast<std::uint64_t>(shifted);
      const std::uint64_t own = whole - static_cast<std::uint64_t>(kFarthest);
      inside = inside && own < grid_.dimensions[axis];
      linear = linear * grid_.dimensions[axis] + own;
      key = key << 21 | whole;
    }
    return inside ? within_[linear] : beyond_.try_emplace(key, kNone).first->second;
  }

private:
  const Grid& grid_;
  Eigen::Matrix3d toIndex_;
  std::vector<Index> within_;
  std::unordered_map<std::uint64_t, Index> beyond_;
  Index alone_ = kNone;
};

}  // namespace

double reachOfRounding(const Frame& frame, bool singlePrecision) {
  const double noise = std::max({1e-9 * frame.size(), 200 * frame.arithmeticRounding().norm(), frame.rounding(singlePrecision).norm() / 2});
  return std::min(noise, 1e-4 * frame.thickness());  // thin layers stay apart
}

bool mergeNearPoints(LargeArray<IndexedPoint>& points, double tolerance, const Frame& frame,
                     bool singlePrecision, const Runner& runner) {
  const double reach = tolerance > 0 ? tolerance : reachOfRounding(frame, singlePrecision);
  if (tolerance == 0 && !anyNear(points, reach, runner.part(0, 0))) {
    return false;
  }
  // Projecting rounds too, so samples above one another only nearly coincide, however dense they are.
  const double projection = frame.oblique() || frame.spherical() ? frame.arithmeticRounding().norm() : 0;
  Merger merger(points, frame);
  for (Index leader = 0; leader < points.size(); ++leader) {
    if (leader % 1024 == 0) {
      runner.report(0.7 * leader / static_cast<double>(points.size()));
    }
    const double spread = merger.taken(leader) ? 0 : merger.gather(leader, reach);
    if (spread > 0 && tolerance > 0) {
      merger.moveToMean(leader);
    } else if (spread > 0 &&
               (spread <= projection || (kIsolation * spread < frame.size() &&
                                         !merger.anyBetween(leader, spread, kIsolation * spread)))) {
      merger.moveTo(points[leader].position);
    }
  }
  const bool moved = merger.apply();
  if (moved) {
    sortInSpace(points, frame.dimension(), runner.part(0.7, 1));
  }
  return moved;
}

LargeArray<IndexedPoint> mergeInCells(const ArrayView& points, const std::vector<bool>& included,
                                      const Grid& grid, bool alongAllAxes, const Frame& frame,
                                      const Runner& runner) {
  struct Sum {
    Vector first, rest;
    Index count;
  };
  CellNumbers numbers(grid, alongAllAxes, points.size());
  LargeArray<Index> cellOf(points.size());
  std::vector<Sum> sums;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % 65536 == 0) {
      runner.report(0.5 * static_cast<double>(i) / static_cast<double>(points.size()));
    }
    if (included[i]) {
      const Vector point = row(points, i), position = frame.toDomain(point);
      Index& cell = numbers.of(point);
      if (cell == kNone) {
        cell = static_cast<Index>(sums.size());
        sums.push_back({position, Vector::Zero(), 0});
      }
      cellOf[i] = cell;
      sums[cell].rest += position - sums[cell].first;
      ++sums[cell].count;
    }
  }
  LargeArray<IndexedPoint> means(sums.size());
  for (std::size_t cell = 0; cell < sums.size(); ++cell) {
    const Sum& sum = sums[cell];
    means[cell] = {sum.rest.isZero(0) ? sum.first : frame.settle(sum.first + sum.rest / sum.count), cell};
  }
  sortInSpace(means, frame.dimension(), runner.part(0.5, 0.6));

  std::vector<Index> start(means.size() + 1), next(means.size());
  for (std::size_t i = 0; i < means.size(); ++i) {
    next[means[i].index] = start[i];
    start[i + 1] = start[i] + sums[means[i].index].count;
  }
  LargeArray<Index> rows(start.back());
  for (Index i = 0; i < points.size(); ++i) {
    if (included[i]) {
      rows[next[cellOf[i]]++] = i;
    }
  }
  LargeArray<IndexedPoint> merged(rows.size());
  runner.part(0.6, 1).forEach(means.size(), [&](std::size_t i) {
    for (Index at = start[i]; at < start[i + 1]; ++at) {
      merged[at] = {means[i].position, rows[at]};
    }
  });
  return merged;
}

}  // namespace natural_neighbor
