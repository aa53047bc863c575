// SPDX-License-Identifier: GPL-3.0-or-later
// Interpolation among samples that are spread over processes, none of which holds them all.
#pragma once

#include "NaturalNeighbor/Interpolator.h"
#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

struct Sharing {
  std::vector<std::vector<std::size_t>>
      rows;       ///< for each rank, those of this rank's that it needs, ascending
  Report report;  ///< `nonFinite` and `missing`, of all ranks' samples
};

/// Finds out which samples must go where, so that an `Interpolator` of those that a rank is sent gives at
/// its queries what one of all samples would.
///
/// `sampleOptions.placement` is that of all samples, in a plane or a volume. Each of `regions` is some points
/// (n x 3), and the box around them holds queries of this rank. The smaller the boxes, the less it needs.
Sharing shareSamples(const Samples& samples, const SampleOptions& sampleOptions,
                     const std::vector<ArrayView>& regions, const QueryOptions& queryOptions, Team& team,
                     const Control& control = {});

}  // namespace natural_neighbor
