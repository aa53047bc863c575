// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/MakeSites.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "samples/Merge.h"

namespace natural_neighbor {
namespace {

/// The samples' points and then the breaklines', in the window. Samples on both of its faces end up on one.
std::vector<Point> wrappedPoints(const ArrayView& samples, const std::vector<Point>& linePoints,
                                 const Space& space) {
  const double slack = 2 * reachOfRounding(space.frame, space.placement.singlePrecision);
  std::vector<Point> points(samples.size() + linePoints.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector point = i < samples.size() ? row(samples, i) : toVector(linePoints[i - samples.size()]);
    points[i] = toPoint(space.periods.wrapPoint(point, slack));
  }
  return points;
}

/// Takes sorted points from one frame into another. Those that coincide still do, and one that merging has
/// not moved is rounded as a query at it will be.
void changeFrame(const ArrayView& points, const Frame& from, const Frame& to, const Runner& runner,
                 LargeArray<IndexedPoint>& sorted) {
  Vector before = Vector::Constant(kNaN), after = before;
  for (IndexedPoint& point : sorted) {
    if (point.position != before) {
      const Vector own = row(points, point.index);
      before = point.position;
      after = to.toDomain(from.toDomain(own) == before ? own : from.toWorld(before));
    }
    point.position = after;
  }
  sortInSpace(sorted, to.dimension(), runner);
}

/// The usual case, on all threads. False if any points coincide.
bool takeDistinct(const LargeArray<IndexedPoint>& sorted, const Runner& runner, Sites& sites, SiteMap& map) {
  std::atomic<bool> distinct = true;
  LargeArray<Row> rows(sorted.size());
  sites.positions.resize(sorted.size());
  runner.forEach(sorted.size(), [&](std::size_t at) {
    sites.positions[at] = sorted[at].position;
    rows[at] = static_cast<Row>(sorted[at].index);
    if (at > 0 && sorted[at].position == sorted[at - 1].position) {
      distinct.store(false, std::memory_order_relaxed);
    }
  });
  if (distinct) {
    map.assign(std::move(rows));
  } else {
    sites.positions.clear();
  }
  return distinct;
}

/// Makes a site of each run of equal positions. Its weight is the greatest, which hides the others.
void takeRuns(const LargeArray<IndexedPoint>& sorted, const Samples& samples, double unit, Sites& sites,
              SiteMap& map) {
  const ArrayView& weights = samples.weights;
  const auto weightOf = [&](std::size_t at) { return weights.empty() ? 0.0 : weights(sorted[at].index); };
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    double heaviest = weightOf(begin);
    for (end = begin + 1; end < sorted.size() && sorted[end].position == sorted[begin].position; ++end) {
      heaviest = std::max(heaviest, weightOf(end));
    }
    for (std::size_t at = begin; at < end; ++at) {
      if (sorted[at].index >= samples.points.size()) {
        map.add(static_cast<LinePoint>(sorted[at].index - samples.points.size()));
      } else if (weightOf(at) == heaviest) {
        map.add(static_cast<Row>(sorted[at].index));
      } else {
        map.addLighter(static_cast<Row>(sorted[at].index));
      }
    }
    map.endOriginal();
    sites.positions.push_back(sorted[begin].position);
    if (!weights.empty()) {
      sites.weights.push_back(heaviest * unit * unit);
    }
  }
  std::vector<double>& all = sites.weights;
  if (!all.empty() && std::all_of(all.begin(), all.end(), [&](double weight) { return weight == all[0]; })) {
    sites.commonWeight = all[0];
    all = {};
  }
}

}  // namespace

LargeArray<IndexedPoint> sortedRows(const ArrayView& points, const std::vector<bool>& included,
                                    const Frame& frame, const Runner& runner) {
  constexpr std::size_t kGrain = 1 << 14;
  std::vector<std::size_t> start(points.size() / kGrain + 2);
  runner.part(0, 0).forRanges(points.size(), kGrain, [&](std::size_t begin, std::size_t end, int) {
    start[begin / kGrain + 1] = std::count(included.begin() + begin, included.begin() + end, true);
  });
  std::partial_sum(start.begin(), start.end(), start.begin());
  LargeArray<IndexedPoint> sorted(start.back());
  runner.part(0, 0.2).forRanges(points.size(), kGrain, [&](std::size_t begin, std::size_t end, int) {
    for (std::size_t i = begin, at = start[begin / kGrain]; i < end; ++i) {
      if (included[i]) {
        sorted[at++] = {frame.toDomain(row(points, i)), i};
      }
    }
  });
  sortInSpace(sorted, frame.dimension(), runner.part(0.2, 1));
  return sorted;
}

Sites makeSites(const Samples& samples, const std::vector<Point>& linePoints, const Subset& subset,
                const Space& space, const Space& given, const Merging& merging, const Runner& runner,
                SiteMap& map) {
  const bool asGiven = linePoints.empty() && !space.periods.any();
  const std::vector<Point> wrapped =
      asGiven ? std::vector<Point>() : wrappedPoints(samples.points, linePoints, given);
  const ArrayView points = asGiven ? samples.points : ArrayView(wrapped);
  std::vector<bool> included = subset.samples;
  included.insert(included.end(), subset.linePoints.begin(), subset.linePoints.end());

  const Space& measured = merging.tolerance > 0 ? given : space;
  const bool cellsFillSpace = !space.placement.planar() && space.placement.domain != Domain::Line;
  LargeArray<IndexedPoint> sorted = merging.cells
                                        ? mergeInCells(points, included, *merging.cells, cellsFillSpace,
                                                       measured.frame, runner.part(0, 0.8))
                                        : sortedRows(points, included, measured.frame, runner.part(0, 0.8));
  runner.endPhase("sorting");
  const bool moved =
      mergeNearPoints(sorted, measured.frame.lengthOf(merging.tolerance), measured, runner.part(0.8, 1));
  if (merging.tolerance > 0 && space.placement.learned) {
    changeFrame(points, given.frame, space.frame, runner.part(1, 1), sorted);
  }
  map.givenPoints.resize((moved || space.periods.any()) && !merging.cells ? samples.points.size() : 0);
  for (std::size_t i = 0; i < map.givenPoints.size(); ++i) {
    map.givenPoints[i] = toPoint(row(samples.points, i));
  }

  Sites sites;
  reserveInHugePages(sites.positions, sorted.size());
  if (!samples.weights.empty() || !linePoints.empty() ||
      !takeDistinct(sorted, runner.part(1, 1), sites, map)) {
    takeRuns(sorted, samples, space.frame.unit(), sites, map);
  }
  return sites;
}

}  // namespace natural_neighbor
