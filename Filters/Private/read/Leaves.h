// SPDX-License-Identifier: GPL-3.0-or-later
// The datasets of an input that may be composite, and may be spread over ranks.
#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "NaturalNeighbor/Settings.h"
#include "Private/ranks/Ranks.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {

static_assert(static_cast<int>(Location::Cells) == vtkDataObject::CELL);

struct NumberedLeaf {
  vtkSmartPointer<vtkDataObject> Original;
  vtkSmartPointer<vtkDataSet> Data;  ///< the same, or the centres of its cells
  vtkIdType Block;                   ///< the same for the pieces of one block, on any rank
  vtkIdType FirstId;  ///< points are counted on through the blocks, and within one through the ranks

  /// Those of `Data`, with the precision of the original's.
  HeldView Points() const;
};

std::vector<NumberedLeaf> LeavesOf(vtkDataObject* data, Location location, Ranks& ranks);

/// What to say of the blocks, on any rank, that are no leaves at this location; `property` is the one that
/// chose it. If there is no other block, this is thrown.
std::vector<std::string> DescribeSkipped(vtkDataObject* data, Location location, const std::string& property,
                                         Ranks& ranks);

/// Whether any block on any rank has numeric arrays at a location.
bool HasArrays(vtkDataObject* data, Location location, Ranks& ranks);

/// The points or the cells of a leaf.
vtkIdType CountOf(vtkDataObject* leaf, Location location);

struct LeafPair {
  vtkDataObject* Input;
  vtkDataObject* Output;
};

/// Gives `output` the tree, names, points and cells of `input`, but no arrays. The pairs are in the
/// order of `LeavesOf`.
std::vector<LeafPair> CopyStructure(vtkDataObject* input, Location location, vtkDataObject* output);

}  // namespace natural_neighbor::filters
