// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/Reuse.h"

#include <algorithm>
#include <atomic>

namespace natural_neighbor {
namespace {

/// The sites themselves are the record of the old samples, so there is no copy to keep and no hash to trust.
bool sameSites(const SiteSet& set, const Samples& samples, const Frame& frame, const Runner& runner) {
  const Sites& sites = set.partial ? set.partial->all->sites : set.plain->sites();
  const SiteMap& map = set.partial ? *set.partial->mapOfAll : set.map;
  std::atomic<bool> same = true;
  const Span<Row> sole = map.soleRows();
  if (!sole.empty() && samples.weights.empty() && !sites.weighted() && map.givenPoints.empty()) {
    constexpr std::size_t kGrain = 1024;
    runner.forRanges(sole.size(), kGrain, [&](std::size_t begin, std::size_t end, int) {
      std::array<Vector, kGrain> points;
      std::transform(sole.begin() + begin, sole.begin() + end, points.begin(),
                     [&](Row sample) { return row(samples.points, numberOf(sample)); });
      if (!std::equal(
              &sites.positions[begin], sites.positions.data() + end, points.begin(),
              [&](const Vector& site, const Vector& point) { return frame.toDomain(point) == site; })) {
        same = false;
      }
    });
    return same && sites.commonWeight == 0;
  }
  runner.forEach(sites.size(), [&](Index site) {
    const double weight = sites.weighted() ? sites.weights[site] : sites.commonWeight;
    const auto check = [&](Row sample, bool lighter) {
      const Vector point = row(samples.points, numberOf(sample));
      const double own =
          samples.weights.empty() ? 0 : samples.weights(numberOf(sample)) * frame.unit() * frame.unit();
      const bool here = map.givenPoints.empty() ? frame.toDomain(point) == sites.positions[site]
                                                : toPoint(point) == map.givenPoints[numberOf(sample)];
      if (!here || (lighter ? !(own < weight) : own != weight)) {
        same = false;
      }
    };
    for (const Row sample : map.samplesAt(site)) {
      check(sample, false);
    }
    for (const Row sample : map.lighterAt(site)) {
      check(sample, true);
    }
  });
  return same;
}

/// Whether two tables of the same sites have the same gradients.
bool sameValues(const ValueTable& a, const ValueTable& b) {
  const auto sameKind = [](const Column& x, const Column& y) { return x.categorical == y.categorical; };
  const auto sameGradient = [](const Vector& x, const Vector& y) {
    return x == y || (x.hasNaN() && y.hasNaN());
  };
  return a.values == b.values && a.onContours == b.onContours &&
         std::equal(a.columns.begin(), a.columns.end(), b.columns.begin(), b.columns.end(), sameKind) &&
         std::equal(a.givenGradients.begin(), a.givenGradients.end(), b.givenGradients.begin(),
                    b.givenGradients.end(), sameGradient);
}

}  // namespace

Reuse::Reuse(const Model* previous, const Model& model, const Samples& samples,
             const std::vector<Subset>& subsets, const Subset& all, const Runner& runner)
    : kept_(subsets.size()) {
  if (!previous || !(previous->plan == model.plan)) {
    return;
  }
  const auto offer = [&](const Group& old) {
    const auto fits = [&](const Subset& subset) {
      return old.siteSet && subset == old.siteSet->subset &&
             sameSites(*old.siteSet, samples, model.frame(), runner);
    };
    for (std::size_t index = 0; index < subsets.size(); ++index) {
      if (!kept_[index].siteSet && fits(subsets[index])) {
        kept_[index] = old;
      }
    }
    if (!whole && fits(all) && !old.siteSet->partial && old.siteSet->map.givenPoints.empty()) {
      whole = old.siteSet;
    }
  };
  std::for_each(previous->groups.begin(), previous->groups.end(), offer);
  if (previous->shared) {
    offer(previous->shared->group);
  }
}

void Reuse::passSiteSets(std::vector<Group>& groups) const {
  for (std::size_t index = 0; index < groups.size(); ++index) {
    groups[index].siteSet = kept_[index].siteSet;
  }
}

bool Reuse::passSmoothed(std::size_t index, Group& group) const {
  const Group& old = kept_[index];
  const bool known = old.siteSet == group.siteSet && old.smoothedFrom.bits() == group.smoothedFrom.bits();
  if (known) {
    group.table = old.table;
  }
  return known;
}

void Reuse::passFitsAndWeights(std::vector<Group>& groups) const {
  for (std::size_t index = 0; index < groups.size(); ++index) {
    const Group& old = kept_[index];
    if (!old.siteSet || old.siteSet != groups[index].siteSet) {
      continue;
    }
    if (sameValues(groups[index].table, old.table)) {
      groups[index].gradients = old.gradients;
      groups[index].weightCache = old.weightCache;
    } else if (!old.siteSet->walled) {
      groups[index].weightCache = std::make_shared<WeightCache>(old.weightCache.get());
    }
  }
}

}  // namespace natural_neighbor
