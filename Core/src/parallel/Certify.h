// SPDX-License-Identifier: GPL-3.0-or-later
// What a rank must still ask about, given the samples that it has so far.
//
// It will take all samples in its boxes. A neighbor of a query outside those is a corner of a cell whose
// sphere crosses a box's boundary. So only a shell around the boundaries is triangulated, and certified:
// a cell whose sphere holds no sample of any rank is a cell of the whole triangulation.
//
// A rim's ghosts are certified by their cubes: one that stays whole when the samples nearest to its foot are
// known does so among all samples, and has the same ghost.
#pragma once

#include "domains/Geometry.h"
#include "parallel/Probe.h"

namespace natural_neighbor {

struct Needs {
  const Space* space;
  int dimension;
  Rounding rounding;
  double merged;  ///< samples this close may be one
  std::vector<BoxTree::Box> boxes;
  double margin;    ///< it has all samples within this of the boxes' boundaries
  double heaviest;  ///< of all samples and queries
  int rings;        ///< the neighbors of a query's neighbors are needed this many times over
  bool wholeHull;   ///< queries outside the hull may take their values from anywhere on it
  bool rim;         ///< there are no weights then, and no period
  double halo;      ///< a site's value depends on the samples within this of it
};

/// How far from a point among `boxes` the neighbors of their queries can lie, along the shifts of a period.
/// A sphere that holds any sample holds one of those, so no search need go farther. Nor may it: along a side
/// of the tiling, rounding leaves slivers whose spheres hold copies without end.
double reachOfQueries(const std::vector<BoxTree::Box>& boxes, const Needs& needs);

/// One for each facet of the hull of `held`.
std::vector<Probe> hullProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner);

/// One for each cube of a rim that is within the margin of the boxes. `held` has the corners of the whole
/// hull.
std::vector<Probe> cubeProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner);

/// One for each cell that the queries depend on, and for each cube and witness of a rim.
std::vector<Probe> cellProbes(const std::vector<SharedSample>& held, const Needs& needs,
                              const Runner& runner);

/// Once those are settled: the sites whose values the queries depend on, but for those deep in the boxes.
std::vector<Vector> neededSites(const std::vector<SharedSample>& held, const Needs& needs,
                                const Runner& runner);

}  // namespace natural_neighbor
