// SPDX-License-Identifier: GPL-3.0-or-later
// Interpolation among samples that are spread over processes, none of which holds them all.
#pragma once

#include "NaturalNeighbor/Interpolator.h"
#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

struct Sharing {
  std::vector<std::vector<std::size_t>>
      rows;            ///< for each rank, those of this rank's that it needs, ascending
  Report report;       ///< what is left out, of all ranks' samples
  bool whole = false;  ///< each rank needs all samples
};

/// Whether a rank can do with a part of the samples: in planes and volumes, with no boundaries or tolerance.
inline bool canShare(const Placement& placement, const SampleOptions& options) {
  return placement.takesWeights() && options.mergeTolerance == 0 && !options.bounded();
}

/// Whether a result depends only on the samples around its query, and on those that set its range.
inline bool isLocal(const QueryOptions& options) {
  return options.method != Method::Automatic;
}

/// Finds out which samples must go where, so that an `Interpolator` of those that a rank is sent gives at
/// its queries what one of all samples would.
///
/// `sampleOptions.placement` is that of all samples, in a plane or a volume. Each of `regions` is some points
/// (n x 3), and the box around them holds queries of this rank. The smaller the boxes, the less it needs.
Sharing shareSamples(const Samples& samples, const SampleOptions& sampleOptions,
                     const std::vector<ArrayView>& regions, const QueryOptions& queryOptions, Team& team,
                     const Control& control = {}, bool withGradients = false);

/// One report for all ranks, from that of `shareSamples` and that of this rank's `Interpolator`.
Report reportOfAllRanks(Report leftOut, const Report& own, Team& team);

}  // namespace natural_neighbor
