// SPDX-License-Identifier: GPL-3.0-or-later
// Walls are cut to the spacing of the points, so most are edges of the Delaunay triangulation, which is made
// on all threads. CGAL gets only the *patch* of cells whose circles meet one of the others. No wall crosses
// any other cell, and no crossing of two walls lies in its circle, so it stays.
#include "domains/Constrain.h"

#include <algorithm>
#include <map>
#include <optional>

#include "domains/Wide.h"
#include "support/Buckets.h"
#include "support/Foot.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {
namespace {

using Triangles = LargeArray<Cell<2>>;

/// `firstAt` gets, for each point, the first at the same place.
Triangles delaunayOf(const Sites& points, const Runner& runner, LargeArray<Index>& firstAt) {
  LargeArray<IndexedPoint> sorted(points.size());
  runner.part(0, 0).forEach(points.size(), [&](Index point) {
    sorted[point] = {points.positions[point], point};
  });
  sortInSpace(sorted, 2, runner.part(0, 0.1));
  Sites sites;
  std::vector<Index> pointOf;
  sites.positions.reserve(sorted.size());
  pointOf.reserve(sorted.size());
  firstAt.resize(points.size());
  for (const auto& [position, index] : sorted) {
    if (pointOf.empty() || position != sites.positions.back()) {
      sites.positions.push_back(position);
      pointOf.push_back(static_cast<Index>(index));
    }
    firstAt[index] = pointOf.back();
  }
  sorted = LargeArray<IndexedPoint>();
  Triangles cells = triangulate<2>(sites, runner.part(0.1, 1));
  runner.part(1, 1).forEach(cells.size(), [&](std::size_t cell) {
    for (Index& vertex : cells[cell].vertex) {
      vertex = pointOf[vertex];
    }
  });
  return cells;
}

/// A link that is a border if `like` is.
Link linkLike(Link like, Index cell, int facet) {
  Link link(cell, facet);
  if (like.isBorder()) {
    link.markBorder();
  }
  return link;
}

Edge edgeOf(const Cell<2>& cell, int facet) {
  return {cell.vertex[kFacetVertices<2>[facet][0]], cell.vertex[kFacetVertices<2>[facet][1]]};
}

/// Makes borders of the walls that are edges, and returns the others. It leaves each wall once, and none of
/// no length: CGAL would lay a repeat beside a wall that crossings have bent.
std::vector<Edge> markWalls(Triangles& cells, Index pointCount, std::vector<Edge>& walls,
                            const Runner& runner) {
  LargeArray<Index> laterEnd(walls.size());
  std::transform(walls.begin(), walls.end(), laterEnd.begin(),
                 [](const Edge& wall) { return std::max(wall[0], wall[1]); });
  const Buckets wallsAt(laterEnd, pointCount, Runner());
  const auto firstWall = [&](Index from, Index to) {
    for (const Index wall : wallsAt[std::max(from, to)]) {
      if (std::min(walls[wall][0], walls[wall][1]) == std::min(from, to)) {
        return wall;
      }
    }
    return kNone;
  };
  std::vector<char> found(walls.size());
  runner.forEach(cells.size(), [&](std::size_t index) {
    Cell<2>& cell = cells[index];
    for (int facet = 0; facet < 3; ++facet) {
      const auto [from, to] = edgeOf(cell, facet);
      if (const Index wall = firstWall(from, to); wall != kNone) {
        cell.link[facet].markBorder();
        if (from < to || cell.link[facet].isOutside()) {  // one of the edge's cells tells
          found[wall] = 1;
        }
      }
    }
  });
  std::vector<Edge> distinct, missing;
  distinct.reserve(walls.size());
  for (Index wall = 0; wall < walls.size(); ++wall) {
    if (const auto [from, to] = walls[wall];
        found[wall] != 0 || (from != to && firstWall(from, to) == wall)) {
      distinct.push_back(walls[wall]);
      missing.insert(missing.end(), found[wall] != 0 ? 0 : 1, walls[wall]);
    }
  }
  walls = std::move(distinct);
  return missing;
}

/// It errs on the side of meeting, by far more than rounding moves a crossing.
bool circleMeets(const Sites& points, const Cell<2>& cell, const Edge& wall) {
  const Vector &corner = points.positions[cell.vertex[0]], &from = points.positions[wall[0]];
  const Vector way = points.positions[wall[1]] - from, centre = corner - from + cell.centreOffset();
  const double radius = cell.centreOffset().norm();
  return !(Foot(Vector::Zero(), way, centre).offset.norm() >
           radius + 1e-12 * (radius + from.norm() + way.norm()));
}

/// Its cells, ascending. None if it would take longer than CGAL takes for all.
std::optional<std::vector<Index>> patchOf(const Sites& points, const Triangles& cells,
                                          const std::vector<Edge>& missing) {
  LargeArray<Index> cellAt(points.size());
  for (Index cell = 0; cell < cells.size(); ++cell) {
    for (const Index point : cells[cell].vertex) {
      cellAt[point] = cell;
    }
  }
  std::vector<Index> patch, lastWall(cells.size(), kNone);
  for (Index wall = 0; wall < missing.size(); ++wall) {
    std::size_t head = patch.size();
    lastWall[patch.emplace_back(cellAt[missing[wall][0]])] = wall;
    for (; head < patch.size(); ++head) {
      for (const Link link : cells[patch[head]].link) {
        if (!link.isOutside() && std::exchange(lastWall[link.cell()], wall) != wall &&
            circleMeets(points, cells[link.cell()], missing[wall])) {
          patch.push_back(link.cell());
        }
      }
    }
    if (patch.size() > 2 * cells.size()) {
      return std::nullopt;
    }
  }
  sortDistinct(patch);
  return 2 * patch.size() < cells.size() ? std::optional(std::move(patch)) : std::nullopt;
}

/// The constrained triangulation of a patch's corners, and its way into the whole.
class WalledPatch {
public:
  WalledPatch(const Sites& points, const Triangles& cells, std::vector<Index> patch,
              const std::vector<Edge>& walls, const Runner& runner)
      : places_(std::move(patch)) {
    std::vector<Index> ownOf(points.size(), kNone);
    for (const Index cell : places_) {
      pointOf_.insert(pointOf_.end(), cells[cell].vertex.begin(), cells[cell].vertex.end());
    }
    sortDistinct(pointOf_);
    for (Index own = 0; own < pointOf_.size(); ++own) {
      ownOf[pointOf_[own]] = own;
    }
    const auto ownEdge = [&](const Edge& edge) { return Edge{ownOf[edge[0]], ownOf[edge[1]]}; };
    for (const Index cell : places_) {
      for (int facet = 0; facet < 3; ++facet) {
        if (const Link link = cells[cell].link[facet];
            !link.isOutside() && !std::binary_search(places_.begin(), places_.end(), link.cell())) {
          shores_.emplace(ownEdge(edgeOf(cells[cell], facet)), link);
        }
      }
    }
    std::vector<Edge> ownWalls;
    for (const Edge& wall : walls) {
      const Edge own = ownEdge(wall);
      ownWalls.insert(ownWalls.end(), own[0] != kNone && own[1] != kNone ? 1 : 0, own);
    }
    points_ = points.someOf(pointOf_);
    LargeArray<Index> firstAt;
    cells_ = insertWalls(points_, delaunayOf(points_, runner.part(0, 0.5), firstAt), ownWalls,
                         runner.part(0.5, 1));
  }

