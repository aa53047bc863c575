// SPDX-License-Identifier: GPL-3.0-or-later
// Boundaries, faults and breaklines, from any dataset on any rank.
#pragma once

#include <memory>

#include "NaturalNeighbor/Boundaries.h"
#include "Private/read/Schema.h"

class vtkDataObject;

namespace natural_neighbor::filters {

/// Each is null if it is not given.
struct LineInputs {
  vtkDataObject *Boundary = nullptr, *Faults = nullptr, *Breaklines = nullptr;
};

/// Those of all ranks; null if there are none. The outline of `cells`, if given, stands in for a missing
/// boundary. The breaklines get values for those of the samples' `arrays` that they have.
std::shared_ptr<const Boundaries> ReadBoundaries(const LineInputs& inputs, vtkDataObject* cells,
                                                 const Schema& arrays, Ranks& ranks);

}  // namespace natural_neighbor::filters
