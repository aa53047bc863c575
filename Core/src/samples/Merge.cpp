// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Merge.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <unordered_map>

#include "samples/AffineHull.h"
#include "support/BoxTree.h"
#include "support/Buckets.h"

namespace natural_neighbor {
namespace {

constexpr double kIsolation = 1000;
/// Samples that differ by more than this share of an axis, and by more than its rounding, are two.
constexpr double kLeastShareOfASide = 1e-6;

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

/// `reach`, or less if the points are thin in a direction which is no axis, and so lies hidden within their
/// sides.
double reachWithinThickness(const LargeArray<IndexedPoint>& points, double reach, const Frame& frame) {
  const auto pointAt = [&](std::size_t i) { return points[i].position; };
  const AffineHull hull = affineHull(points.size(), pointAt, frame.arithmeticRounding());
  if (frame.spherical() || hull.dimension < std::max(2, frame.dimension())) {
    return reach;
  }
  const Vector edge = hull.spanning[2] - hull.corner, side = hull.spanning[3] - hull.corner;
  const double thickness = frame.dimension() == 2 ? edge.normalized().cross(side).norm()
                                                  : std::abs(hull.normal.dot(hull.spanning[4] - hull.corner));
  return thickness < 1e-3 * frame.thickness() ? std::min(reach, kLeastShareOfASide * thickness) : reach;
}

class Merger {
public:
  Merger(LargeArray<IndexedPoint>& points, const Space& space, bool acrossPeriods)
      : points_(points),
        space_(space),
        shifts_((acrossPeriods ? space.periods : Periods()).nearShifts()),
        tree_(static_cast<Index>(points.size()),
              [&](BoxTree::Box& box, Index i) { box.extend(points[i].position); }),
        taken_(points.size()) {}

  bool taken(Index point) const { return taken_[point]; }

  /// Takes the points within `reach` of a leader that no other has taken. Returns how far they reach.
  double gather(Index leader, double reach) {
    double farthest = 0;
    group_.clear();
    for (const Vector& shift : shifts_) {
      const Vector centre = points_[leader].position + shift;
      tree_.forEachWithin(centre, reach * reach, [&](Index other) {
        if (const double distance = (points_[other].position - centre).squaredNorm();
            distance <= reach * reach && !taken_[other]) {
          taken_[other] = true;
          group_.push_back(other);
          farthest = std::max(farthest, distance);
        }
      });
    }
    return std::sqrt(farthest);
  }

  bool anyBetween(Index leader, double inner, double outer) const {
    const Vector& centre = points_[leader].position;
    return tree_.anyWithin(centre, outer * outer, [&](Index other) {
      const double distance = (points_[other].position - centre).norm();
      return distance > inner && distance <= outer;
    });
  }

  /// Whether those that were gathered last differ from their leader by at most `limits` on each axis.
  bool within(Index leader, const Vector& limits) const {
    return std::all_of(group_.begin(), group_.end(), [&](Index member) {
      return ((points_[member].position - points_[leader].position).cwiseAbs() - limits).maxCoeff() <= 0;
    });
  }

  void moveToMean(Index leader) {
    const Vector first = points_[leader].position;
    std::sort(group_.begin(), group_.end());
    Vector sum = Vector::Zero();
    for (const Index member : group_) {
      const Vector offset = points_[member].position - first;
      sum += offset - space_.periods.shiftOf(space_.periods.stepsIn(offset));
    }
    Vector mean = space_.frame.settle(first + sum / static_cast<double>(group_.size()));
    space_.periods.wrap(mean);
    moveTo(mean);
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
  const Space& space_;
  std::vector<Vector> shifts_;
  BoxTree tree_;
  std::vector<bool> taken_;
  std::vector<Index> group_;
  std::vector<std::pair<Index, Vector>> moves_;
};

/// Numbers the cells of an endless grid: those of the grid itself by their place, and others as they are met.
class CellNumbers {
public:
  CellNumbers(const Grid& grid, bool alongAllAxes, std::size_t samples)
      : grid_(grid),
        within_(grid.size() <= std::min<std::size_t>(4 * samples, kNone / 4) ? grid.size() : 0),
        count_(within_),
        numbering_(grid, alongAllAxes) {}

  Index count() const { return count_; }

  /// kNone for a cell that is not numbered by its place.
  Index within(const Vector& point) const {
    const Vector index = numbering_.indexOf(point);
    std::int64_t linear = 0;
    for (int axis = 2; axis >= 0; --axis) {
      if (!(index[axis] >= 0 && index[axis] < static_cast<double>(grid_.dimensions[axis]) && within_ > 0)) {
        return kNone;
      }
      linear =
          linear * static_cast<std::int64_t>(grid_.dimensions[axis]) + static_cast<std::int64_t>(index[axis]);
    }
    return static_cast<Index>(linear);
  }

