// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Tessellation.h"
#include "Private/read/SampleSet.h"

class vtkUnstructuredGrid;

namespace natural_neighbor::filters {

/// `mesh` was made with a field for each of the samples' arrays of values.
void WriteTessellation(const TessellationMesh& mesh, const SampleSet& samples, vtkUnstructuredGrid* simplices,
                       vtkUnstructuredGrid* cells);

}  // namespace natural_neighbor::filters
