// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/SharedMesh.h"

#include <algorithm>

#include "model/MakeGeometry.h"

namespace natural_neighbor {

std::vector<std::size_t> nearlyWhole(const std::vector<std::vector<bool>>& subsets, std::vector<bool>& all) {
  if (subsets.size() < 2 || subsets[0].size() < 1000) {  // with fewer samples there is nothing to gain
    return {};
  }
  all = subsets[0];
  std::vector<std::size_t> counts(subsets.size()), found;
  for (std::size_t index = 0; index < subsets.size(); ++index) {
    for (std::size_t row = 0; row < all.size(); ++row) {
      if (subsets[index][row]) {
        all[row] = true;
        ++counts[index];
      }
    }
  }
  const std::size_t total = std::count(all.begin(), all.end(), true);
  for (std::size_t index = 0; index < subsets.size(); ++index) {
    if (counts[index] > total - total / 20) {
      found.push_back(index);
    }
  }
  return found.size() > 1 ? found : std::vector<std::size_t>();
}

std::shared_ptr<const SiteSet> siteSetOfRest(const SiteSet& whole, std::vector<bool> included,
                                             const Placement& placement, const Runner& runner) {
  auto siteSet = std::make_shared<SiteSet>();
  siteSet->included = std::move(included);
  const Sites& all = whole.geometry->sites();
  Members& members = siteSet->members;
  Sites sites;
  sites.commonWeight = all.commonWeight;
  sites.positions.reserve(all.size());
  members.rows.reserve(whole.members.rows.size());
  std::vector<Index> numberOf(all.size(), kNone), offsets{0};
  for (Index site = 0; site < all.size(); ++site) {
    const Span<Index> rows = whole.members.of(site);
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(members.rows),
                 [&](Index row) { return siteSet->included[row]; });
    if (members.rows.size() > offsets.back()) {
      offsets.push_back(static_cast<Index>(members.rows.size()));
      numberOf[site] = sites.size();
      sites.positions.push_back(all.positions[site]);
    }
  }
  if (members.rows.size() > sites.size()) {
    members.offsets = std::move(offsets);
  }
  siteSet->geometry = makeGeometryOfRest(std::move(sites), *whole.geometry, numberOf, placement, runner);
  return siteSet;
}

SharedMesh join(std::shared_ptr<const SiteSet> whole, const std::vector<Group>& groups,
           const std::vector<std::size_t>& members, const Runner& runner) {
  SharedMesh shared{{}, members, {}};
  ValueTable& table = shared.group.table;
  for (const std::size_t member : members) {
    table.columns.insert(table.columns.end(), groups[member].table.columns.begin(),
                         groups[member].table.columns.end());
  }
  const Index count = whole->geometry->sites().size();
  table.values.resize(count * table.width());
  shared.marks.resize(count);
  std::vector<Index> own(whole->included.size());  // by row: its site in one member
  for (std::size_t index = 0, first = 0; index < members.size(); ++index) {
    const Group& group = groups[members[index]];
    const SiteSet& siteSet = *group.siteSet;
    runner.forEach(siteSet.geometry->sites().size(), [&](Index site) {
      for (const Index row : siteSet.members.of(site)) {
        own[row] = site;
      }
    });
    runner.forEach(count, [&](Index site) {
      const Span<Index> rows = whole->members.of(site);
      const auto row =
          std::find_if(rows.begin(), rows.end(), [&](Index each) { return siteSet.included[each]; });
      shared.marks[site] |= row == rows.end() ? std::uint64_t{1} << index % 64 : 0;
      std::copy_n(group.table.row(row == rows.end() ? 0 : own[*row]), group.table.width(),
                  &table.values[site * table.width() + first]);
    });
    first += group.table.width();
  }
  shared.group.siteSet = std::move(whole);
  return shared;
}

}  // namespace natural_neighbor
