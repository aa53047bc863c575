// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Walls.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace natural_neighbor {
namespace {

/// A piece is halved while so many samples lie within its own length of its middle.
constexpr int kLeastBeside = 3;
constexpr std::size_t kPiecesInTask = 1024;

/// Appends both ends of each piece. A sample that is just that length away does not count, however it is
/// rounded: a wall's copies in other periods must be cut alike.
void halve(const Geometry& samples, const Segment& whole, Ground ground, double tolerance,
           std::vector<Vector>& ends) {
  constexpr double kShortest = 64;  // tolerances
  const Vector middle = ground.middleOf(whole);
  const double length = (whole[1] - whole[0]).norm(), reach = length - tolerance;
  int closer = 0;
  samples.tree().search(
      middle,
      [&](const BoxTree::Box&, double distance) {
        return closer < kLeastBeside && length > kShortest * tolerance && distance < reach * reach;
      },
      [&](Index site) { closer += (samples.sites().positions[site] - middle).norm() < reach ? 1 : 0; });
  if (closer < kLeastBeside) {
    ends.insert(ends.end(), whole.begin(), whole.end());
  } else {
    halve(samples, {whole[0], middle}, ground, tolerance, ends);
    halve(samples, {middle, whole[1]}, ground, tolerance, ends);
  }
}

std::vector<Vector> endsOfPieces(const Geometry& samples, const Walls& walls, const Runner& runner) {
  std::vector<Segment> all = walls.boundary;
  all.insert(all.end(), walls.faults.begin(), walls.faults.end());
  for (const Edge& edge : walls.breaklines) {
    all.push_back({samples.sites().positions[edge[0]], samples.sites().positions[edge[1]]});
  }
  const auto atSample = [&](const Vector& end) { return samples.anyWithin(end, walls.tolerance); };
  const auto middleOf = [&](std::size_t at) { return walls.ground.middleOf(all[at]); };
  const auto lengthOf = [&](std::size_t at) { return (all[at][1] - all[at][0]).norm(); };
  // Most pieces of a detailed line are short enough, which is quickly seen for many at once.
  const double spacing = walls.ground.spacingIn(samples.tree().bounds(), samples.sites().size());
  return runner.collect<Vector>(
      all.size(), kPiecesInTask, [&](std::size_t begin, std::size_t end, auto& ends) {
        std::array<int, kPiecesInTask> beside{};
        samples.tree().forEachMeeting(
            samples.sites().positions.data(), begin, end,
            [&](std::size_t at) { return BoxTree::around(middleOf(at), std::min(lengthOf(at), spacing)); },
            [&](std::size_t at, Index) { ++beside[at - begin]; });
        for (std::size_t at = begin; at < end; ++at) {
          if (beside[at - begin] < kLeastBeside && lengthOf(at) < spacing) {
            ends.insert(ends.end(), all[at].begin(), all[at].end());
            continue;
          }
          // An outline from sample to sample is linear between them, as the hull is.
          const bool stays = at < walls.boundary.size() && atSample(all[at][0]) && atSample(all[at][1]);
          halve(samples, all[at], walls.ground, stays ? kInfinity : walls.tolerance, ends);
        }
      });
}

/// Adds the ends that are new to `points`, and returns the point of each.
std::vector<Index> numberEnds(const Geometry& samples, const std::vector<Vector>& given, const Walls& walls,
                              const Runner& runner, std::vector<Vector>& points) {
  const double tolerance = walls.tolerance;
  std::vector<Vector> unsorted;
  unsorted.reserve(given.size());
  std::vector<Index> numbersOfGiven(given.size());
  for (std::size_t at = 0; at < given.size(); ++at) {
    if (at == 0 || given[at] != given[at - 1]) {
      unsorted.push_back(given[at]);
    }
    numbersOfGiven[at] = static_cast<Index>(unsorted.size() - 1);
  }
  const std::vector<Index> order = spatialOrder(unsorted, walls.ground.dimension(), runner.part(0, 0.3));
  std::vector<Vector> ends(order.size());
  std::transform(order.begin(), order.end(), ends.begin(), [&](Index at) { return unsorted[at]; });
  const BoxTree tree(static_cast<Index>(ends.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(ends[at]); });
  std::vector<Index> siteOf(ends.size(), kNone), firstNear(ends.size(), kNone);
  runner.part(0.3, 1).forRanges(ends.size(), kPiecesInTask, [&](std::size_t begin, std::size_t end, int) {
    const auto boxOf = [&](std::size_t at) { return BoxTree::around(ends[at], 2 * tolerance); };
    const auto isNear = [&](std::size_t at, const Vector& point) {
      return (point - ends[at]).squaredNorm() <= tolerance * tolerance;
    };
    samples.tree().forEachMeeting(samples.sites().positions.data(), begin, end, boxOf,
                                  [&](std::size_t at, Index site) {
                                    if (isNear(at, samples.sites().positions[site])) {
                                      siteOf[at] = samples.nearest(ends[at], site);
                                    }
                                  });
    tree.forEachMeeting(ends.data(), begin, end, boxOf, [&](std::size_t at, Index other) {
      if (other < firstNear[at] && isNear(at, ends[other])) {
        firstNear[at] = other;
      }
    });
  });
  std::vector<Index> numbers(order.size());
  points.reserve(points.size() + 2 * order.size());  // with room for the nodes on their other sides
  for (Index at = 0; at < order.size(); ++at) {
    if (siteOf[at] != kNone || firstNear[at] < at) {
      numbers[order[at]] = siteOf[at] != kNone ? siteOf[at] : numbers[order[firstNear[at]]];
    } else {
      numbers[order[at]] = static_cast<Index>(points.size());
      points.push_back(ends[at]);
    }
  }
  std::for_each(numbersOfGiven.begin(), numbersOfGiven.end(),
                [&](Index& number) { number = numbers[number]; });
  return numbersOfGiven;
}

}  // namespace

