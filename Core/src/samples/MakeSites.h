// SPDX-License-Identifier: GPL-3.0-or-later
// From samples and the points of breaklines to the original sites.
#pragma once

#include <optional>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "samples/Periods.h"
#include "samples/SiteMap.h"
#include "samples/Sites.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// Which samples, and which points of the breaklines, some fields have.
struct Subset {
  std::vector<bool> samples, linePoints;
  bool operator==(const Subset& other) const {
    return samples == other.samples && linePoints == other.linePoints;
  }
};

/// Which samples become one, besides those that coincide.
struct Merging {
  double tolerance = 0;  ///< in the user's scaled units
  std::optional<Grid> cells;
  bool asked() const { return tolerance > 0 || cells; }
};

/// The `included` rows, in the domain and in spatial order.
LargeArray<IndexedPoint> sortedRows(const ArrayView& points, const std::vector<bool>& included,
                                    const Frame& frame, const Runner& runner);

/// Wraps a subset into the window, merges it in the `given` space, and makes sites of it in `space`.
Sites makeSites(const Samples& samples, const std::vector<Point>& linePoints, const Subset& subset,
                const Space& space, const Space& given, const Merging& merging, const Runner& runner,
                SiteMap& map);

}  // namespace natural_neighbor
