// SPDX-License-Identifier: GPL-3.0-or-later
#include "evaluation/GapFiller.h"

#include <algorithm>

namespace natural_neighbor {

GapFiller::GapFiller(const Setup& all)
    : shared_(all.model->shared.value()),
      data_(all.data),
      solver_(all.geometry->sites(), all.rules),
      interpolant_(all.options),
      steps_(1),
      depthOf_(shared_.members.size()) {}

/// For those at `depth` that miss the site. Only its own neighbors can take its place.
template <class Settle>
void GapFiller::takeOut(Index site, Index depth, const Vector& query, const Settle& settle) {
  constexpr Index kDeepest = 32;  // in a wider gap, a member's own mesh is the quicker way
  steps_.resize(std::max<std::size_t>(steps_.size(), depth + 2));
  Step& step = steps_[depth + 1];
  step.members.clear();
  for (const Index member : shared_.lacking[site]) {
    if (depthOf_[member] == depth) {
      depthOf_[member] = depth + 1;
      step.members.push_back(member);
    }
  }
  if (step.members.empty()) {
    return;
  }
  takenOut_.push_back(site);
  step.listed = steps_[depth].listed;
  step.listed.erase(std::find(step.listed.begin(), step.listed.end(), site));
  for (const Index other : shared_.neighbors.value()[site]) {
    if (std::count(step.listed.begin(), step.listed.end(), other) +
            std::count(takenOut_.begin(), takenOut_.end(), other) ==
        0) {
      step.listed.push_back(other);
    }
  }
  const AmongFew::Place place =
      depth < kDeepest ? solver_.solve(query, step.listed, step.coordinates) : AmongFew::Place::Doubtful;
  for (std::size_t at = 0; place == AmongFew::Place::Inside && at < step.coordinates.terms.size(); ++at) {
    takeOut(step.coordinates.terms[at].site, depth + 1, query, settle);
  }
  for (const Index member : step.members) {
    if (std::exchange(depthOf_[member], kNone) != kNone) {
      served_.push_back(member);
      settle(member, place, step.coordinates);
    }
  }
  takenOut_.pop_back();
}

void GapFiller::fill(const Batch& batch, const std::vector<NeighborOfLanes>& met, LaneValues* values,
                     std::vector<LaneMask>& outside, std::vector<LaneMask>& again) {
  forEachLane(batch.lanes, [&](int lane) {
    const auto settle = [&](Index member, AmongFew::Place place, const Coordinates& coordinates) {
      if (place != AmongFew::Place::Inside) {
        (place == AmongFew::Place::Outside ? outside : again)[member] |= laneBit(lane);
        return;
      }
      for (std::size_t column = shared_.firstColumns[member]; column < shared_.firstColumns[member + 1];
           ++column) {
        values[column][lane] = interpolant_.plainValue(data_, coordinates, column);
      }
    };
    std::vector<Index>& neighbors = steps_[0].listed;
    neighbors.clear();
    for (const NeighborOfLanes& each : met) {
      if ((each.lanes & laneBit(lane)) != 0) {
        neighbors.push_back(each.site);
      }
    }
    sortDistinct(neighbors);
    for (const Index site : neighbors) {
      takeOut(site, 0, batch.at(lane), settle);
    }
    std::for_each(served_.begin(), served_.end(), [&](Index member) { depthOf_[member] = 0; });
    served_.clear();
  });
}

}  // namespace natural_neighbor
