// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/write/Blanking.h"

#include <vtkBitArray.h>
#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridNonOrientedCursor.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cstring>

#include "Private/read/CellCenters.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {
namespace {

unsigned char* NewGhosts(vtkDataSetAttributes* attributes, vtkIdType count) {
  vtkNew<vtkUnsignedCharArray> ghosts;
  vtkDataArray* old = attributes->GetArray(vtkDataSetAttributes::GhostArrayName());
  if (old && old->GetNumberOfValues() == count) {
    ghosts->DeepCopy(old);
  } else {
    ghosts->SetNumberOfValues(count);
    PreferHugePages(ghosts);
    std::fill_n(ghosts->GetPointer(0), count, 0);
  }
  ghosts->SetName(vtkDataSetAttributes::GhostArrayName());
  attributes->AddArray(ghosts);
  return ghosts->GetPointer(0);
}

void MarkImageCells(const std::array<std::size_t, 3>& points, const char* valid, unsigned char* ghosts) {
  const auto cells = [&](int axis) { return std::max<std::size_t>(1, points[axis] - 1); };
  const auto step = [&](int axis, std::size_t stride) { return points[axis] > 1 ? stride : 0; };
  const std::size_t dx = step(0, 1), dy = step(1, points[0]), dz = step(2, points[0] * points[1]),
                    width = cells(0);
  for (std::size_t k = 0; k < cells(2); ++k) {
    for (std::size_t j = 0; j < cells(1); ++j, ghosts += width) {
      const char* row = valid + points[0] * (j + points[1] * k);
      for (const char* corner : {row, row + dy, row + dz, row + dy + dz}) {
        if (std::memchr(corner, 0, points[0])) {
          for (std::size_t i = 0; i < width; ++i) {
            ghosts[i] |= (corner[i] & corner[i + dx]) != 0 ? 0 : vtkDataSetAttributes::HIDDENCELL;
          }
        }
      }
    }
  }
}

/// A coarse node stays, as its leaves may be valid where its own centre is not.
void MaskLeaves(vtkHyperTreeGridNonOrientedCursor* node, const char* valid, vtkBitArray* mask) {
  const vtkIdType id = node->GetGlobalNodeIndex();
  mask->SetValue(id, node->IsMasked() || (node->IsLeaf() && valid[id] == 0));
  for (unsigned char child = 0; !node->IsLeaf() && child < node->GetNumberOfChildren(); ++child) {
    node->ToChild(child);
    MaskLeaves(node, valid, mask);
    node->ToParent();
  }
}

}  // namespace

void MarkBlankCells(vtkDataObject* leaf, const char* valid) {
  const vtkIdType count = CountCells(leaf);
  if (auto* trees = vtkHyperTreeGrid::SafeDownCast(leaf)) {
    vtkNew<vtkBitArray> mask;
    mask->SetNumberOfValues(count);
    mask->Fill(0);
    vtkHyperTreeGrid::vtkHyperTreeGridIterator next;
    trees->InitializeTreeIterator(next);
    vtkNew<vtkHyperTreeGridNonOrientedCursor> node;
    for (vtkIdType tree = 0; next.GetNextTree(tree);) {
      trees->InitializeNonOrientedCursor(node, tree);
      MaskLeaves(node, valid, mask);
    }
    trees->SetMask(mask);
    return;
  }
  unsigned char* cells = NewGhosts(leaf->GetAttributes(vtkDataObject::CELL), count);
  for (vtkIdType cell = 0; cell < count; ++cell) {
    cells[cell] |= valid[cell] != 0 ? 0 : vtkDataSetAttributes::HIDDENCELL;
  }
}

void MarkBlanks(vtkDataSet* dataSet, const char* valid) {
  const vtkIdType pointCount = dataSet->GetNumberOfPoints(), cellCount = dataSet->GetNumberOfCells();
  unsigned char* cells = NewGhosts(dataSet->GetCellData(), cellCount);
  if (const auto grid = GridOf(dataSet); grid && pointCount > 0) {
    MarkImageCells(grid->dimensions, valid, cells);
  } else {
    vtkNew<vtkIdList> corners;
    for (vtkIdType cell = 0; cell < cellCount; ++cell) {
      dataSet->GetCellPoints(cell, corners);
      if (std::any_of(corners->begin(), corners->end(), [&](vtkIdType point) { return valid[point] == 0; })) {
        cells[cell] |= vtkDataSetAttributes::HIDDENCELL;
      }
    }
  }
  unsigned char* points = NewGhosts(dataSet->GetPointData(), pointCount);
  for (vtkIdType point = 0; point < pointCount; ++point) {
    points[point] |= valid[point] != 0 ? 0 : vtkDataSetAttributes::HIDDENPOINT;
  }
}

}  // namespace natural_neighbor::filters
