// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "DataSets.h"

namespace natural_neighbor::filters {

/// A normal for each point, of any length and either sign: the dataset's own, else that of the
/// two-dimensional cells around the point. Zero where neither tells, or empty if that is everywhere.
HeldView NormalsOf(vtkDataSet* dataSet, const ArrayView& points);

}  // namespace natural_neighbor::filters
