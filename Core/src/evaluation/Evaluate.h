// SPDX-License-Identifier: GPL-3.0-or-later
// The parallel loops over queries.
#pragma once

#include "model/Model.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// With their gradients, if the output has room for those.
Statistics evaluateFields(const Model& model, const QuerySource& source, const Output& output,
                          const QueryOptions& options, const Runner& runner);

/// Writes estimated errors into `errors`. Each field has the `FieldChoice::errorFactors`.
void evaluateErrors(const Model& model, const QuerySource& source, const std::vector<OutputView>& errors,
                    const std::vector<std::vector<double>>& factors, const QueryOptions& options,
                    const Runner& runner);

NeighborTable evaluateCoordinates(const Model& model, const QuerySource& source, const QueryOptions& options,
                                  const Runner& runner);

}  // namespace natural_neighbor
