// SPDX-License-Identifier: GPL-3.0-or-later
// The filters' part in the passes of VTK's pipeline.
#pragma once

#include <array>

class vtkInformation;
class vtkInformationVector;

namespace natural_neighbor::filters {

using Extent = std::array<int, 6>;

/// For RequestDataObject: makes the first output of the same type as `input`.
int MatchOutputType(vtkInformationVector* input, vtkInformationVector* outputs);

/// For RequestInformation: the outputs have the samples' times, if those have any.
void TakeTimes(vtkInformation* samples, vtkInformationVector* outputs);

/// For RequestUpdateExtent: whatever part of the output is asked for, it depends on all samples. Each
/// rank asks for its own share of them.
void RequestAllSamples(vtkInformation* samples);

/// Changes the whole extent of an output during an execution, and that of the filters after it which
/// had the same. The pipeline asks for extents once, but ours may change from one time to the next.
void ChangeWholeExtent(vtkInformation* output, const Extent& whole);

/// The piece of an extent that an output is asked for, with its ghost levels.
Extent PieceOf(const Extent& whole, vtkInformation* output);

}  // namespace natural_neighbor::filters
