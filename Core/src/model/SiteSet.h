// SPDX-License-Identifier: GPL-3.0-or-later
// The sites of one subset of the samples, and all that depends on their positions and weights alone.
#pragma once

#include <memory>
#include <optional>

#include "options/Combinations.h"
#include "partial/Part.h"
#include "region/Region.h"
#include "rim/Rim.h"
#include "rim/RoomForRim.h"
#include "samples/MakeSites.h"
#include "walls/Walled.h"

namespace natural_neighbor {

/// Without any scale that was learned.
Placement inGivenUnits(Placement placement);

/// How samples become sites: the options that bear on that, checked.
struct SitePlan {
  /// Throws if they do not go together.
  SitePlan(const Placement& placement, const SampleOptions& options, bool weighted);

  /// Whether there is more of a boundary than the convex hull.
  bool closed() const { return concave || lines->encloses(); }
  bool walled() const {
    return (space.placement.planar() || space.placement.spherical()) &&
           (closed() || !lines->faults.empty() || !lines->breaklines.empty());
  }
  /// Whether the same samples get the same sites.
  bool operator==(const SitePlan& other) const;

  Features features;
  Space space;  ///< in which neighbors are sought
  Space given;  ///< in which the user's lengths are measured. It is the same unless a scale was learned
  RoomForRim roomForRim{space};
  Merging merging;
  std::shared_ptr<const Boundaries> lines;  ///< never null
  bool concave, ofCells;
  double outlineLength;
  bool fitsGradients;
  Region::Outline outline;  ///< unless it is concave, and so depends on the sites
};

/// What a set knows of the other sites, if it has only those that some queries need.
struct Partial {
  std::shared_ptr<const Untriangulated> all;
  std::shared_ptr<const SiteMap> mapOfAll;
  std::vector<Index> sites;  ///< the set's own, among all
  Footprint footprint;
  double spent = 0;  ///< on this part and those before it, as a share of the time that the whole would take
};

struct SiteSet {
  const Geometry& geometry() const { return walled ? *walled : *plain; }
  /// The first call places the ghosts. The geometry must be a `Triangulation`.
  const Rim& rim(const Periods& periods, const Runner& runner) const {
    return ghosts.get([&] { return Rim(geometry().triangulation().value(), periods, runner); });
  }

  Subset subset;
  SiteMap map;
  std::unique_ptr<const Geometry> plain;
  std::unique_ptr<const Walled> walled;  ///< in a plane or on a sphere, with lines or an outline
  std::optional<Region> region;
  Lazy<Rim> ghosts;
  std::optional<Partial> partial;
};

/// Throws if the subset is too small or too flat for the domain. With a `demand` the set may be partial.
/// `before` is null, or a partial set of the same samples and plan, which is returned if it still serves.
std::shared_ptr<const SiteSet> makeSiteSet(const Samples& samples, Subset subset, const SitePlan& plan,
                                           const Runner& runner, const Demand* demand = nullptr,
                                           const std::shared_ptr<const SiteSet>& before = nullptr);

}  // namespace natural_neighbor
