// SPDX-License-Identifier: GPL-3.0-or-later
// Lines and surfaces that values do not cross.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

namespace natural_neighbor {

/// Runs of points, end to end, in the world's coordinates.
struct Chains {
  std::vector<Point> points;
  std::vector<std::size_t> ends;  ///< of each run, in `points`

  bool empty() const { return points.empty(); }
  bool operator==(const Chains& other) const { return points == other.points && ends == other.ends; }

  /// Calls `visit(begin, end)` for each run.
  template <class Visit>
  void forEach(const Visit& visit) const {
    for (std::size_t run = 0; run < ends.size(); ++run) {
      visit(run == 0 ? 0 : ends[run - 1], ends[run]);
    }
  }
};

/// In a plane, all are projected onto it.
struct Boundaries {
  /// The boundary is these lines, whose gaps are closed, and the edges that only one of the polygons has. A
  /// point is inside if an odd number of rings surround it. In a volume it is the closed surface of the
  /// polygons.
  Chains boundary, polygons;
  Chains faults;
  /// Their points have values too. As neighbors they are numbered on after the samples.
  Chains breaklines;
  /// By a field's name, a tuple for each point of the breaklines. "Elevation" is their height unless it is
  /// here.
  std::map<std::string, std::vector<double>> values;
  bool singlePrecision = false;
  /// For Outline::InputCells: how many of the polygons there are up to the end of each block of cells. Blocks
  /// may overlap. Without any, all polygons are one block.
  std::vector<std::size_t> blockEnds{};

  bool encloses() const { return !boundary.empty() || !polygons.empty(); }
};

}  // namespace natural_neighbor
