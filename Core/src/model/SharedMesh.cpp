// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/SharedMesh.h"

#include <algorithm>

#include "model/MakeGeometry.h"

namespace natural_neighbor {

NearlyWhole::NearlyWhole(const std::vector<Subset>& subsets, const Model& model) {
  constexpr std::size_t kLeastSamples = 1000;  // with fewer there is nothing to gain
  constexpr std::size_t kOneMissingIn = 20;    // with more holes, filling them costs as much as starting anew
  const SitePlan& plan = model.plan;
  if (subsets.size() < 2 || model.sampleCount < kLeastSamples || !model.placement().takesWeights() ||
      model.weighted || plan.merging.asked() || plan.walled() || plan.closed() || plan.space.periods.any()) {
    return;
  }
  std::vector<bool> any(model.sampleCount);
  std::vector<std::size_t> counts(subsets.size());
  for (std::size_t index = 0; index < subsets.size(); ++index) {
    for (std::size_t row = 0; row < any.size(); ++row) {
      if (subsets[index].samples[row]) {
        any[row] = true;
        ++counts[index];
      }
    }
  }
  const std::size_t total = std::count(any.begin(), any.end(), true);
  for (std::size_t index = 0; index < subsets.size(); ++index) {
    members.insert(members.end(), counts[index] > total - total / kOneMissingIn ? 1 : 0, index);
  }
  if (members.size() > 1) {
    all.samples = std::move(any);
  } else {
    members.clear();
  }
}

std::shared_ptr<const SiteSet> NearlyWhole::siteSet(const Samples& samples, const SitePlan& plan,
                                                    const Runner& runner) const {
  try {
    const auto whole = members.empty() ? nullptr : makeSiteSet(samples, all, plan, runner);
    return whole && whole->map.givenPoints.empty() ? whole : nullptr;
  } catch (const Error& error) {
    if (error.code() == ErrorCode::Cancelled) {
      throw;
    }
    return nullptr;
  }
}

std::shared_ptr<const SiteSet> siteSetOfRest(const std::shared_ptr<const SiteSet>& whole, Subset subset,
                                             const SitePlan& plan, const Runner& runner) {
  if (subset == whole->subset) {
    return whole;
  }
  auto set = std::make_shared<SiteSet>();
  set->subset = std::move(subset);
  const Sites& all = whole->plain->sites();
  Sites sites;
  sites.commonWeight = all.commonWeight;
  sites.positions.reserve(all.size());
  std::vector<Index> numbers(all.size(), kNone);
  for (Index site = 0; site < all.size(); ++site) {
    for (const Row sample : whole->map.samplesAt(site)) {
      if (set->subset.samples[numberOf(sample)]) {
        set->map.add(sample);
        numbers[site] = sites.size();
      }
    }
    if (numbers[site] != kNone) {
      set->map.endOriginal();
      sites.positions.push_back(all.positions[site]);
    }
  }
  set->plain = makeGeometryOfRest(std::move(sites), whole->plain->triangulation().value(), numbers,
                                  plan.space.placement, runner);
  set->region.emplace(*set->plain, set->map, plan.space, plan.given, Region::Outline());
  return set;
}

std::optional<SharedMesh> shareMesh(const std::shared_ptr<const SiteSet>& whole,
                                    const std::vector<Group>& groups, const std::vector<std::size_t>& members,
                                    const Runner& runner) {
  if (!whole || std::any_of(members.begin(), members.end(),
                            [&](std::size_t index) { return !groups[index].siteSet; })) {
    return std::nullopt;
  }
  SharedMesh shared{{}, members, {}};
  ValueTable& table = shared.group.table;
  for (const std::size_t member : members) {
    table.columns.insert(table.columns.end(), groups[member].table.columns.begin(),
                         groups[member].table.columns.end());
  }
  const Index count = whole->map.size();
  table.values.resize(count * table.width());
  // A member's sites are those of the whole that it does not miss, in their order.
  const auto misses = [&](std::size_t member, Index site) {
    const Span<Row> rows = whole->map.samplesAt(site);
    const std::vector<bool>& included = groups[members[member]].siteSet->subset.samples;
    return std::none_of(rows.begin(), rows.end(), [&](Row each) { return included[numberOf(each)]; });
  };
  std::vector<std::size_t> firstColumns(members.size());
  for (std::size_t member = 1; member < members.size(); ++member) {
    firstColumns[member] = firstColumns[member - 1] + groups[members[member - 1]].table.width();
  }
  constexpr std::size_t kInTask = 8;  // their values at a site fill a cache line
  using Gap = std::array<Index, 2>;
  const auto gaps = runner.collect<Gap>(members.size(), kInTask, [&](Index begin, Index end, auto& list) {
    std::array<Index, kInTask> next{};
    for (Index site = 0; site < count; ++site) {
      for (Index member = begin; member < end; ++member) {
        const ValueTable& own = groups[members[member]].table;
        const bool missed = misses(member, site);
        if (missed) {
          list.push_back({site, member});
        }
        std::copy_n(own.row(missed ? 0 : next[member - begin]++), own.width(),
                    &table.values[site * table.width() + firstColumns[member]]);
      }
    }
  });
  shared.lacking = Buckets(gaps, count);
  shared.group.siteSet = whole;
  return shared;
}

}  // namespace natural_neighbor
