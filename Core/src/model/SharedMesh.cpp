// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/SharedMesh.h"

#include <algorithm>

#include "domains/Rest.h"
#include "model/MakeGeometry.h"

namespace natural_neighbor {
namespace {

/// Along all edges, those of peeled cells too.
Buckets neighborsIn(Triangulation plane) {
  const Mesh<2>& mesh = std::get<0>(plane)->mesh();
  std::vector<std::array<Index, 2>> edges;
  for (const Cell<2>& cell : mesh.cells) {
    for (int facet = 0; facet < 3; ++facet) {
      const Index from = cell.vertex[kFacetVertices<2>[facet][0]],
                  to = cell.vertex[kFacetVertices<2>[facet][1]];
      edges.push_back({from, to});
      edges.insert(edges.end(), cell.link[facet].isOutside() ? 1 : 0, {to, from});
    }
  }
  return {edges, mesh.sites->size()};
}

}  // namespace

NearlyWhole::NearlyWhole(const std::vector<Subset>& subsets, const Model& model) {
  constexpr std::size_t kLeastSamples = 1000;  // with fewer there is nothing to gain
  constexpr std::size_t kOneMissingIn = 20;    // with more holes, filling them costs as much as starting anew
  constexpr std::size_t kSmallMesh = 20000;
  // The meshes of fewer take a few milliseconds, and are quicker to ask.
  constexpr std::size_t kManyMembers = 16;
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
    small = members.size() == subsets.size() && model.sampleCount < kSmallMesh;
    onDemand = small && members.size() >= kManyMembers && model.frame().dimension() == 2;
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
                                             const SitePlan& plan, bool onDemand, const Runner& runner) {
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
  checkSpan(sites, plan.space.placement, whole->plain->rounding().stored);
  const Triangulation mesh = whole->plain->triangulation().value();
  if (onDemand) {
    set->plain = std::make_unique<Rest>(std::move(sites),
                                        std::shared_ptr<const Triangulated<2>>(whole, std::get<0>(mesh)),
                                        std::move(numbers));
  } else {
    std::visit(
        [&](auto* each) {
          set->plain =
              std::make_unique<std::decay_t<decltype(*each)>>(std::move(sites), *each, numbers, runner);
        },
        mesh);
  }
  set->region.emplace(*set->plain, set->map, plan.space, plan.given, Region::Outline());
  return set;
}

std::optional<SharedMesh> shareMesh(const std::shared_ptr<const SiteSet>& whole,
                                    const std::vector<Group>& groups, const NearlyWhole& nearlyWhole,
                                    const Runner& runner) {
  const std::vector<std::size_t>& members = nearlyWhole.members;
  if (!whole || std::any_of(members.begin(), members.end(),
                            [&](std::size_t index) { return !groups[index].siteSet; })) {
    return std::nullopt;
  }
  SharedMesh shared{{}, members, {}, {0}, {}};
  ValueTable& table = shared.group.table;
  for (const std::size_t member : members) {
    table.columns.insert(table.columns.end(), groups[member].table.columns.begin(),
                         groups[member].table.columns.end());
    shared.firstColumns.push_back(table.width());
  }
  const Index count = whole->map.size();
  table.values.resize(count * table.width());
  // A member's sites are those of the whole that it does not miss, in their order.
  const auto misses = [&](std::size_t member, Index site) {
    const Span<Row> rows = whole->map.samplesAt(site);
    const std::vector<bool>& included = groups[members[member]].siteSet->subset.samples;
    return std::none_of(rows.begin(), rows.end(), [&](Row each) { return included[numberOf(each)]; });
  };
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
                    &table.values[site * table.width() + shared.firstColumns[member]]);
      }
    }
  });
  shared.lacking = Buckets(gaps, count);
  if (nearlyWhole.onDemand) {
    shared.neighbors = neighborsIn(whole->plain->triangulation().value());
  }
  shared.group.siteSet = whole;
  return shared;
}

}  // namespace natural_neighbor
