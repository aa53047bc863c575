// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/CellParts.h"

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkGenericCell.h>
#include <vtkHyperTreeGrid.h>
#include <vtkHyperTreeGridNonOrientedGeometryCursor.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <numeric>

#include "Private/read/CellCenters.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {
namespace {

/// Which of a linear cell's points stands at each corner of a cube, as digits.
const char* CornersOfCube(int type) {
  switch (type) {
    case VTK_VERTEX:
      return "00000000";
    case VTK_LINE:
      return "01010101";
    case VTK_TRIANGLE:
      return "01220122";
    case VTK_PIXEL:
      return "01230123";
    case VTK_QUAD:
      return "01320132";
    case VTK_TETRA:
      return "01223333";
    case VTK_VOXEL:
      return "01234567";
    case VTK_HEXAHEDRON:
      return "01324576";
    case VTK_WEDGE:
      return "01223455";
    case VTK_PYRAMID:
      return "01324444";
    default:
      return nullptr;
  }
}

/// By the nodes' numbers. That of one which is not there starts with NaN.
void FindBounds(vtkHyperTreeGridNonOrientedGeometryCursor* node, std::vector<std::array<double, 6>>& bounds) {
  node->GetBounds(bounds[node->GetGlobalNodeIndex()].data());
  for (unsigned char child = 0; !node->IsLeaf() && child < node->GetNumberOfChildren(); ++child) {
    node->ToChild(child);
    FindBounds(node, bounds);
    node->ToParent();
  }
}

}  // namespace

CellParts::CellParts(vtkDataObject* block) : Count(static_cast<std::size_t>(CountCells(block))) {
  if (this->Count > 0) {
    vtkDataSet::SafeDownCast(block) ? this->AddMesh(block) : this->AddTrees(block);
  }
}

Cells CellParts::View() const {
  return {std::nullopt,
          {},
          ArrayView(this->Points).withSinglePrecision(this->Rounded),
          this->Corners.data(),
          this->Owners.data(),
          this->Owners.size(),
          this->Count};
}

template <class Id>
bool CellParts::Add(int type, const Id* ids, std::int64_t cell) {
  const char* digits = CornersOfCube(type);
  for (int corner = 0; digits && corner < 8; ++corner) {
    this->Corners.push_back(ids[digits[corner] - '0']);
  }
  this->Owners.insert(this->Owners.end(), digits ? 1 : 0, cell);
  return digits != nullptr;
}

void CellParts::AddMesh(vtkDataObject* block) {
  auto* mesh = vtkDataSet::SafeDownCast(block);
  this->Rounded = HasFloatCoordinates(mesh);
  this->Points.resize(mesh->GetNumberOfPoints());
  for (vtkIdType point = 0; point < mesh->GetNumberOfPoints(); ++point) {
    mesh->GetPoint(point, this->Points[point].data());
  }
  this->Corners.reserve(8 * this->Count);
  vtkNew<vtkIdList> ids;
  vtkNew<vtkGenericCell> whole;
  vtkNew<vtkPoints> places;
  places->SetDataTypeToDouble();
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell) {
    const int type = mesh->GetCellType(cell);
    mesh->GetCellPoints(cell, ids);
    if (type == VTK_EMPTY_CELL || this->Add(type, ids->GetPointer(0), cell)) {
      continue;
    }
    // Any other is cut into simplices, whose points need not be the mesh's.
    mesh->GetCell(cell, whole);
    places->Reset();
    whole->Triangulate(0, ids, places);
    const int dimension = whole->GetCellDimension();
    std::array<std::int64_t, 4> own{};
    for (vtkIdType point = 0; point < places->GetNumberOfPoints(); ++point) {
      own[point % (dimension + 1)] = static_cast<std::int64_t>(this->Points.size());
      places->GetPoint(point, this->Points.emplace_back().data());
      if (point % (dimension + 1) == dimension) {
        this->Add(std::array{VTK_VERTEX, VTK_LINE, VTK_TRIANGLE, VTK_TETRA}[dimension], own.data(), cell);
      }
    }
  }
}

void CellParts::AddTrees(vtkDataObject* block) {
  auto* trees = vtkHyperTreeGrid::SafeDownCast(block);
  std::vector<std::array<double, 6>> bounds(this->Count, {std::nan("")});
  vtkHyperTreeGrid::vtkHyperTreeGridIterator next;
  trees->InitializeTreeIterator(next);
  vtkNew<vtkHyperTreeGridNonOrientedGeometryCursor> node;
  for (vtkIdType tree = 0; next.GetNextTree(tree);) {
    trees->InitializeNonOrientedGeometryCursor(node, tree);
    FindBounds(node, bounds);
  }
  for (std::size_t cell = 0; cell < this->Count; ++cell) {
    if (const std::array<double, 6>& box = bounds[cell]; !std::isnan(box[0])) {
      std::array<std::int64_t, 8> ids{};
      std::iota(ids.begin(), ids.end(), static_cast<std::int64_t>(this->Points.size()));
      for (int corner = 0; corner < 8; ++corner) {
        this->Points.push_back({box[corner % 2], box[2 + corner / 2 % 2], box[4 + corner / 4]});
      }
      this->Add(VTK_VOXEL, ids.data(), static_cast<std::int64_t>(cell));
    }
  }
}

}  // namespace natural_neighbor::filters
