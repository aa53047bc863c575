// SPDX-License-Identifier: GPL-3.0-or-later
// The filters' part in the passes of VTK's pipeline.
#pragma once

#include <vtkType.h>

#include <array>
#include <vector>

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;
class vtkInformationVector;

namespace natural_neighbor::filters {

using Extent = std::array<int, 6>;

/// For RequestDataObject: makes the first output of the same type as `input`.
int MatchOutputType(vtkInformationVector* input, vtkInformationVector* outputs);

/// For RequestInformation: the outputs have the times of all inputs. Tells whether there are any.
bool TakeTimes(vtkAlgorithm* filter, vtkInformationVector* outputs);

/// For RequestUpdateExtent: whatever part of the output is asked for, it depends on all samples. Each
/// rank asks for its own share of them.
void RequestAllSamples(vtkInformation* samples, int ghostLevels = 0);

/// For an output whose information has changed with time, from the whole extent `before`. VTK asks the
/// filters after it for theirs only when one is modified, so each is asked here to derive its own again.
void RefreshDownstream(vtkInformation* output, const Extent& before);

/// Null if nothing is connected there.
vtkDataObject* InputAt(vtkAlgorithm* filter, int port);

/// What changes when the inputs do, but not with time.
std::vector<vtkMTimeType> StampsOfInputs(vtkAlgorithm* filter);

/// The piece of an extent that an output is asked for, with its ghost levels.
Extent PieceOf(const Extent& whole, vtkInformation* output);

}  // namespace natural_neighbor::filters
