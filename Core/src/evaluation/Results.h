// SPDX-License-Identifier: GPL-3.0-or-later
// The last stages of a batch's values: decoded, bounded, and stored in the caller's arrays.
#pragma once

#include "evaluation/Setup.h"
#include "queries/QuerySource.h"

namespace natural_neighbor {

/// What was found for a batch in one group, with an entry for each of its columns.
struct Found {
  LaneValues* values;  ///< and then those of any slopes
  LaneMask valid;
  LaneValues* errors = nullptr;
  LaneMask withErrors = 0;
};

void storeResults(const Setup& setup, const PlacedBatch& placed, const Found& found, const Output& output);

}  // namespace natural_neighbor
