// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>

#include "domains/Geometry.h"
#include "region/Enclosure.h"
#include "region/SphereRings.h"
#include "samples/SiteMap.h"

namespace natural_neighbor {

/// Which queries may have a value. It is made and asked in the user's units, so that a learned scale changes
/// nothing of it: near enough to a sample, within the shell of a volume, and within the rings of a plane or a
/// sphere.
///
/// Two of its limits are met on the way to the neighbors, at no cost: the hull, which is the same in all
/// units, and the rings, which become walls of the mesh.
class Region {
public:
  /// What bounds it besides the hull. The rings are in the geometry's own space, and the shell in the given.
  struct Outline {
    std::shared_ptr<const Rings> rings;
    std::shared_ptr<const Shell> shell;
    std::shared_ptr<const SphereRings> onSphere{};
  };

  /// What one evaluation asks.
  struct Limits {
    double reach = 0;   ///< from a site; 0 is any
    double margin = 0;  ///< by which rounding may put a query outside the shell
  };

  Region(const Geometry& geometry, const SiteMap& map, const Space& space, const Space& given,
         Outline outline);

  const Outline& outline() const { return outline_; }
  Limits limitsFor(double maximumDistance, bool singlePrecisionQueries) const;

  /// `hint` is the caller's, for the next query nearby, and starts as kNone. An `excluded` site and its
  /// copies are no longer there.
  bool admits(const Vector& position, const Limits& limits, Index& hint, Index excluded = kNone) const;
  LaneMask admit(const Batch& batch, LaneMask lanes, const Limits& limits, Index& hint) const;
  /// To the nearest site, in the user's scaled units.
  double distanceFrom(const Vector& position) const;

private:
  /// The sites in the given space, in its order.
  struct GivenSites {
    std::vector<Vector> positions;
    std::vector<Index> sites;
    BoxTree tree;
  };
  Vector toGiven(const Vector& position) const { return learned_ ? Vector(toGiven_ * position) : position; }
  const GivenSites& givenSites() const;
  bool withinReach(const Vector& point, double reach, Index& hint, Index excluded) const;
  bool withinShell(const Vector& point, double margin) const {
    return outline_.shell->encloses(point) || outline_.shell->anyWithin(point, margin);
  }

  const Geometry& geometry_;
  const SiteMap& map_;
  Space given_;
  bool learned_;
  Eigen::Matrix3d toGiven_;
  Outline outline_;
  std::vector<Vector> shifts_;  // the copies that serve a learned scale need not be the nearest in the user's
  Lazy<GivenSites> givenSites_;
};

}  // namespace natural_neighbor
