// SPDX-License-Identifier: GPL-3.0-or-later
// Fields that each miss a few samples share most of a triangulation, and most of an evaluation.
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// The `subsets` that miss only a few of the rows that any has, if there are several. `all` gets those rows.
std::vector<std::size_t> nearlyWhole(const std::vector<std::vector<bool>>& subsets, std::vector<bool>& all);

/// The siteSet of the `included` of the rows of `whole`, which has no weights and no sample that was moved.
std::shared_ptr<const SiteSet> siteSetOfRest(const SiteSet& whole, std::vector<bool> included,
                                             const Placement& placement, const Runner& runner);

SharedMesh join(std::shared_ptr<const SiteSet> whole, const std::vector<Group>& groups,
           const std::vector<std::size_t>& members, const Runner& runner);

}  // namespace natural_neighbor
