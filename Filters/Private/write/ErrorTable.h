// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/CrossValidation.h"

class vtkTable;

namespace natural_neighbor::filters {

/// A row for each field and method.
void WriteErrors(const std::vector<Field>& fields, const CrossValidation& result, vtkTable* table);
void WritePredictions(const Field& field, const Score& score, double nullValue, const OutputView& predicted,
                      const OutputView& residuals);

}  // namespace natural_neighbor::filters
