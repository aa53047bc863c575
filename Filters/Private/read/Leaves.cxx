// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Leaves.h"

#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkHyperTreeGrid.h>
#include <vtkOverlappingAMR.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkUniformGrid.h>

#include <algorithm>
#include <array>
#include <map>

#include "NaturalNeighbor/Error.h"
#include "Private/read/CellCenters.h"
#include "Private/read/Schema.h"

namespace natural_neighbor::filters {
namespace {

bool IsLeaf(vtkDataObject* block, Location location) {
  return vtkDataSet::SafeDownCast(block) ||
         (location == Location::Cells && vtkHyperTreeGrid::SafeDownCast(block));
}

void CopyLeafStructure(vtkDataObject* input, vtkDataObject* output) {
  if (auto* dataSet = vtkDataSet::SafeDownCast(output)) {
    dataSet->CopyStructure(vtkDataSet::SafeDownCast(input));
    dataSet->GetPointData()->Initialize();  // some types count their ghost arrays as structure
  } else {
    output->ShallowCopy(input);
    output->GetFieldData()->Initialize();
  }
  output->GetAttributes(vtkDataObject::CELL)->Initialize();
}

/// Ranks agree on the blocks of a tree, but each may have any number of partitions.
void AddBlocks(vtkDataObject* data, vtkIdType block, std::vector<NumberedLeaf>& blocks) {
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(data)) {
    for (unsigned index = 0; index < collection->GetNumberOfPartitionedDataSets(); ++index) {
      AddBlocks(collection->GetPartitionedDataSet(index), index, blocks);
    }
  } else if (auto* composite = vtkCompositeDataSet::SafeDownCast(data)) {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
      AddBlocks(leaf->GetCurrentDataObject(),
                vtkPartitionedDataSet::SafeDownCast(data) ? block : leaf->GetCurrentFlatIndex(), blocks);
    }
  } else if (data) {
    blocks.push_back({data, vtkDataSet::SafeDownCast(data), block, 0});
  }
}

std::vector<NumberedLeaf> BlocksOf(vtkDataObject* data) {
  std::vector<NumberedLeaf> blocks;
  AddBlocks(data, 0, blocks);
  return blocks;
}

/// For each block of an AMR dataset, the finer ones on any rank that lie over it. Not every source flags
/// the cells that those hide.
std::map<vtkDataObject*, std::vector<vtkBoundingBox>> FinerBlocks(vtkDataObject* data, Ranks& ranks) {
  struct Block {
    unsigned Level;
    double Bounds[6];
  };
  std::vector<Block> own;
  std::vector<vtkDataObject*> grids;
  auto* amr = vtkOverlappingAMR::SafeDownCast(data);
  for (unsigned level = 0; amr && level < amr->GetNumberOfLevels(); ++level) {
    for (unsigned index = 0; index < amr->GetNumberOfDataSets(level); ++index) {
      if (vtkUniformGrid* grid = amr->GetDataSet(level, index)) {
        grids.push_back(grid);
        own.push_back({level, {}});
        const vtkNew<vtkImageData> box;  // the grid's own bounds leave blanked cells out
        box->SetExtent(grid->GetExtent());
        box->SetOrigin(grid->GetOrigin());
        box->SetSpacing(grid->GetSpacing());
        box->GetBounds(own.back().Bounds);
      }
    }
  }
  std::map<vtkDataObject*, std::vector<vtkBoundingBox>> finer;
  for (const std::vector<Block>& list : listsOfEachRank(&ranks, own)) {
    for (const Block& other : list) {
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (other.Level > own[i].Level &&
            vtkBoundingBox(other.Bounds).Intersects(vtkBoundingBox(own[i].Bounds)) != 0) {
          finer[grids[i]].emplace_back(other.Bounds);
        }
      }
    }
  }
  return finer;
}

}  // namespace

