// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "support/Buckets.h"
#include "support/IndexMap.h"
#include "walls/WalledMesh.h"

namespace natural_neighbor {

/// The sites from which each node takes its value. A point of a breakline is between two of the line's own.
/// Any other point of a wall is a weighted mean of the nearest samples that can be reached without crossing
/// one.
class NodeValues {
public:
  /// Sites that are `clear` of all lines get no list of neighbors.
  NodeValues(const WalledMesh& walled, const Geometry& samples, const Walls& walls,
             const std::vector<char>& clear, const Runner& runner);

  bool hasValue(Index node) const { return ofNode_[node][0].weight > 0; }
  /// Whether a node is a site with its own value. One that a fault runs through is on neither side.
  bool isSite(Index node) const { return own_[node] != 0; }
  /// The sites of which a node has the mean. Those that it does without have the weight 0.
  const std::array<Term, 3>& sourcesOf(Index node) const { return ofNode_[node]; }
  /// So too is a sample at which parts of a given boundary's inside touch.
  bool onBreakline(Index site) const { return onBreakline_[site] != 0; }
  /// The sites next to one along breaklines. None if a sample lies on the way to any.
  Span<Index> joinedTo(Index site) const { return onBreakline(site) ? joined_[site] : Span<Index>(); }
  /// A node of a site inside the boundary, or kNone.
  Index nodeOf(Index site) const { return nodeOf_[site]; }
  /// The sites next to one, directly or by way of the walls' points.
  Span<Index> neighbors(Index site) const { return neighbors_[site]; }

  /// Turns coordinates among nodes into those among sites, of which `excluded` is left out.
  void toSites(const Vector& query, Index excluded, Coordinates& result, Coordinates& scratch,
               IndexMap& slots) const;

private:
  void classify(const Walls& walls, const Runner& runner);
  void settleTouchingParts(const std::vector<int>& sides, bool boundaryIsGiven);
  void joinAlong(const std::vector<Edge>& breaklines, const std::vector<Index>& lineOf);
  void listPieces(Coordinates& result, IndexMap& slots) const;
  std::vector<Index> nearestSites(const Runner& runner) const;
  void joinSites(const std::vector<Index>& nearest, const std::vector<char>& clear, double rounding,
                 const Runner& runner);
  bool joinRows(const Runner& runner);
  void takeFromSamples(Index node, Index nearest);

  const WalledMesh& walled_;
  const std::vector<Vector>& positions_;  // of the sites
  LargeArray<std::array<Term, 3>> ofNode_;
  std::vector<char> own_, onBreakline_;
  std::vector<Index> nodeOf_;
  Buckets neighbors_, joined_;
};

}  // namespace natural_neighbor
