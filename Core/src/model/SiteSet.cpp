// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/SiteSet.h"

#include "gradients/Stencil.h"
#include "model/MakeGeometry.h"
#include "options/OptionTable.h"
#include "periodic/Copies.h"
#include "region/Concave.h"
#include "region/GivenRings.h"
#include "region/GivenShell.h"
#include "region/SphereOutline.h"
#include "walls/GatherWalls.h"

namespace natural_neighbor {
namespace {

Features checkedFeatures(const Placement& placement, const SampleOptions& options, bool weighted) {
  checkChoice("Outline", static_cast<int>(options.outline));
  const Features features(placement, options, weighted);
  features.check();
  return features;
}

/// Merges the subset in `space`, adds copies around a period, and finds the neighbors.
std::unique_ptr<const Geometry> plainGeometry(const Samples& samples, const Subset& subset,
                                              const SitePlan& plan, const Space& space, int rings,
                                              const Runner& runner, SiteMap& map) {
  Sites sites = makeSites(samples, plan.lines->breaklines.points, subset, space, plan.given, plan.merging,
                          runner.part(0, 0.1), map);
  const auto make = [&](Sites all, const Runner& part) {
    return makeGeometry(std::move(all), space.placement, space.frame, part);
  };
  if (!space.periods.any()) {
    return make(std::move(sites), runner.part(0.1, 1));
  }
  CopyNeeds needs{rings, !samples.weights.empty()};
  if (plan.walled()) {  // no sphere tells how far a query looks along a wall
    needs.margin = space.periods.lengths();
    needs.marginOfLines = marginOfBreaklines(plan.lines->breaklines, space.periods);
  }
  return surroundWithCopies(sites, space, needs, make, runner.part(0.1, 1), map);
}

template <int D>
Region::Outline concaveOutlineOf(const Triangulated<D>& inGivenSpace, Index originals, const SitePlan& plan) {
  const double length = plan.outlineLength > 0 ? plan.given.frame.lengthOf(plan.outlineLength)
                                               : usualGap(inGivenSpace.mesh(), originals);
  std::vector<std::array<Vector, D>> facets = concaveOutline(inGivenSpace.mesh(), length);
  if constexpr (D == 3) {
    return {nullptr, std::make_shared<const Shell>(std::move(facets))};
  } else {
    const Eigen::Matrix3d toLearned = plan.space.frame.matrix() * plan.given.frame.inverse();
    for (std::size_t i = 0; i < 2 * facets.size() && plan.space.placement.learned; ++i) {
      facets[i / 2][i % 2] = toLearned * facets[i / 2][i % 2];
    }
    return {std::make_shared<const Rings>(std::move(facets)), nullptr};
  }
}

/// A concave outline is that of the triangulation in the user's units, with copies that depend on no method.
Region::Outline outlineOf(const SiteSet& set, const Samples& samples, const SitePlan& plan,
                          const Runner& runner) {
  constexpr int kRings = 2;  // a site's shortest cell is one of the next ring
  if (!plan.concave) {
    return plan.outline;
  }
  if (const auto* sphere = dynamic_cast<const Sphere*>(set.plain.get())) {
    const double length = plan.given.frame.lengthOf(plan.outlineLength);
    return {nullptr, nullptr, std::make_shared<const SphereRings>(concaveOutline(*sphere, length))};
  }
  SiteMap map;
  const auto own = plan.space.placement.learned || plan.space.periods.any()
                       ? plainGeometry(samples, set.subset, plan, plan.given, kRings, runner, map)
                       : nullptr;
  return std::visit(
      [&](auto* each) { return concaveOutlineOf(*each, (own ? map : set.map).originalCount(), plan); },
      (own ? own : set.plain)->triangulation().value());
}

std::unique_ptr<const Walled> walledOf(const SiteSet& set, const SitePlan& plan, const Runner& runner) {
  const auto withWalls = [&](const auto& plain, const auto& rings) {
    return std::make_unique<const Walled>(
        plain, plain.mesh(), gatherWalls(plain, set.map, plan.space, *plan.lines, rings), runner);
  };
  const auto* sphere = dynamic_cast<const Sphere*>(set.plain.get());
  return sphere ? withWalls(*sphere, set.region->outline().onSphere)
                : withWalls(*std::get<const Triangulated<2>*>(set.plain->triangulation().value()),
                            set.region->outline().rings);
}

bool allowsParts(const Samples& samples, const SitePlan& plan) {
  return plan.space.placement.takesWeights() && samples.weights.empty() && !plan.space.periods.any() &&
         !plan.walled() && !plan.closed();
}

/// Makes the part that a footprint needs; or the whole, if there is none or a part would not pay. Someone who
/// drags a slice so spends less than the whole's time on parts, before that serves all further slices.
void triangulateFor(std::optional<Footprint> footprint, Partial partial, const SitePlan& plan,
                    const Runner& runner, SiteSet& set) {
  // Of the whole's time. A part costs twice as much for each site, and the sites' check comes on top.
  constexpr double kMostSpent = 0.6, kForASite = 2, kAtLeast = 0.02;
  const Untriangulated& all = *partial.all;
  Part part = footprint && partial.spent < kMostSpent ? triangulatePart(all, *footprint, runner.part(0, 0.6))
                                                      : Part();
  if (!footprint || !part.geometry) {
    set.map = *partial.mapOfAll;
    Sites sites = all.sites;
    partial = {};
    set.plain = makeGeometry(std::move(sites), plan.space.placement, plan.space.frame,
                             runner.part(footprint ? 0.6 : 0, 1));
    return;
  }
  for (const Index site : part.sites) {
    partial.mapOfAll->forEachRowAt(site, [&](Row sample) { set.map.add(sample); });
    set.map.endOriginal();
  }
  partial.spent += kAtLeast + kForASite * static_cast<double>(part.sites.size()) / all.sites.size();
  partial.sites = std::move(part.sites);
  partial.footprint = std::move(*footprint);
  set.plain = std::move(part.geometry);
  set.partial = std::move(partial);
}

void triangulateFor(const Demand& demand, const Samples& samples, const SitePlan& plan, const Runner& runner,
                    SiteSet& set) {
  const auto& [placement, frame, periods] = plan.space;
  Sites sites =
      makeSites(samples, {}, set.subset, plan.space, plan.given, plan.merging, runner.part(0, 0.1), set.map);
  std::optional<Footprint> footprint = footprintOf(demand, sites, placement, frame);
  if (!footprint) {
    set.plain = makeGeometry(std::move(sites), placement, frame, runner.part(0.1, 1));
    return;
  }
  const Rounding rounding = roundingIn(frame, placement.singlePrecision);
  checkSpan(sites, placement, rounding.stored);
  Partial partial;
  partial.all = std::make_shared<const Untriangulated>(frame.dimension(), std::move(sites), rounding,
                                                       runner.part(0.1, 0.1));
  partial.mapOfAll = std::make_shared<const SiteMap>(std::exchange(set.map, {}));
  runner.endPhase("merging");
  triangulateFor(std::move(footprint), std::move(partial), plan, runner.part(0.1, 1), set);
}

}  // namespace

Placement inGivenUnits(Placement placement) {
  if (std::exchange(placement.learned, false)) {
    placement.axisScale = placement.givenScale;
    placement.axisRotation = placement.givenRotation;
  }
  return placement;
}

SitePlan::SitePlan(const Placement& placement, const SampleOptions& options, bool weighted)
    : features(checkedFeatures(placement, options, weighted)),
      space(placement, options.period),
      given(inGivenUnits(placement), options.period),
      merging{options.mergeTolerance, options.mergeInCells},
      lines(options.boundaries ? options.boundaries : std::make_shared<const Boundaries>()),
      concave(options.outline == Outline::Concave && !lines->encloses()),
      ofCells(options.outline == Outline::InputCells),
      outlineLength(concave ? options.outlineLength : 0),
      fitsGradients(options.fitsGradients || !space.periods.any()) {
  if (options.bounded() && !(options.outlineLength >= 0)) {
    throw Error(ErrorCode::InvalidArgument, "OutlineLength must be positive, or 0 to have it chosen.");
  }
  if (ofCells && !lines->encloses()) {
    throw Error(ErrorCode::InvalidArgument,
                "The input has no cells that cover an area or a volume. Set Outline to Concave.");
  }
  if (placement.spherical()) {
    checkLinesOnSphere(*lines, space.frame);
    outline.onSphere =
        lines->encloses() ? std::make_shared<const SphereRings>(*lines, ofCells, space.frame) : nullptr;
  } else if (lines->encloses() && placement.planar()) {
    outline.rings = std::make_shared<const Rings>(ringsOf(*lines, ofCells, space));
  } else if (lines->encloses()) {
    outline.shell = std::make_shared<const Shell>(shellOf(*lines, ofCells, given));
  }
}

bool SitePlan::operator==(const SitePlan& other) const {
  const auto keyOf = [](const SitePlan& plan) {
    const Placement& placement = plan.space.placement;
    const Boundaries& lines = *plan.lines;
    return std::tie(placement.domain, placement.singlePrecision, placement.thickening, placement.learned,
                    plan.space.frame, plan.given.frame, plan.space.periods, plan.merging.tolerance,
                    plan.concave, plan.ofCells, plan.outlineLength, plan.fitsGradients, lines.boundary,
                    lines.polygons, lines.blockEnds, lines.faults, lines.breaklines, lines.singlePrecision);
  };
  return !merging.cells && !other.merging.cells && keyOf(*this) == keyOf(other);
}

std::shared_ptr<const SiteSet> makeSiteSet(const Samples& samples, Subset subset, const SitePlan& plan,
                                           const Runner& runner, const Demand* demand,
                                           const std::shared_ptr<const SiteSet>& before) {
  const bool trial = demand && demand->trial;
  const double share = plan.walled() || plan.closed() ? 0.4 : 1;
  // A left-out sample's neighbors have fits of their own, which look that many rings further.
  const int rings = plan.fitsGradients && !trial ? StencilMaker::kMostRings + 1 : 0;
  auto set = std::make_shared<SiteSet>();
  set->subset = std::move(subset);
  if (before && before->partial && allowsParts(samples, plan)) {
    const Partial& old = *before->partial;
    std::optional<Footprint> footprint =
        demand ? footprintOf(*demand, old.all->sites, plan.space.placement, plan.space.frame) : std::nullopt;
    if (footprint && old.footprint.covers(*footprint)) {
      return before;
    }
    triangulateFor(std::move(footprint), {old.all, old.mapOfAll, {}, {}, old.spent}, plan, runner, *set);
  } else if (demand && !trial && allowsParts(samples, plan)) {
    triangulateFor(*demand, samples, plan, runner, *set);
  } else {
    set->plain =
        plainGeometry(samples, set->subset, plan, plan.space, rings, runner.part(0, share), set->map);
  }
  set->region.emplace(*set->plain, set->map, plan.space, plan.given,
                      outlineOf(*set, samples, plan, runner.part(share, share)));
  if (plan.walled()) {
    set->walled = walledOf(*set, plan, runner.part(share, 1));
  }
  return set;
}

}  // namespace natural_neighbor
