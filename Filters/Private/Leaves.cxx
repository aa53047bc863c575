// SPDX-License-Identifier: GPL-3.0-or-later
#include "Leaves.h"

#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkDataSet.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <array>

namespace natural_neighbor::filters {
namespace {

void CopyLeafStructure(vtkDataSet* input, vtkDataSet* output) {
  output->CopyStructure(input);
  output->GetPointData()->Initialize();  // some types count their ghost arrays as structure
  output->GetCellData()->Initialize();
}

/// Ranks agree on the blocks of a tree, but each may have any number of partitions.
void AddLeaves(vtkDataObject* data, vtkIdType block, std::vector<NumberedLeaf>& leaves) {
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(data)) {
    for (unsigned index = 0; index < collection->GetNumberOfPartitionedDataSets(); ++index) {
      AddLeaves(collection->GetPartitionedDataSet(index), index, leaves);
    }
  } else if (auto* composite = vtkCompositeDataSet::SafeDownCast(data)) {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
      AddLeaves(leaf->GetCurrentDataObject(),
                vtkPartitionedDataSet::SafeDownCast(data) ? block : leaf->GetCurrentFlatIndex(), leaves);
    }
  } else if (auto* dataSet = vtkDataSet::SafeDownCast(data)) {
    leaves.push_back({dataSet, block, 0});
  }
}

}  // namespace

std::vector<NumberedLeaf> LeavesOf(vtkDataObject* data, Ranks& ranks) {
  std::vector<NumberedLeaf> leaves;
  AddLeaves(data, 0, leaves);
  std::vector<std::array<vtkIdType, 4>> own, all;
  for (const NumberedLeaf& leaf : leaves) {
    own.push_back(
        {leaf.Block, ranks.rank(), static_cast<vtkIdType>(own.size()), leaf.Data->GetNumberOfPoints()});
  }
  for (const auto& list : ranks.GatherLists(own)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  std::sort(all.begin(), all.end());
  vtkIdType next = 0;
  for (const auto& [block, rank, index, count] : all) {
    if (rank == ranks.rank()) {
      leaves[index].FirstId = next;
    }
    next += count;
  }
  return leaves;
}

std::vector<LeafPair> CopyStructure(vtkDataObject* input, vtkDataObject* output) {
  if (auto* dataSet = vtkDataSet::SafeDownCast(input)) {
    CopyLeafStructure(dataSet, vtkDataSet::SafeDownCast(output));
    return {{dataSet, vtkDataSet::SafeDownCast(output)}};
  }
  auto* from = vtkCompositeDataSet::SafeDownCast(input);
  auto* to = vtkCompositeDataSet::SafeDownCast(output);
  to->CopyStructure(from);
  std::vector<LeafPair> leaves;
  const auto leaf = vtk::TakeSmartPointer(from->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    if (auto* dataSet = vtkDataSet::SafeDownCast(leaf->GetCurrentDataObject())) {
      const auto copy = vtk::TakeSmartPointer(dataSet->NewInstance());
      CopyLeafStructure(dataSet, copy);
      to->SetDataSet(leaf, copy);
      leaves.push_back({dataSet, copy});
    } else {
      to->SetDataSet(leaf, leaf->GetCurrentDataObject());
    }
  }
  return leaves;
}

}  // namespace natural_neighbor::filters
