// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "support/LargeArray.h"
#include "support/Runner.h"
#include "support/Types.h"

namespace natural_neighbor {

/// Distinct positions in the domain, in a few runs of spatial order. The geometry knows nothing else of the
/// samples: a `SiteMap` tells what each site stands for.
struct Sites {
  std::vector<Vector> positions;
  std::vector<double> weights;  ///< empty if there are none, or all are equal
  double commonWeight = 0;      ///< if all are equal

  Index size() const { return static_cast<Index>(positions.size()); }
  bool weighted() const { return !weights.empty(); }
  double weight(Index site) const { return weights.empty() ? 0 : weights[site]; }

  /// The chosen ones, which must ascend.
  Sites someOf(const std::vector<Index>& chosen) const {
    Sites some{{}, {}, commonWeight};
    some.positions.reserve(chosen.size());
    for (const Index site : chosen) {
      some.positions.push_back(positions[site]);
      if (weighted()) {
        some.weights.push_back(weights[site]);
      }
    }
    return some;
  }
};

}  // namespace natural_neighbor
