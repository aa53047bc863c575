// SPDX-License-Identifier: GPL-3.0-or-later
// The parallel loops over queries.
#pragma once

#include "interpolants/Interpolants.h"
#include "model/Model.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// With their gradients and errors, if the output has room for those. For errors, each field has a
/// rule for each component.
Statistics evaluateFields(const Model& model, const QuerySource& source, const Output& output,
                          const QueryOptions& options, const Runner& runner,
                          const std::vector<std::vector<ErrorRule>>& errorRules = {});

NeighborTable evaluateCoordinates(const Model& model, const QuerySource& source, const QueryOptions& options,
                                  const Runner& runner);

}  // namespace natural_neighbor
