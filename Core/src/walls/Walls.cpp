// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Walls.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

/// Appends both ends of each piece.
void halve(const Geometry& samples, const Segment& whole, double least, std::vector<Vector>& ends) {
  const Vector middle = (whole[0] + whole[1]) / 2;
  const double length = (whole[1] - whole[0]).norm();
  int closer = 0;
  samples.tree().search(
      middle,
      [&](const BoxTree::Box&, double distance) {
        return closer < 3 && length > least && distance < length * length;
      },
      [&](Index site) { closer += (samples.sites().positions[site] - middle).norm() < length ? 1 : 0; });
  if (closer < 3) {
    ends.insert(ends.end(), whole.begin(), whole.end());
  } else {
    halve(samples, {whole[0], middle}, least, ends);
    halve(samples, {middle, whole[1]}, least, ends);
  }
}

std::vector<Vector> endsOfPieces(const Geometry& samples, const Walls& walls, const Runner& runner) {
  std::vector<Segment> all = walls.boundary;
  all.insert(all.end(), walls.faults.begin(), walls.faults.end());
  for (const Edge& edge : walls.breaklines) {
    all.push_back({samples.sites().positions[edge[0]], samples.sites().positions[edge[1]]});
  }
  const auto atSample = [&](const Vector& end) { return samples.anyWithin(end, walls.tolerance); };
  return runner.collect<Vector>(all.size(), 1024, [&](std::size_t begin, std::size_t end, auto& ends) {
    for (std::size_t at = begin; at < end; ++at) {
      // An outline from sample to sample is linear between them, as the hull is.
      const bool stays = at < walls.boundary.size() && atSample(all[at][0]) && atSample(all[at][1]);
      halve(samples, all[at], stays ? kInfinity : 64 * walls.tolerance, ends);
    }
  });
}

/// Adds the ends that are new to `points`, and returns the point of each.
std::vector<Index> numberEnds(const Geometry& samples, const std::vector<Vector>& ends, double tolerance,
                              const Runner& runner, std::vector<Vector>& points) {
  const std::vector<Index> order = spatialOrder(ends, 2);
  const BoxTree tree(static_cast<Index>(order.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(ends[order[at]]); });
  std::vector<Index> siteOf(order.size(), kNone), firstNear(order.size());
  runner.forEach(order.size(), [&](Index at) {
    const Vector& end = ends[order[at]];
    if (at > 0 && end == ends[order[at - 1]]) {
      firstNear[at] = at - 1;
      return;
    }
    firstNear[at] = at;
    if (samples.anyWithin(end, tolerance)) {
      siteOf[at] = samples.nearest(end);
      return;
    }
    tree.forEachWithin(end, tolerance * tolerance, [&](Index other) {
      firstNear[at] =
          other < firstNear[at] && (ends[order[other]] - end).norm() <= tolerance ? other : firstNear[at];
    });
  });
  std::vector<Index> numbers(order.size());
  for (Index at = 0; at < order.size(); ++at) {
    if (siteOf[at] != kNone || firstNear[at] < at) {
      numbers[order[at]] = siteOf[at] != kNone ? siteOf[at] : numbers[order[firstNear[at]]];
    } else {
      numbers[order[at]] = static_cast<Index>(points.size());
      points.push_back(ends[order[at]]);
    }
  }
  return numbers;
}

}  // namespace

std::vector<Edge> divideWalls(const Geometry& samples, const Walls& walls, const Runner& runner,
                              std::vector<Vector>& points) {
  points = samples.sites().positions;
  const std::vector<Index> ends = numberEnds(samples, endsOfPieces(samples, walls, runner.part(0, 0.3)),
                                             walls.tolerance, runner.part(0.3, 0.6), points);
  const Index sites = samples.sites().size();
  const BoxTree others(static_cast<Index>(points.size()) - sites,
                       [&](BoxTree::Box& box, Index at) { box.extend(points[sites + at]); });
  return runner.part(0.6, 1).collect<Edge>(
      ends.size() / 2, 1024, [&](std::size_t begin, std::size_t end, auto& edges) {
        std::vector<std::pair<double, Index>> stops;
        for (std::size_t piece = begin; piece < end; ++piece) {
          const Index from = ends[2 * piece], to = ends[2 * piece + 1];
          BoxTree::Box span(points[from].cwiseMin(points[to]).array() - walls.tolerance,
                            points[from].cwiseMax(points[to]).array() + walls.tolerance);
          stops.assign({{0, from}, {1, to}});
          for (const Index first : {Index{0}, sites}) {
            (first == 0 ? samples.tree() : others)
                .search(
                    points[from], [&](const BoxTree::Box& box, double) { return box.intersects(span); },
                    [&](Index at) {
                      const Foot foot(points[from], points[to], points[first + at]);
                      if (foot.along > 0 && foot.along < 1 && foot.offset.norm() <= walls.tolerance) {
                        stops.emplace_back(foot.along, first + at);
                      }
                    });
          }
          std::sort(stops.begin(), stops.end());
          for (std::size_t stop = 1; stop < stops.size(); ++stop) {
            edges.push_back({stops[stop - 1].second, stops[stop].second});
          }
        }
      });
}

}  // namespace natural_neighbor
