// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/GivenRings.h"

#include <algorithm>
#include <numeric>

#include "NaturalNeighbor/Error.h"
#include "region/Segments.h"

namespace natural_neighbor {
namespace {

/// The points at which an odd number of segments end.
std::vector<Vector> looseEnds(const std::vector<Segment>& segments, Ground ground) {
  std::vector<Vector> ends, loose;
  const auto addOrCancel = [](std::vector<Vector>& list, const Vector& end) {
    if (!list.empty() && list.back() == end) {
      list.pop_back();
    } else {
      list.push_back(end);
    }
  };
  for (const Segment& segment : segments) {  // along a line, that leaves little to sort
    addOrCancel(ends, segment[0]);
    addOrCancel(ends, segment[1]);
  }
  for (const Index index : spatialOrder(ends, ground.dimension())) {
    addOrCancel(loose, ends[index]);
  }
  return loose;
}

/// Joins the loose ends, the closest first. Returns the first gap that is over `widest`, if there is one.
std::optional<Segment> closeGaps(std::vector<Segment>& segments, double widest, Ground ground) {
  const std::vector<Vector> loose = looseEnds(segments, ground);
  const BoxTree tree(static_cast<Index>(loose.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(loose[at]); });
  std::vector<bool> joined(loose.size());
  const auto partnerOf = [&](Index end) {
    return tree.nearest(loose[end], 1, [&](Index other) {
      return other == end || joined[other] ? kInfinity : (loose[other] - loose[end]).squaredNorm();
    })[0];
  };
  std::vector<std::pair<double, Index>> order(loose.size());
  for (Index end = 0; end < loose.size(); ++end) {
    order[end] = {partnerOf(end).first, end};
  }
  std::sort(order.begin(), order.end());
  for (const auto& entry : order) {
    if (joined[entry.second]) {
      continue;
    }
    const Index end = entry.second, other = partnerOf(end).second;
    if ((loose[other] - loose[end]).norm() > widest) {
      return Segment{loose[end], loose[other]};
    }
    joined[end] = joined[other] = true;
    segments.push_back({loose[end], loose[other]});
  }
  return std::nullopt;
}

/// Where all segments that hang together come a number of times, such as a polygon's and those of a line
/// around it, they are one ring.
void dropRepeatedRings(std::vector<Segment>& segments, Ground ground) {
  const std::vector<Tally> totals = tally(segments, true);
  if (totals.size() == segments.size()) {
    return;
  }
  segments.resize(totals.size());
  std::transform(totals.begin(), totals.end(), segments.begin(),
                 [](const Tally& total) { return total.segment; });
  const std::vector<Index> parts = connectedParts(segments, ground.dimension());
  std::vector<int> repeats(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    repeats[parts[i]] = std::gcd(repeats[parts[i]], totals[i].count);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    segments.insert(segments.end(), totals[i].count / repeats[parts[i]] - 1, totals[i].segment);
  }
}

}  // namespace

std::vector<Segment> edgesOfCells(const Chains& cells, const Frame& frame) {
  std::vector<Segment> all, outer;
  cells.forEach([&](std::size_t begin, std::size_t end) {
    const auto corner = [&](std::size_t at) {
      return frame.toDomain(toVector(cells.points[at == end ? begin : at]));
    };
    const Vector up = Ground{frame.spherical()}.upAt(corner(begin));
    double area = 0;
    for (std::size_t at = begin; at < end; ++at) {
      area += (corner(at) - corner(begin)).cross(corner(at + 1) - corner(begin)).dot(up);
    }
    for (std::size_t at = begin; at < end && area != 0; ++at) {
      all.push_back({corner(area > 0 ? at : at + 1), corner(area > 0 ? at + 1 : at)});
    }
  });
  for (const auto& [edge, count] : tally(all, false)) {
    outer.insert(outer.end(), edge[0] == edge[1] ? 0 : std::abs(count),
                 count > 0 ? edge : Segment{edge[1], edge[0]});
  }
  return outer;
}

std::vector<Segment> edgesOfBoundary(const Boundaries& given, const Frame& frame) {
  constexpr double kWidestGap = 0.35;  // of the length of all: one side of a square may be left out
  const Ground ground{frame.spherical()};
  std::vector<Segment> edges = segmentsIn(withoutRepeats(given.boundary), frame);
  dropRepeatedRings(edges, ground);
  double length = 0;
  std::for_each(edges.begin(), edges.end(),
                [&](const Segment& edge) { length += (edge[1] - edge[0]).norm(); });
  if (const std::optional<Segment> gap = closeGaps(edges, kWidestGap * length, ground)) {
    throw Error(
        ErrorCode::InvalidArgument,
        "The Boundary is open from " + placeOf(toPoint(frame.toWorld((*gap)[0]))) + " to " +
            placeOf(toPoint(frame.toWorld((*gap)[1]))) + ". Close it, or give the line as Faults." +
            (ground.round ? " On a sphere each piece takes the shorter way round, so add points to long ones."
                          : ""));
  }
  const bool both = !edges.empty() && !given.polygons.empty();
  const bool shell =
      !ground.round && given.polygons.ends.size() > 1 &&
      (areClosed(given.polygons) || (frame.matrix().col(2).isZero(0) && bulge(given.polygons)));
  for (const Segment& edge : shell ? std::vector<Segment>() : outerEdges(withoutRepeats(given.polygons))) {
    const Segment mapped{frame.toDomain(edge[0]), frame.toDomain(edge[1])};
    edges.insert(edges.end(), ground.round && mapped[0] == mapped[1] ? 0 : 1, mapped);  // as along a pole
  }
  if (both) {
    dropRepeatedRings(edges, ground);
  }
  return edges;
}

std::vector<Segment> segmentsIn(const Chains& lines, const Frame& frame) {
  std::vector<Segment> segments;
  lines.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin + 1; at < end; ++at) {
      const Segment segment{frame.toDomain(toVector(lines.points[at - 1])),
                            frame.toDomain(toVector(lines.points[at]))};
      if (segment[0] != segment[1]) {
        segments.push_back(segment);
      }
    }
  });
  return segments;
}

