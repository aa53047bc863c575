// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Tessellation.h"
#include "Private/read/SampleSet.h"

class vtkUnstructuredGrid;

namespace natural_neighbor::filters {

/// The samples' arrays of values, which `held` keeps alive. All ranks call this.
std::vector<Field> FieldsToMerge(const SampleSet& samples, std::vector<HeldView>& held);

/// `mesh` was made with those fields.
void WriteTessellation(const TessellationMesh& mesh, const SampleSet& samples, vtkUnstructuredGrid* simplices,
                       vtkUnstructuredGrid* cells);

}  // namespace natural_neighbor::filters
