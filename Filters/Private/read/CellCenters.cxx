// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/CellCenters.h"

#include <vtkBoundingBox.h>
#include <vtkCellCenters.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridNonOrientedGeometryCursor.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <limits>

namespace natural_neighbor::filters {
namespace {

using Attributes = vtkDataSetAttributes;

/// The centres of an image's cells are an image too.
vtkSmartPointer<vtkDataSet> DualOf(vtkImageData* image) {
  int extent[6];
  image->GetExtent(extent);
  double half[3], origin[3];
  for (int axis = 0; axis < 3; ++axis) {
    const bool hasCells = extent[2 * axis + 1] > extent[2 * axis];
    extent[2 * axis + 1] -= hasCells ? 1 : 0;
    half[axis] = hasCells ? 0.5 : 0;
  }
  image->TransformContinuousIndexToPhysicalPoint(half, origin);
  auto dual = vtkSmartPointer<vtkImageData>::New();
  dual->SetExtent(extent);
  dual->SetOrigin(origin);
  dual->SetSpacing(image->GetSpacing());
  dual->SetDirectionMatrix(image->GetDirectionMatrix());
  return dual;
}

void AddNodes(vtkHyperTreeGridNonOrientedGeometryCursor* node, bool masked, vtkDoubleArray* centres,
              std::vector<bool>& shown) {
  const vtkIdType id = node->GetGlobalNodeIndex();
  node->GetPoint(centres->GetPointer(3 * id));
  masked = masked || node->IsMasked();
  shown[id] = node->IsLeaf() && !masked;
  for (unsigned char child = 0; !node->IsLeaf() && child < node->GetNumberOfChildren(); ++child) {
    node->ToChild(child);
    AddNodes(node, masked, centres, shown);
    node->ToParent();
  }
}

vtkSmartPointer<vtkDataSet> CentersOf(vtkDataObject* block, std::vector<bool>& shown) {
  if (auto* image = vtkImageData::SafeDownCast(block)) {
    shown.assign(image->GetNumberOfCells(), true);
    return DualOf(image);
  }
  auto* trees = vtkHyperTreeGrid::SafeDownCast(block);
  auto* mesh = vtkDataSet::SafeDownCast(block);
  const vtkIdType count = CountCells(block);
  vtkNew<vtkDoubleArray> centres;
  centres->SetNumberOfComponents(3);
  centres->SetNumberOfTuples(count);
  centres->Fill(std::numeric_limits<double>::quiet_NaN());
  shown.resize(count);
  if (trees && count > 0) {
    vtkHyperTreeGrid::vtkHyperTreeGridIterator next;
    trees->InitializeTreeIterator(next);
    vtkNew<vtkHyperTreeGridNonOrientedGeometryCursor> node;
    for (vtkIdType tree = 0; next.GetNextTree(tree);) {
      trees->InitializeNonOrientedGeometryCursor(node, tree);
      AddNodes(node, false, centres, shown);
    }
  } else if (count > 0) {
    vtkCellCenters::ComputeCellCenters(mesh, centres);
    for (vtkIdType cell = 0; cell < count; ++cell) {
      shown[cell] = mesh->GetCellType(cell) != VTK_EMPTY_CELL;
      for (int axis = 0; axis < 3 && !shown[cell]; ++axis) {
        centres->SetTypedComponent(cell, axis, std::numeric_limits<double>::quiet_NaN());
      }
    }
  }
  vtkNew<vtkPoints> points;
  points->SetData(centres);
  auto cloud = vtkSmartPointer<vtkPolyData>::New();
  cloud->SetPoints(points);
  return cloud;
}

}  // namespace

vtkIdType CountCells(vtkDataObject* block) {
  auto* trees = vtkHyperTreeGrid::SafeDownCast(block);
  const vtkIdType count =
      trees ? trees->GetNumberOfCells() : vtkDataSet::SafeDownCast(block)->GetNumberOfCells();
  return trees && count > 0 ? trees->GetGlobalNodeIndexMax() + 1 : count;
}

vtkSmartPointer<vtkDataSet> CellCentersOf(vtkDataObject* block, const std::vector<vtkBoundingBox>& covered) {
  std::vector<bool> shown;
  vtkSmartPointer<vtkDataSet> centres = CentersOf(block, shown);
  vtkDataSetAttributes* cells = block->GetAttributes(vtkDataObject::CELL);
  centres->GetPointData()->ShallowCopy(cells);
  centres->GetPointData()->RemoveArray(Attributes::GhostArrayName());

  auto* cellFlags = vtkUnsignedCharArray::SafeDownCast(cells->GetAbstractArray(Attributes::GhostArrayName()));
  vtkNew<vtkUnsignedCharArray> flags;
  flags->SetName(Attributes::GhostArrayName());
  flags->SetNumberOfValues(centres->GetNumberOfPoints());
  for (vtkIdType cell = 0; cell < flags->GetNumberOfValues(); ++cell) {
    const unsigned char own =
        cellFlags && cell < cellFlags->GetNumberOfValues() ? cellFlags->GetValue(cell) : 0;
    bool hidden = !shown[cell] || (own & (Attributes::HIDDENCELL | Attributes::REFINEDCELL)) != 0;
    for (auto box = covered.begin(); box != covered.end() && !hidden; ++box) {
      hidden = box->ContainsPoint(centres->GetPoint(cell)) != 0;
    }
    flags->SetValue(cell, hidden                                   ? Attributes::HIDDENPOINT
                          : (own & Attributes::DUPLICATECELL) != 0 ? Attributes::DUPLICATEPOINT
                                                                   : 0);
  }
  centres->GetPointData()->AddArray(flags);
  return centres;
}

}  // namespace natural_neighbor::filters
