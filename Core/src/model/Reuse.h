// SPDX-License-Identifier: GPL-3.0-or-later
// What a model may take over from the one before it.
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// For each of the `subsets` of the samples, the group of `previous` that has its very sites, or an empty
/// one.
std::vector<Group> reusableGroups(const Model* previous, const Model& model, const Samples& samples,
                                  const std::vector<std::vector<bool>>& subsets, const Runner& runner);

/// Whether two tables of the same sites have the same gradients.
bool sameValues(const ValueTable& a, const ValueTable& b);

}  // namespace natural_neighbor
