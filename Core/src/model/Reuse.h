// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// What a model takes over from the one before it.
class Reuse {
public:
  /// Finds the groups of `previous` that have the very sites of each of the `subsets`, and of `all`.
  Reuse(const Model* previous, const Model& model, const Samples& samples, const std::vector<Subset>& subsets,
        const Subset& all, const Runner& runner);

  /// A partial one may not serve the new queries.
  void passSiteSets(std::vector<Group>& groups) const;
  /// Gives a group its smoothed table, if that is known.
  bool passSmoothed(std::size_t index, Group& group) const;
  /// Once the groups have their values: the fits if those are the same, and else the weights of the queries.
  void passFitsAndWeights(std::vector<Group>& groups) const;

  std::shared_ptr<const SiteSet> whole;  ///< that of `all`, or null

private:
  std::vector<Group> kept_;
};

}  // namespace natural_neighbor
