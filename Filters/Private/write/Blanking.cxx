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

/// Calls `visit(begin, end)` for each run of points that are not valid.
template <class Visit>
void ForEachBlankRun(const char* valid, std::size_t count, const Visit& visit) {
  for (const char *next = valid, *end = valid + count; next != end;) {
    const auto* first = static_cast<const char*>(std::memchr(next, 0, end - next));
    if (!first) {
      return;
    }
    next = std::find_if(first, end, [](char flag) { return flag != 0; });
    visit(static_cast<std::size_t>(first - valid), static_cast<std::size_t>(next - valid));
  }
}

void Mark(unsigned char* ghosts, std::size_t begin, std::size_t end, unsigned char flag) {
  std::for_each(ghosts + begin, ghosts + end, [flag](unsigned char& flags) { flags |= flag; });
}

void MarkRuns(const char* valid, std::size_t count, unsigned char* ghosts, unsigned char flag) {
  ForEachBlankRun(valid, count, [&](std::size_t begin, std::size_t end) { Mark(ghosts, begin, end, flag); });
}

void MarkImageCells(const std::array<std::size_t, 3>& points, const char* valid, unsigned char* ghosts) {
  const auto cells = [&](int axis) { return std::max<std::size_t>(1, points[axis] - 1); };
  const auto before = [](std::size_t point) { return std::max<std::size_t>(1, point) - 1; };
  for (std::size_t row = 0; row < points[1] * points[2]; ++row) {
    const std::size_t y = row % points[1], z = row / points[1];
    ForEachBlankRun(valid + row * points[0], points[0], [&](std::size_t begin, std::size_t end) {
      for (std::size_t k = before(z); k <= std::min(z, cells(2) - 1); ++k) {
        for (std::size_t j = before(y); j <= std::min(y, cells(1) - 1); ++j) {
          Mark(ghosts + cells(0) * (j + cells(1) * k), before(begin), std::min(end, cells(0)),
               vtkDataSetAttributes::HIDDENCELL);
        }
      }
    });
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
  MarkRuns(valid, count, NewGhosts(leaf->GetAttributes(vtkDataObject::CELL), count),
           vtkDataSetAttributes::HIDDENCELL);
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
  MarkRuns(valid, pointCount, NewGhosts(dataSet->GetPointData(), pointCount),
           vtkDataSetAttributes::HIDDENPOINT);
}

}  // namespace natural_neighbor::filters
