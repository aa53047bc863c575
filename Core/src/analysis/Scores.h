// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/CrossValidation.h"

namespace natural_neighbor {

/// Works out the errors of a field's predictions, in scores that have none yet.
void summarize(const Field& field, std::vector<Score>& scores);

}  // namespace natural_neighbor
