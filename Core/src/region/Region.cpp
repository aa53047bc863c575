// SPDX-License-Identifier: GPL-3.0-or-later
#include "region/Region.h"

#include "region/Segments.h"

namespace natural_neighbor {

Region::Region(const Geometry& geometry, const SiteMap& map, const Space& space, const Space& given,
               Outline outline)
    : geometry_(geometry),
      map_(map),
      given_(given),
      learned_(space.placement.learned),
      toGiven_(given.frame.matrix() * space.frame.inverse()),
      outline_(std::move(outline)),
      shifts_((learned_ ? given.periods : Periods()).nearShifts()) {}

Region::Limits Region::limitsFor(double maximumDistance, bool singlePrecisionQueries) const {
  // On a lattice many queries are at just that distance, and rounding must not choose among them.
  constexpr double kTie = 1e-10;
  const Frame& frame = given_.frame;
  // The way back from a learned scale magnifies rounding by as much as that stretches.
  const double detour = outline_.shell && learned_ ? toGiven_.norm() * toGiven_.inverse().norm() : 0;
  return {maximumDistance > 0
              ? frame.lengthOf(maximumDistance) * (1 + kTie) + frame.arithmeticRounding().norm()
              : 0,
          frame.rounding(given_.placement.singlePrecision || singlePrecisionQueries).norm() +
              detour * frame.arithmeticRounding().norm()};
}

const Region::GivenSites& Region::givenSites() const {
  return givenSites_.get([&] {
    std::vector<Vector> all = geometry_.sites().positions;
    std::for_each(all.begin(), all.end(), [&](Vector& position) { position = toGiven(position); });
    GivenSites given{{}, spatialOrder(all, geometry_.dimension()), {}};
    std::transform(given.sites.begin(), given.sites.end(), std::back_inserter(given.positions),
                   [&](Index site) { return all[site]; });
    given.tree = BoxTree(static_cast<Index>(all.size()),
                         [&](BoxTree::Box& box, Index at) { box.extend(given.positions[at]); });
    return given;
  });
}

bool Region::withinReach(const Vector& point, double reach, Index& hint, Index excluded) const {
  const GivenSites* given = learned_ ? &givenSites() : nullptr;
  const std::vector<Vector>& positions = given ? given->positions : geometry_.sites().positions;
  return std::any_of(shifts_.begin(), shifts_.end(), [&](const Vector& shift) {
    const auto isNear = [&](Index item) {
      const Index site = given ? given->sites[item] : item;
      const bool near = (positions[item] - point - shift).squaredNorm() <= reach * reach &&
                        !geometry_.hidden(site) && map_.originalOf(site) != excluded;
      hint = near ? item : hint;
      return near;
    };
    return (hint != kNone && isNear(hint)) ||
           (given ? given->tree : geometry_.tree()).anyWithin(point + shift, reach * reach, isNear);
  });
}

bool Region::admits(const Vector& position, const Limits& limits, Index& hint, Index excluded) const {
  const Vector point = toGiven(position);
  return (limits.reach == 0 || withinReach(point, limits.reach, hint, excluded)) &&
         (!outline_.shell || withinShell(point, limits.margin));
}

LaneMask Region::admit(const Batch& batch, LaneMask lanes, const Limits& limits, Index& hint) const {
  const auto keep = [&](const auto& test) {
    forEachLane(lanes,
                [&](int lane) { lanes &= test(toGiven(batch.at(lane))) ? ~LaneMask{0} : ~laneBit(lane); });
  };
  if (outline_.shell && lanes != 0) {
    BoxTree::Box box;
    forEachLane(lanes, [&](int lane) { box.extend(toGiven(batch.at(lane))); });
    if (outline_.shell->anyWithin(box.center(), box.diagonal().norm() / 2 + limits.margin)) {
      keep([&](const Vector& point) { return withinShell(point, limits.margin); });
    } else if (!outline_.shell->encloses(box.center())) {
      return 0;
    }
  }
  if (limits.reach > 0) {
    keep([&](const Vector& point) { return withinReach(point, limits.reach, hint, kNone); });
  }
  return lanes;
}

double Region::distanceFrom(const Vector& position) const {
  return given_.frame.distanceOf(
      toGiven(geometry_.sites().positions[geometry_.nearest(position)] - position).norm());
}

}  // namespace natural_neighbor