HeldView NumberedLeaf::Points() const {
  HeldView points = PointsOf(this->Data);
  points.View =
      points.View.withSinglePrecision(HasFloatCoordinates(vtkDataSet::SafeDownCast(this->Original)));
  return points;
}

std::vector<NumberedLeaf> LeavesOf(vtkDataObject* data, Location location, Ranks& ranks) {
  std::vector<NumberedLeaf> leaves = BlocksOf(data);
  leaves.erase(std::remove_if(leaves.begin(), leaves.end(),
                              [&](const NumberedLeaf& leaf) { return !IsLeaf(leaf.Original, location); }),
               leaves.end());
  if (location == Location::Cells) {
    auto finer = FinerBlocks(data, ranks);
    for (NumberedLeaf& leaf : leaves) {
      leaf.Data = CellCentersOf(leaf.Original, finer[leaf.Original]);
    }
  }
  std::vector<std::array<vtkIdType, 4>> own, all;
  own.reserve(leaves.size());
  for (const NumberedLeaf& leaf : leaves) {
    own.push_back(
        {leaf.Block, ranks.rank(), static_cast<vtkIdType>(own.size()), leaf.Data->GetNumberOfPoints()});
  }
  for (const auto& list : listsOfEachRank(&ranks, own)) {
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

std::vector<std::string> DescribeSkipped(vtkDataObject* data, Location location, const std::string& property,
                                         Ranks& ranks) {
  int leaves = 0, trees = 0, others = 0;
  for (const NumberedLeaf& block : BlocksOf(data)) {
    ++(IsLeaf(block.Original, location) ? leaves : IsLeaf(block.Original, Location::Cells) ? trees : others);
  }
  std::vector<std::string> notes;
  if (sumOfRanks(&ranks, trees) > 0) {
    notes.push_back("A hyper tree grid has no points, and is left out. Set " + property +
                    " to Cell Centers.");
  }
  if (const int count = sumOfRanks(&ranks, others); count > 0) {
    notes.push_back(std::to_string(count) + (count == 1 ? " block is" : " blocks are") +
                    " left out for having neither points nor cells. Apply Table To Points to a table first.");
  }
  if (sumOfRanks(&ranks, leaves) == 0 && !notes.empty()) {
    throw Error(ErrorCode::InvalidArgument, notes[0]);
  }
  return notes;
}

vtkIdType CountOf(vtkDataObject* leaf, Location location) {
  return location == Location::Cells ? CountCells(leaf) : leaf->GetNumberOfElements(vtkDataObject::POINT);
}

bool HasArrays(vtkDataObject* data, Location location, Ranks& ranks) {
  int count = 0;
  for (const NumberedLeaf& block : BlocksOf(data)) {
    if (IsLeaf(block.Original, location)) {
      count +=
          Schema(block.Original->GetAttributes(static_cast<int>(location)), CountOf(block.Original, location))
                  .HasValues()
              ? 1
              : 0;
    }
  }
  return sumOfRanks(&ranks, count) > 0;
}

std::vector<LeafPair> CopyStructure(vtkDataObject* input, Location location, vtkDataObject* output) {
  auto* from = vtkCompositeDataSet::SafeDownCast(input);
  if (!from) {
    CopyLeafStructure(input, output);
    return {{input, output}};
  }
  auto* to = vtkCompositeDataSet::SafeDownCast(output);
  to->CopyStructure(from);
  std::vector<LeafPair> leaves;
  const auto leaf = vtk::TakeSmartPointer(from->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    vtkDataObject* block = leaf->GetCurrentDataObject();
    if (IsLeaf(block, location)) {
      const auto copy = vtk::TakeSmartPointer(block->NewInstance());
      CopyLeafStructure(block, copy);
      to->SetDataSet(leaf, copy);
      leaves.push_back({block, copy});
    } else {
      to->SetDataSet(leaf, block);
    }
  }
  return leaves;
}

}  // namespace natural_neighbor::filters
