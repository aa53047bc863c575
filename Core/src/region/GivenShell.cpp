// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/GivenShell.h"

#include <algorithm>

#include "NaturalNeighbor/Error.h"
#include "domains/Constrain.h"
#include "samples/Chains.h"

namespace natural_neighbor {
namespace {

/// Cuts a polygon into triangles that lie within it, and face as it does.
void addTriangles(const std::vector<Vector>& corners, std::vector<Shell::Facet>& triangles) {
  const auto count = static_cast<Index>(corners.size());
  const auto normalAt = [&](Index at) {
    return Vector((corners[at - 1] - corners[0]).cross(corners[at] - corners[0]));
  };
  Vector normal = Vector::Zero();
  for (Index at = 2; at < count; ++at) {
    normal += normalAt(at);
  }
  bool folds = false;
  for (Index at = 2; at < count; ++at) {
    folds = folds || normalAt(at).dot(normal) < 0;
  }
  if (folds) {  // a fan from the first corner would reach outside
    int across = 0;
    normal.cwiseAbs().maxCoeff(&across);
    Sites points;
    std::vector<Vector>& flat = points.positions;
    std::vector<Edge> edges;
    std::vector<Segment> ring;
    for (Index at = 0; at < count; ++at) {
      flat.emplace_back(corners[at][(across + 1) % 3],
                        std::copysign(1.0, normal[across]) * corners[at][(across + 2) % 3], 0);
      edges.push_back({at, (at + 1) % count});
    }
    std::transform(edges.begin(), edges.end(), std::back_inserter(ring), [&](const Edge& edge) {
      return Segment{flat[edge[0]], flat[edge[1]]};
    });
    const Rings rings(ring);
    const LargeArray<Cell<2>> found = constrain(points, std::move(edges), Runner());
    if (flat.size() == count) {  // else it crosses itself, and has no better triangles than the fan's
      for (const Cell<2>& triangle : found) {
        if (const auto [a, b, c] = triangle.vertex; rings.encloses((flat[a] + flat[b] + flat[c]) / 3)) {
          triangles.push_back({corners[a], corners[b], corners[c]});
        }
      }
      return;
    }
  }
  for (Index at = 2; at < count; ++at) {
    triangles.push_back({corners[0], corners[at - 1], corners[at]});
  }
}

/// Appends the triangles of the polygons from `first` up to `last`.
void addTriangles(const Chains& polygons, std::size_t first, std::size_t last, const Frame& frame,
                  std::vector<Shell::Facet>& triangles) {
  std::vector<Vector> corners;
  for (std::size_t run = first; run < last; ++run) {
    corners.clear();
    for (std::size_t at = run == 0 ? 0 : polygons.ends[run - 1]; at < polygons.ends[run]; ++at) {
      corners.push_back(frame.toDomain(toVector(polygons.points[at])));
    }
    addTriangles(corners, triangles);
  }
}

Shell unionOfBlocks(const Boundaries& given, const Space& space) {
  std::vector<Shell::Facet> triangles;
  std::vector<Index> bodyOf;
  const std::vector<std::size_t> ends =
      given.blockEnds.empty() ? std::vector{given.polygons.ends.size()} : given.blockEnds;
  for (Index block = 0; block < ends.size(); ++block) {
    addTriangles(given.polygons, block == 0 ? 0 : ends[block - 1], ends[block], space.frame, triangles);
    Chains own;
    for (std::size_t at = bodyOf.size(); at < triangles.size() && ends.size() > 1; ++at) {
      std::transform(triangles[at].begin(), triangles[at].end(), std::back_inserter(own.points), toPoint);
      own.ends.push_back(own.points.size());
    }
    // Pieces of a mesh with ghost cells are open where they meet, and close one another.
    bodyOf.resize(triangles.size(), outerEdges(own).empty() ? block + 1 : 0);
  }
  return {std::move(triangles), std::move(bodyOf), space.periods};
}

}  // namespace

Shell shellOf(const Boundaries& given, bool ofCells, const Space& space) {
  if (ofCells) {
    return unionOfBlocks(given, space);
  }
  const Chains distinct = withoutRepeats(given.polygons);
  const std::vector<Segment> open = outerEdges(distinct);
  if (!open.empty() && !areClosed(given.polygons)) {
    throw Error(ErrorCode::InvalidArgument,
                "The Boundary is open at " + placeOf(toPoint(open[0][0])) +
                    ". In a volume it must be a closed surface: fill its holes, or set Domain to XY Plane.");
  }
  const Chains& polygons = open.empty() ? distinct : given.polygons;
  std::vector<Shell::Facet> triangles;
  addTriangles(polygons, 0, polygons.ends.size(), space.frame, triangles);
  return Shell(std::move(triangles), space.periods);
}

}  // namespace natural_neighbor