Rings ringsOf(const Boundaries& given, bool ofCells, const Space& space) {
  const bool united = ofCells && given.boundary.empty();
  std::vector<Segment> edges =
      united ? edgesOfCells(given.polygons, space.frame) : edgesOfBoundary(given, space.frame);
  if (edges.size() < 3) {
    throw Error(ErrorCode::InvalidArgument,
                "The Boundary has no outline in the plane. For a closed surface, set Domain to Volume, or "
                "apply Slice to it.");
  }
  const std::size_t count = edges.size();
  return united ? Rings(std::move(edges), std::vector<Index>(count), space.periods)
                : Rings(std::move(edges), space.periods);
}

std::vector<Segment> partingPieces(const std::vector<Segment>& segments, Ground ground, const Inside& inside,
                                   double tolerance) {
  constexpr double kAside = 2,
                   kWidestGap = 100;  // in tolerances: how far sides are tried, and what that may lose
  const Segments all(segments, ground);
  std::vector<std::vector<Segment>> piecesOf(segments.size());
  std::vector<Segment> pieces;
  for (Index index = 0; index < segments.size(); ++index) {
    piecesOf[index] = all.piecesOf(index, tolerance);
    pieces.insert(pieces.end(), piecesOf[index].begin(), piecesOf[index].end());
  }
  // On a sphere, rounding may part the two sides of a map's edge.
  if (!ground.round && inside.partsEverywhere && tally(pieces, true).size() == segments.size()) {
    return segments;
  }
  // Pieces that follow one another are joined again: what is gone must leave no corner in a wall.
  std::vector<Segment> joined;
  pieces.clear();
  for (const std::vector<Segment>& own : piecesOf) {
    bool goesOn = false;
    for (const Segment& piece : own) {
      const Vector middle = ground.middleOf(piece),
                   aside = kAside * tolerance * ground.upAt(middle).cross(piece[1] - piece[0]).normalized();
      const bool alone =
          ground.round && inside.partsEverywhere && all.within(middle, kAside * tolerance).size() == 1;
      const bool parts = alone || inside.holds(middle + aside) != inside.holds(middle - aside);
      if (parts) {
        pieces.push_back(piece);
        (goesOn ? joined.back() : joined.emplace_back(piece))[1] = piece[1];
      }
      goesOn = parts;
    }
  }
  std::vector<Segment> closed;
  for (const auto& [piece, count] : tally(pieces, true)) {
    closed.push_back(piece);
  }
  const std::size_t count = closed.size();
  closeGaps(closed, kWidestGap * tolerance, ground);
  joined.insert(joined.end(), closed.data() + count, closed.data() + closed.size());
  return joined;
}

}  // namespace natural_neighbor
