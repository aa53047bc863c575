// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <vector>

#include "samples/Frame.h"
#include "support/Runner.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// Distinct positions in the domain, in spatial order. A site stands for the samples that coincide
/// there, and its index is what the geometry knows a sample by.
struct Sites {
  std::vector<Vector> positions;
  std::vector<double> weights;  ///< empty if there are none, or all are equal
  double commonWeight = 0;      ///< if all are equal

  Index size() const { return static_cast<Index>(positions.size()); }
  bool weighted() const { return !weights.empty(); }
  double weight(Index site) const { return weights.empty() ? 0 : weights[site]; }
};

/// Which samples each site stands for.
struct Members {
  LargeArray<Index> rows;      ///< of the input, site by site, ascending within a site
  std::vector<Index> offsets;  ///< into `rows`; empty if every site has one sample
  /// The samples that a heavier one at their place hides, and their sites, which ascend.
  std::vector<Index> lighterRows{}, lighterSites{};

  std::vector<Vector> unmerged{};  ///< by row of the input, if any sample was moved to its site

  Span<Index> lighterAt(Index site) const {
    const auto [first, last] = std::equal_range(lighterSites.begin(), lighterSites.end(), site);
    return {lighterRows.data() + (first - lighterSites.begin()),
            lighterRows.data() + (last - lighterSites.begin())};
  }

  /// Those of a site's rows that come before `count`: no copies, and no points of breaklines.
  Span<Index> before(std::size_t count, Index site) const {
    const Span<Index> all = of(site);
    return {all.begin(), std::lower_bound(all.begin(), all.end(), count)};
  }

  Span<Index> of(Index site) const {
    const Index* data = rows.data();
    return offsets.empty() ? Span<Index>(data + site, data + site + 1)
                           : Span<Index>(data + offsets[site], data + offsets[site + 1]);
  }
};

/// Which samples become one, besides those that coincide.
struct Merging {
  double tolerance = 0;  ///< in the domain
  std::optional<Grid> cells;
  bool cellsFillSpace = false;  ///< else a grid that is one point thick has no cells across it
  bool singlePrecision = false;

  bool asked() const { return tolerance > 0 || cells; }
};

/// The `included` rows, in the domain and in spatial order.
LargeArray<IndexedPoint> sortedRows(const ArrayView& points, const std::vector<bool>& included,
                                    const Frame& frame, const Runner& runner);

/// Makes sites of the rows that are `included`, which must be finite.
void makeSites(const ArrayView& points, const ArrayView& weights, const std::vector<bool>& included,
               const Frame& frame, const Merging& merging, const Runner& runner, Sites& sites,
               Members& members);

}  // namespace natural_neighbor
