// SPDX-License-Identifier: GPL-3.0-or-later
// VTK's datasets and arrays as the core library wants to see them.
#pragma once

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <optional>
#include <vector>

#include "NaturalNeighbor/Arrays.h"

class vtkDataObject;
class vtkDataSet;
class vtkInformation;
class vtkInformationVector;

namespace natural_neighbor::filters {

/// A view, and the array that keeps it alive.
struct HeldView {
  vtkSmartPointer<vtkDataArray> Array;
  ArrayView View;
};

/// Plain arrays of float or double are viewed in place; any other is copied to double.
HeldView ViewOf(vtkDataArray* array);
HeldView PointsOf(vtkDataSet* dataSet);
OutputView OutputOf(vtkDataArray* array);

/// The points of an image; nothing for any other dataset.
std::optional<Grid> GridOf(vtkDataSet* dataSet);

/// The dataset itself, or those in a composite one.
std::vector<vtkDataSet*> LeavesOf(vtkDataObject* data);

struct LeafPair {
  vtkDataSet* Input;
  vtkDataSet* Output;
};

/// Gives `output` the tree, names, points and cells of `input`, but no arrays.
std::vector<LeafPair> CopyStructure(vtkDataObject* input, vtkDataObject* output);

/// For RequestDataObject: makes the first output of the same type as `input`.
int MatchOutputType(vtkInformationVector* input, vtkInformationVector* outputs);

/// For RequestUpdateExtent: whatever part of the output is asked for, it depends on all samples.
void RequestAllSamples(vtkInformation* samples);

}  // namespace natural_neighbor::filters
