// SPDX-License-Identifier: GPL-3.0-or-later
#include "smoothing/Patches.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

constexpr double kRadiusInLengths = 2;
/// More than a cube's diagonal, so no site is left out. Patches that overlap more gain a hundredth in error.
constexpr double kRadiusInCells = 1.75;
constexpr double kLevelsInOctave = 4;
/// More than a copy's rounding, which could else lead a walk in a circle.
constexpr double kClearlyNearer = 1e-9;
/// Of the radius: a thinner axis is stretched to this. Across a side of a millionth, a fit has no slope.
constexpr double kThinnest = 1e-3;

void addCentresAtLevel(const SitesInSpace& sites, double level, double strength, const Runner& runner,
                       std::vector<PatchCentre>& centres) {
  const auto& [placement, frame, periods] = sites.space;
  const double side = radiusAtLevel(frame, level) / kRadiusInCells;
  // By uneven shares, so that a lattice of samples has no ties.
  const Vector node =
      (frame.spherical() ? Vector(Vector::Zero()) : frame.toDomain(toVector(placement.bounds.lower))) +
      side * Vector(0.3183, frame.dimension() > 1 ? 0.2718 : 0, frame.dimension() > 2 ? 0.3679 : 0);
  const std::vector<Vector>& positions = sites.geometry.sites().positions;
  const NeighborhoodMaker& newNeighborhood = sites.geometry.neighborhoods(runner);
  std::vector<Index> nearest =
      runner.collect<Index>(sites.map.size(), 1 << 14, [&](Index begin, Index end, auto& list) {
        const std::unique_ptr<Neighborhood> neighborhood = newNeighborhood();
        const auto mayLead = [&](Index site) {
          return !sites.geometry.hidden(site) && neighborhood->leadsOn(site);
        };
        const auto nearerThan = [&](Index site, const Vector& middle) {
          const Span<Index> neighbors = neighborhood->neighbors(site);
          const double own = (positions[site] - middle).squaredNorm();
          const Index* found = std::find_if(neighbors.begin(), neighbors.end(), [&](Index other) {
            return (positions[other] - middle).squaredNorm() < (1 - kClearlyNearer) * own && mayLead(other);
          });
          return found == neighbors.end() ? kNone : *found;
        };
        for (Index site = begin; site < end; ++site) {
          if (sites.map.originalOf(site) != site || !mayLead(site)) {
            continue;
          }
          Vector middle = node + side * ((positions[site] - node) / side).array().round().matrix();
          Index at = site, next = nearerThan(site, middle);
          if (next != kNone && sites.map.originalOf(next) == next &&
              (positions[next] - middle).cwiseAbs().maxCoeff() < side / 2) {
            continue;  // that one goes the rest of the way
          }
          for (; next != kNone; next = nearerThan(at, middle)) {
            at = sites.map.originalOf(next);
            middle += positions[at] - positions[next];
          }
          list.push_back(at);
        }
      });
  sortDistinct(nearest);
  std::vector<PatchCentre> found(nearest.size());
  std::transform(nearest.begin(), nearest.end(), found.begin(), [&](Index site) {
    return PatchCentre{site, strength};
  });
  const auto middle = centres.insert(centres.end(), found.begin(), found.end());
  std::inplace_merge(centres.begin(), middle, centres.end(),
                     [](const PatchCentre& a, const PatchCentre& b) { return a.site < b.site; });
}

}  // namespace

double radiusOfPatches(const Frame& frame, double length) {
  // In the samples' size. No two sites are told apart below the one, and above the other little but a slope
  // is left.
  constexpr double kLeast = 1e-17, kMost = 32;
  return std::clamp(kRadiusInLengths * frame.lengthOf(length), kLeast * frame.size(), kMost * frame.size());
}

double lengthOfPatches(const Frame& frame, double radius) {
  return frame.distanceOf(std::min(radius / kRadiusInLengths, frame.spherical() ? 2 : kInfinity));
}

double reachOfSmoothing(const Frame& frame, double length) {
  // One radius to a centre, and from there a cell's diagonal, at the next level, to the sites that made it
  // one.
  return radiusOfPatches(frame, length) *
         (1.01 + std::exp2(1 / kLevelsInOctave) * std::sqrt(3) / kRadiusInCells);
}

double radiusAtLevel(const Frame& frame, double level) {
  return frame.size() * std::exp2(level / kLevelsInOctave);
}

double levelOfRadius(const Frame& frame, double radius) {
  return kLevelsInOctave * std::log2(radius / frame.size());
}

std::vector<PatchCentre> centresOfPatches(const SitesInSpace& sites, double radius, const Runner& runner) {
  constexpr double kAlone = 0.05;  // this near a level, as its length is when rounded, one lattice does
  const double level = levelOfRadius(sites.space.frame, radius), lower = std::floor(level);
  const double ofUpper = std::clamp((level - lower - kAlone) / (1 - 2 * kAlone), 0.0, 1.0);
  std::vector<PatchCentre> centres;
  for (const int upper : {0, 1}) {
    if (const double strength = upper != 0 ? ofUpper : 1 - ofUpper; strength > 0) {
      addCentresAtLevel(sites, lower + upper, strength, runner.nth(upper, 2), centres);
    }
  }
  std::size_t count = 0;  // where cells are small, most sites are centres in both
  for (const PatchCentre centre : centres) {
    if (count > 0 && centres[count - 1].site == centre.site) {
      centres[count - 1].strength += centre.strength;
    } else {
      centres[count++] = centre;
    }
  }
  centres.resize(count);
  return centres;
}

PatchFinder::PatchFinder(const SitesInSpace& sites, double radius, std::unique_ptr<Neighborhood> neighborhood)
    : sites_(sites),
      radius_(radius),
      stretch_(sites.space.frame.stretchTo(kThinnest * radius)),
      neighborhood_(std::move(neighborhood)),
      seen_(sites.map.size(), sites.map.size()) {}

/// In a Delaunay triangulation, the sites in any ball are joined by edges within it.
const PatchSites& PatchFinder::around(Index centre) {
  const std::vector<Vector>& positions = sites_.geometry.sites().positions;
  const Periods& periods = sites_.space.periods;
  const bool repeats = periods.any();
  const double scale = 1 / radius_;
  const auto isOnOwnSide = sites_.geometry.sideOf(positions[centre], radius_);
  found_.sites.clear();
  found_.offsets.clear();
  found_.tapers.clear();
  seen_.clear();
  seen_.number(centre);
  for (std::size_t head = 0; head < seen_.size();) {
    const std::size_t ring = found_.sites.size();
    for (const std::size_t end = seen_.size(); head < end; ++head) {
      const Index site = seen_.key(head);
      Vector offset = positions[site] - positions[centre];
      offset = scale * (repeats ? Vector(offset - periods.shiftOf(periods.stepsIn(offset))) : offset);
      if (const double depth = 1 - offset.squaredNorm();
          depth > 0 && (!isOnOwnSide || isOnOwnSide(positions[centre] + radius_ * offset))) {
        found_.sites.push_back(site);
        found_.offsets.emplace_back(stretch_.cwiseProduct(offset));
        found_.tapers.push_back(depth * depth);
      }
    }
    Span<Index> next = neighborhood_->neighborsOfAll(
        {found_.sites.data() + ring, found_.sites.data() + found_.sites.size()});
    if (repeats) {
      originals_.resize(next.size());
      std::transform(next.begin(), next.end(), originals_.begin(),
                     [&](Index site) { return sites_.map.originalOf(site); });
      next = originals_;
    }
    seen_.numberAll(next);
  }
  return found_;
}

}  // namespace natural_neighbor
