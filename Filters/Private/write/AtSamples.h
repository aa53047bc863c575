// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "Private/read/SampleSet.h"

namespace natural_neighbor::filters {

/// Makes `output` the input with further arrays where the samples are, which come with a tuple for each
/// sample. Points that are no samples get NaN. The first array becomes the active scalars if there are none.
void AddAtSamples(vtkDataObject* input, const SampleSet& samples,
                  const std::vector<vtkSmartPointer<vtkDataArray>>& arrays, vtkDataObject* output);

}  // namespace natural_neighbor::filters