std::vector<Edge> divideWalls(const Geometry& samples, const Walls& walls, const Runner& runner,
                              std::vector<Vector>& points) {
  return joinPieces(samples, endsOfPieces(samples, walls, runner.part(0, 0.3)), walls, runner.part(0.3, 1),
                    points);
}

std::vector<Edge> joinPieces(const Geometry& samples, const std::vector<Vector>& given, const Walls& walls,
                             const Runner& runner, std::vector<Vector>& points) {
  points = samples.sites().positions;
  const std::vector<Index> ends = numberEnds(samples, given, walls, runner.part(0, 0.4), points);
  const Index sites = samples.sites().size();
  const BoxTree others(static_cast<Index>(points.size()) - sites,
                       [&](BoxTree::Box& box, Index at) { box.extend(points[sites + at]); });
  const auto spanOf = [&](std::size_t piece) {
    const BoxTree::Box box = walls.ground.boxOf({points[ends[2 * piece]], points[ends[2 * piece + 1]]});
    return BoxTree::Box(box.min().array() - 2 * walls.tolerance, box.max().array() + 2 * walls.tolerance);
  };
  const auto cutPieces = [&](std::size_t begin, std::size_t end, std::vector<Edge>& edges) {
    std::vector<std::tuple<std::size_t, double, Index>> stops;  // a piece, how far along it, and a point
    for (const Index first : {Index{0}, sites}) {
      (first == 0 ? samples.tree() : others)
          .forEachMeeting(points.data() + first, begin, end, spanOf, [&](std::size_t piece, Index at) {
            const Vector &from = points[ends[2 * piece]], &to = points[ends[2 * piece + 1]],
                         &point = points[first + at];
            if ((point - from).dot(point - to) < walls.tolerance * walls.tolerance && point != from &&
                point != to) {
              const Foot foot(from, to, point, walls.ground.round);
              if (foot.along > 0 && foot.along < 1 && foot.offset.norm() <= walls.tolerance) {
                stops.emplace_back(piece, foot.along, first + at);
              }
            }
          });
    }
    std::sort(stops.begin(), stops.end());
    auto stop = stops.begin();
    for (std::size_t piece = begin; piece < end; ++piece) {
      Index from = ends[2 * piece];
      for (; stop != stops.end() && std::get<0>(*stop) == piece; ++stop) {
        edges.push_back({from, std::get<2>(*stop)});
        from = std::get<2>(*stop);
      }
      edges.push_back({from, ends[2 * piece + 1]});
    }
  };
  return runner.part(0.4, 1).collect<Edge>(ends.size() / 2, kPiecesInTask, cutPieces);
}

}  // namespace natural_neighbor
