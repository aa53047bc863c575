// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Chains.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <locale>
#include <set>
#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "support/Hash.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

/// Runs are equal if their edges are, so a ring equals the same with its first point repeated.
Chains distinctRuns(const Chains& chains, std::size_t (*edgeCount)(std::size_t points)) {
  Chains kept;
  std::set<std::vector<std::pair<Point, Point>>> seen;
  const auto isNew = [&](const Point* points, std::size_t count) {
    std::vector<std::pair<Point, Point>> edges;
    for (std::size_t i = 0; i < edgeCount(count); ++i) {
      if (points[i] != points[(i + 1) % count]) {
        edges.emplace_back(std::minmax(points[i], points[(i + 1) % count]));
      }
    }
    std::sort(edges.begin(), edges.end());
    return seen.insert(std::move(edges)).second;
  };
  chains.forEach([&](std::size_t begin, std::size_t end) {
    if (end - begin <= 2 || chains.ends.size() == 1 || isNew(&chains.points[begin], end - begin)) {
      kept.points.insert(kept.points.end(), chains.points.data() + begin, chains.points.data() + end);
      kept.ends.push_back(kept.points.size());
    }
  });
  return kept;
}

}  // namespace

std::string placeOf(const Point& point) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(9);
  text << "(" << point[0] + 0.0 << ", " << point[1] + 0.0 << ", " << point[2] + 0.0 << ")";
  return text.str();
}

void checkBoundaries(const Boundaries& boundaries) {
  for (const auto& [name, chains] : {std::pair("Boundary", &boundaries.boundary),
                                     {"Boundary", &boundaries.polygons},
                                     {"Faults", &boundaries.faults},
                                     {"Breaklines", &boundaries.breaklines}}) {
    if (!std::is_sorted(chains->ends.begin(), chains->ends.end()) ||
        (chains->ends.empty() ? 0 : chains->ends.back()) != chains->points.size()) {
      throw Error(ErrorCode::InvalidArgument,
                  std::string(name) + ": the ends of the lines must ascend to the number of points.");
    }
    for (std::size_t i = 0; i < chains->points.size(); ++i) {
      if (!(toVector(chains->points[i]).cwiseAbs().sum() < 1e30)) {
        throw Error(ErrorCode::InvalidArgument, std::string(name) + ": point " + std::to_string(i) + " is " +
                                                    placeOf(chains->points[i]) +
                                                    ", which is no place. Take it out.");
      }
    }
  }
  const std::vector<std::size_t>& blocks = boundaries.blockEnds;
  if (!blocks.empty() &&
      (!std::is_sorted(blocks.begin(), blocks.end()) || blocks.back() != boundaries.polygons.ends.size())) {
    throw Error(ErrorCode::InvalidArgument, "The ends of the blocks must ascend to the number of polygons.");
  }
}

Chains withoutRepeats(const Chains& chains) {
  return distinctRuns(chains, [](std::size_t points) { return points; });
}

Chains withoutRepeatedLines(const Chains& lines) {
  return distinctRuns(lines, [](std::size_t points) { return points - 1; });
}

bool areClosed(const Chains& polygons) {
  const Chains distinct = withoutRepeats(polygons);
  if (outerEdges(distinct).empty()) {
    return true;
  }
  // Two solids may share a face. But a sheet that is given twice has no open edge either, and is all repeats.
  return 2 * distinct.ends.size() > polygons.ends.size() && outerEdges(polygons).empty();
}

bool bulge(const Chains& polygons) {
  constexpr double kBeyond = 0.01;  // of their size: more than the wobble of a wall that stands upright
  Eigen::AlignedBox2d all, open;
  for (const Point& point : polygons.points) {
    all.extend(toVector(point).head<2>());
  }
  for (const Segment& edge : outerEdges(withoutRepeats(polygons))) {
    open.extend(edge[0].head<2>()).extend(edge[1].head<2>());
  }
  return (open.sizes().array() < (1 - kBeyond) * all.sizes().array()).any();
}

std::vector<Tally> tally(const std::vector<Segment>& segments, bool counted) {
  std::vector<Tally> totals(segments.size());
  LargeArray<IndexedKey> keys(segments.size());
  for (std::size_t at = 0; at < segments.size(); ++at) {
    const auto& [from, to] = segments[at];
    const bool forth = toPoint(from) < toPoint(to);
    totals[at] = {forth ? segments[at] : Segment{to, from}, counted || forth ? 1 : -1};
    keys[at] = (hashOf(from) + hashOf(to)) >> 32 << 32 | at;
  }
  sortByKey(keys.data(), keys.size());
  std::vector<bool> repeats(segments.size());
  for (std::size_t at = 1, first = 0; at < keys.size(); ++at) {
    first = keys[at] >> 32 == keys[first] >> 32 ? first : at;
    const Tally& own = totals[keys[at] & kNone];
    for (std::size_t earlier = first; earlier < at; ++earlier) {
      if (Tally& total = totals[keys[earlier] & kNone]; total.segment == own.segment) {
        total.count += own.count;
        repeats[keys[at] & kNone] = true;
        break;
      }
    }
  }
  totals.erase(std::remove_if(totals.begin(), totals.end(),
                              [&](const Tally& each) { return repeats[&each - totals.data()]; }),
               totals.end());
  return totals;
}

std::vector<Segment> outerEdges(const Chains& polygons) {
  std::vector<Segment> edges;
  edges.reserve(polygons.points.size());
  polygons.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      edges.push_back(
          {toVector(polygons.points[i]), toVector(polygons.points[i + 1 == end ? begin : i + 1])});
    }
  });
  const std::vector<Tally> totals = tally(edges, true);
  edges.clear();
  for (const auto& [edge, count] : totals) {
    if (count % 2 == 1 && edge[0] != edge[1]) {
      edges.push_back(edge);
    }
  }
  return edges;
}

}  // namespace natural_neighbor