  Index beyond(const Vector& point) {
    const std::optional<Vector> cell = numbering_.cellOf(point);
    if (!cell) {
      return count_++;
    }
    std::uint64_t key = 0;
    for (int axis = 0; axis < 3; ++axis) {
      key = key << 21 | static_cast<std::uint64_t>((*cell)[axis] + CellNumbering::kFarthest);
    }
    const auto [entry, added] = beyond_.try_emplace(key, count_);
    count_ += added ? 1 : 0;
    return entry->second;
  }

private:
  const Grid& grid_;
  Index within_, count_;
  CellNumbering numbering_;
  std::unordered_map<std::uint64_t, Index> beyond_;
};

}  // namespace

CellNumbering::CellNumbering(const Grid& grid, bool alongAllAxes)
    : origin_(toVector(grid.origin)),
      first_(Eigen::Matrix<std::ptrdiff_t, 3, 1>(grid.first.data()).cast<double>()) {
  for (int axis = 0; axis < 3; ++axis) {
    const Vector step = toVector(grid.steps[axis]);
    toIndex_.row(axis) = (alongAllAxes || grid.dimensions[axis] > 1 ? 1 / step.squaredNorm() : 0) * step;
  }
}

double reachOfRounding(const Frame& frame, bool singlePrecision) {
  const double noise = std::max({1e-9 * frame.size(), 200 * frame.arithmeticRounding().norm(),
                                 frame.rounding(singlePrecision).norm() / 2});
  return std::min(noise, 1e-4 * frame.thickness());  // thin layers stay apart
}

bool mergeNearPoints(LargeArray<IndexedPoint>& points, double tolerance, const Space& space,
                     const Runner& runner) {
  const Frame& frame = space.frame;
  const bool singlePrecision = space.placement.singlePrecision;
  double reach = tolerance > 0 ? tolerance : reachOfRounding(frame, singlePrecision);
  if (tolerance == 0 && !anyNear(points, reach, runner.part(0, 0))) {
    return false;
  }
  reach = tolerance > 0 ? reach : reachWithinThickness(points, reach, frame);
  // Projecting rounds too, so samples above one another only nearly coincide, however dense they are.
  const double projection = frame.oblique() || frame.spherical() ? frame.arithmeticRounding().norm() : 0;
  // What is rounding on a long axis may be a real distance on a short one.
  const Vector limits = (kLeastShareOfASide * frame.sides())
                            .cwiseMax(200 * frame.arithmeticRounding())
                            .cwiseMax(2 * frame.rounding(singlePrecision));
  Merger merger(points, space, tolerance > 0);
  for (Index leader = 0; leader < points.size(); ++leader) {
    if (leader % 1024 == 0) {
      runner.report(0.7 * leader / static_cast<double>(points.size()));
    }
    const double spread = merger.taken(leader) ? 0 : merger.gather(leader, reach);
    if (spread > 0 && tolerance > 0) {
      merger.moveToMean(leader);
    } else if (spread > 0 && (spread <= projection ||
                              (kIsolation * spread < frame.size() && merger.within(leader, limits) &&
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
  CellNumbers numbers(grid, alongAllAxes, points.size());
  LargeArray<Index> cellOf(points.size());
  runner.part(0, 0.1).forEach(points.size(), [&](std::size_t i) {
    cellOf[i] = included[i] ? numbers.within(row(points, i)) : kNone;
  });
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (cellOf[i] == kNone && included[i]) {
      cellOf[i] = numbers.beyond(row(points, i));
    }
  }
  const Buckets cells(cellOf, numbers.count(), runner.part(0.1, 0.4));

  LargeArray<IndexedPoint> means;
  for (Index cell = 0; cell < numbers.count(); ++cell) {
    if (!cells[cell].empty()) {
      means.push_back({Vector::Zero(), cell});
    }
  }
  runner.part(0.4, 0.7).forEach(means.size(), [&](std::size_t i) {
    const Span<Index> rows = cells[means[i].index];
    const Vector first = frame.toDomain(row(points, rows[0]));
    Vector rest = Vector::Zero();
    for (const Index member : rows) {
      rest += frame.toDomain(row(points, member)) - first;
    }
    means[i].position =
        rest.isZero(0) ? first : frame.settle(first + rest / static_cast<double>(rows.size()));
  });
  sortInSpace(means, frame.dimension(), runner.part(0.7, 0.8));

  std::vector<std::size_t> start(means.size() + 1);
  for (std::size_t i = 0; i < means.size(); ++i) {
    start[i + 1] = start[i] + cells[means[i].index].size();
  }
  LargeArray<IndexedPoint> merged(start.back());
  runner.part(0.8, 1).forEach(means.size(), [&](std::size_t i) {
    IndexedPoint* next = &merged[start[i]];
    for (const Index member : cells[means[i].index]) {
      *next++ = {means[i].position, member};
    }
  });
  return merged;
}

}  // namespace natural_neighbor
