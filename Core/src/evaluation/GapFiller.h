// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <deque>

#include "coordinates/AmongFew.h"
#include "evaluation/Setup.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {

/// One thread's means to serve the members of a shared mesh where they miss a neighbor, with no mesh of their
/// own. That neighbor is taken out once for all that miss it, and then any new one for those that miss it
/// too.
class GapFiller {
public:
  /// For the setup of all members together.
  explicit GapFiller(const Setup& all);

  /// Corrects the `values` that the sites `met` gave. By member, it adds the lanes that have no value to
  /// `outside`, and those that it leaves to the member's own mesh to `again`.
  void fill(const Batch& batch, const std::vector<NeighborOfLanes>& met, LaneValues* values,
            std::vector<LaneMask>& outside, std::vector<LaneMask>& again);

private:
  /// The query without as many sites as this is deep.
  struct Step {
    std::vector<Index> members, listed;
    Coordinates coordinates;
  };

  template <class Settle>
  void takeOut(Index site, Index depth, const Vector& query, const Settle& settle);

  const SharedMesh& shared_;
  const SiteData& data_;
  AmongFew solver_;
  Interpolant interpolant_;
  std::deque<Step> steps_;
  std::vector<Index> takenOut_, served_;
  std::vector<Index> depthOf_;  // by member: the step that it waits at, or kNone once it is served
};

}  // namespace natural_neighbor