  /// False, with nothing changed, if it does not fit: CGAL may bend a wall to a point that is all but on it.
  bool putInto(Sites& points, Triangles& cells) {
    const std::vector<Index> within = cellsWithinShores();
    if (within.size() < places_.size()) {
      return false;
    }
    while (pointOf_.size() < points_.size()) {
      pointOf_.push_back(points.size());
      points.positions.push_back(points_.positions[pointOf_.size() - 1]);
    }
    while (places_.size() < within.size()) {
      places_.push_back(static_cast<Index>(cells.size()));
      cells.emplace_back();
    }
    std::vector<Index> placeOf(cells_.size());
    for (std::size_t at = 0; at < within.size(); ++at) {
      placeOf[within[at]] = places_[at];
    }
    for (const Index index : within) {
      Cell<2>& cell = cells[placeOf[index]];
      for (int i = 0; i < 3; ++i) {
        cell.vertex[i] = pointOf_[cells_[index].vertex[i]];
        const Link link = cells_[index].link[i];
        if (const auto shore = shores_.find(edgeOf(cells_[index], i)); shore != shores_.end()) {
          const Link beyond = cell.link[i] = shore->second;
          cells[beyond.cell()].link[beyond.facet()] = linkLike(beyond, placeOf[index], i);
        } else {
          cell.link[i] = link.isOutside() ? link : linkLike(link, placeOf[link.cell()], link.facet());
        }
      }
      setCentres(points, &cell, 1);
    }
    return true;
  }

private:
  /// None if a shore is lost.
  std::vector<Index> cellsWithinShores() const {
    const auto isShore = [&](Index cell, int facet) { return shores_.count(edgeOf(cells_[cell], facet)); };
    std::vector<Index> within;
    std::vector<bool> found(cells_.size());
    std::size_t shores = 0;
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      const std::size_t own = isShore(cell, 0) + isShore(cell, 1) + isShore(cell, 2);
      shores += own;
      found[cell] = own > 0;
      within.insert(within.end(), own > 0 ? 1 : 0, cell);
    }
    for (std::size_t head = 0; head < within.size(); ++head) {
      for (int facet = 0; facet < 3; ++facet) {
        const Link link = cells_[within[head]].link[facet];
        if (!link.isOutside() && !found[link.cell()] && isShore(within[head], facet) == 0) {
          found[within.emplace_back(link.cell())] = true;
        }
      }
    }
    return shores == shores_.size() ? within : std::vector<Index>();
  }

  std::vector<Index> places_;    // among the whole's cells
  std::vector<Index> pointOf_;   // the whole's number for each of its own points
  std::map<Edge, Link> shores_;  // the edges that have the patch to their left, and what lies beyond
  Sites points_;
  Triangles cells_;
};

}  // namespace

Triangles constrain(Sites& points, std::vector<Edge> walls, const Runner& runner) {
  LargeArray<Index> firstAt;
  Triangles cells = delaunayOf(points, runner.part(0, 0.8), firstAt);
  for (Edge& wall : walls) {
    wall = {firstAt[wall[0]], firstAt[wall[1]]};
  }
  const std::vector<Edge> missing = markWalls(cells, points.size(), walls, runner.part(0.8, 0.8));
  if (missing.empty()) {
    return cells;
  }
  if (std::optional<std::vector<Index>> patch = patchOf(points, cells, missing);
      patch &&
      WalledPatch(points, cells, std::move(*patch), walls, runner.part(0.8, 0.9)).putInto(points, cells)) {
    return cells;
  }
  cells = insertWalls(points, cells, walls, runner.part(0.9, 0.98));
  runner.part(0.98, 1).forRanges(cells.size(), 4096, [&](std::size_t begin, std::size_t end, int) {
    setCentres(points, &cells[begin], end - begin);
  });
  return cells;
}

}  // namespace natural_neighbor
