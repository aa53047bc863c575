// SPDX-License-Identifier: GPL-3.0-or-later
// The datasets of an input that may be composite, and may be spread over ranks.
#pragma once

#include <vtkType.h>

#include <vector>

#include "Ranks.h"

class vtkDataObject;
class vtkDataSet;

namespace natural_neighbor::filters {

struct NumberedLeaf {
  vtkDataSet* Data;
  vtkIdType Block;    ///< the same for the pieces of one block, on any rank
  vtkIdType FirstId;  ///< points are counted on through the blocks, and within one through the ranks
};

std::vector<NumberedLeaf> LeavesOf(vtkDataObject* data, Ranks& ranks);

struct LeafPair {
  vtkDataSet* Input;
  vtkDataSet* Output;
};

/// Gives `output` the tree, names, points and cells of `input`, but no arrays. The pairs are in the
/// order of `LeavesOf`.
std::vector<LeafPair> CopyStructure(vtkDataObject* input, vtkDataObject* output);

}  // namespace natural_neighbor::filters
