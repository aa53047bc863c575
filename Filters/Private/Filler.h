// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkDataObject.h>

#include "Private/Request.h"

namespace natural_neighbor::filters {

/// Resamples a dataset's known values at its gaps, and writes them into a copy. Returns the warnings.
std::vector<std::string> FillGaps(Request request, vtkDataObject* input, vtkDataObject* output);

}  // namespace natural_neighbor::filters
