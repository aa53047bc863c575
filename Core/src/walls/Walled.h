// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "region/Circles.h"
#include "walls/NodeValues.h"
#include "walls/Zones.h"

namespace natural_neighbor {

/// A plane or a sphere with a boundary, faults or breaklines. Away from those it leaves all work to the plain
/// triangulation.
class Walled final : public Geometry {
public:
  /// `plain` has the triangles of `mesh`, and must outlive it.
  Walled(const Geometry& plain, const Mesh<2>& mesh, const Walls& walls, const Runner& runner);

  std::unique_ptr<Solver> newSolver(const QueryRules& rules) const override;
  std::unique_ptr<PacketEvaluator> newPackets(const QueryRules& rules, Method method,
                                              const SiteData& data) const override;
  /// Those whose corners are all sites.
  std::vector<Index> simplices() const override;
  CutterMaker cellCutters() const override;
  bool nearWall(const Vector& point, double reach) const override { return lines.anyWithin(point, reach); }
  std::function<bool(const Vector&)> sideOf(const Vector& place, double reach) const override;
  std::vector<Vector> simplexSeenFrom(const Vector& query) const override;

  bool valid(Index cell) const { return cell != kNone && walled.stateOf[cell] == WalledMesh::State::Valid; }
  bool isClear(Index node) const { return nodeValues.isSite(node) && clear[walled.pointOf[node]] != 0; }
  bool hasClearCorners(const Cell<2>& cell) const {
    return std::all_of(cell.vertex.begin(), cell.vertex.end(), [&](Index node) { return isClear(node); });
  }
  /// `near` is kNone, or a cell near the point.
  Index locate(const Vector& point, Index& near) const;
  /// The outline of the valid cells, or all their walls, as facets of those cells.
  std::vector<Link> edgesOfValid(bool all, const Runner& runner = Runner()) const;
  Edge nodesOf(Link edge) const;
  Segments segmentsOf(const std::vector<Link>& edges, const Runner& runner = Runner()) const;

  const Geometry& plain;
  const Ground ground;
  const bool hull;  ///< the boundary is only the convex hull, past which values may be extrapolated
  const double tolerance;
  const std::function<bool(const Vector&)> encloses;  ///< by the boundary as it was given
  const Segments lines, faults;                       ///< all but the convex hull, and those alone
  const std::vector<char> clear;  ///< by site: no line meets the circle of any of its plain triangles
  WalledMesh walled;
  const NodeValues nodeValues;
  std::vector<Link> outlineEdges;
  Segments outline;
  /// Calm ones have no edge of the outline, and no circle of a valid cell that is not clear of the lines.
  Zones zones;

private:
  Zones findZones(const Runner& runner) const;
  NeighborhoodMaker findNeighbors(const Runner& runner) const override;
};

}  // namespace natural_neighbor
