// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/Reuse.h"

#include <algorithm>
#include <atomic>

namespace natural_neighbor {
namespace {

/// The sites themselves are the record of the old samples, so there is no copy to keep and no hash to trust.
bool sameSites(const SiteSet& siteSet, const Samples& samples, const Frame& frame, const Runner& runner) {
  const Sites& sites = siteSet.geometry->sites();
  std::atomic<bool> same = true;
  runner.forEach(sites.size(), [&](Index site) {
    const double weight = sites.weighted() ? sites.weights[site] : sites.commonWeight;
    const auto excess = [&](Index sample) {
      return (samples.weights.empty() ? 0 : samples.weights(sample) * frame.unit() * frame.unit()) - weight;
    };
    const auto here = [&](Index sample) {
      const std::vector<Vector>& unmerged = siteSet.members.unmerged;
      return frame.toDomain(row(samples.points, sample)) ==
             (unmerged.empty() ? sites.positions[site] : unmerged[sample]);
    };
    const Span<Index> members = siteSet.members.of(site), lighter = siteSet.members.lighterAt(site);
    if (same && !(std::all_of(members.begin(), members.end(),
                              [&](Index sample) { return here(sample) && excess(sample) == 0; }) &&
                  std::all_of(lighter.begin(), lighter.end(),
                              [&](Index sample) { return here(sample) && excess(sample) < 0; }))) {
      same = false;
    }
  });
  return same;
}

}  // namespace

std::vector<Group> reusableGroups(const Model* previous, const Model& model, const Samples& samples,
                                  const std::vector<std::vector<bool>>& subsets, const Runner& runner) {
  std::vector<Group> kept(subsets.size());
  if (!previous || previous->placement.domain != model.placement.domain ||
      previous->placement.singlePrecision != model.placement.singlePrecision ||
      previous->placement.thickening != model.placement.thickening || !(previous->frame == model.frame) ||
      previous->merging.tolerance != model.merging.tolerance || previous->merging.cells ||
      model.merging.cells) {
    return kept;
  }
  if (model.enclosing ? !previous->enclosing || !(*model.enclosing == *previous->enclosing)
                      : previous->enclosing != nullptr) {
    return kept;
  }
  const auto offer = [&](const Group& old) {
    for (std::size_t index = 0; index < subsets.size() && old.siteSet; ++index) {
      if (!kept[index].siteSet && subsets[index] == old.siteSet->included &&
          sameSites(*old.siteSet, samples, model.frame, runner)) {
        kept[index] = old;
      }
    }
  };
  std::for_each(previous->groups.begin(), previous->groups.end(), offer);
  if (previous->shared) {
    offer(previous->shared->group);
  }
  return kept;
}

bool sameValues(const ValueTable& a, const ValueTable& b) {
  const auto sameKind = [](const Column& x, const Column& y) { return x.categorical == y.categorical; };
  const auto sameGradient = [](const Vector& x, const Vector& y) {
    return x == y || (x.hasNaN() && y.hasNaN());
  };
  return a.values == b.values &&
         std::equal(a.columns.begin(), a.columns.end(), b.columns.begin(), b.columns.end(), sameKind) &&
         std::equal(a.givenGradients.begin(), a.givenGradients.end(), b.givenGradients.begin(),
                    b.givenGradients.end(), sameGradient);
}

}  // namespace natural_neighbor
