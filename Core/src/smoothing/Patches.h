// SPDX-License-Identifier: GPL-3.0-or-later
// The overlapping balls in which values are smoothed. They are found along the sites' neighbors, so none
// reaches across a line, or over to another sheet of a surface.
#pragma once

#include "domains/Neighborhood.h"
#include "samples/Periods.h"
#include "samples/SiteMap.h"
#include "support/Numbering.h"

namespace natural_neighbor {

struct SitesInSpace {
  const Geometry& geometry;
  const SiteMap& map;
  const Space& space;
};

/// A patch's radius, in the domain, for a SmoothingLength; and back. Waves that are twice that length keep
/// 94% of their height, and those of that length 7%.
double radiusOfPatches(const Frame& frame, double length);
double lengthOfPatches(const Frame& frame, double radius);
/// No site that is farther than this from another bears on its smoothed value.
double reachOfSmoothing(const Frame& frame, double length);

/// Patches lie on a lattice. There is one for each whole *level*, and the radius doubles in four of those.
double radiusAtLevel(const Frame& frame, double level);
double levelOfRadius(const Frame& frame, double radius);

struct PatchCentre {
  Index site;
  double strength;
};

/// For each cell of the lattice that has sites, and on each side of any line in it, the site that is nearest
/// to its middle. Between two levels, one lattice fades into the other.
std::vector<PatchCentre> centresOfPatches(const SitesInSpace& sites, double radius, const Runner& runner);

struct PatchSites {
  std::vector<Index> sites;     ///< originals
  std::vector<Vector> offsets;  ///< in radii, and stretched along a thin axis
  std::vector<double> tapers;   ///< 1 at the centre, and 0 at the edge
};

/// One thread's means to find the sites of patches.
class PatchFinder {
public:
  PatchFinder(const SitesInSpace& sites, double radius, std::unique_ptr<Neighborhood> neighborhood);

  /// Valid until the next call.
  const PatchSites& around(Index centre);

private:
  SitesInSpace sites_;
  double radius_;
  Vector stretch_;
  std::unique_ptr<Neighborhood> neighborhood_;
  Numbering seen_;
  PatchSites found_;
  std::vector<Index> originals_;
};

}  // namespace natural_neighbor
