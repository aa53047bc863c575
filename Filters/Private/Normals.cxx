// SPDX-License-Identifier: GPL-3.0-or-later
#include "Normals.h"

#include <vtkCellTypes.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

#include <cmath>

namespace natural_neighbor::filters {
namespace {

/// Adds a polygon's normal to each of its corners, weighted by the angle there, so that the sum does
/// not depend on how the surface is cut into cells. Cells may face either way.
void AddPolygon(const ArrayView& points, const vtkIdType* corners, vtkIdType count, double* normals) {
  for (vtkIdType i = 0; i < count; ++i) {
    const vtkIdType at = corners[i], next = corners[(i + 1) % count],
                    previous = corners[(i + count - 1) % count];
    double forward[3], backward[3], normal[3];
    for (int axis = 0; axis < 3; ++axis) {
      forward[axis] = points(next, axis) - points(at, axis);
      backward[axis] = points(previous, axis) - points(at, axis);
    }
    vtkMath::Cross(forward, backward, normal);
    const double sine = vtkMath::Normalize(normal), cosine = vtkMath::Dot(forward, backward);
    if (sine > 1e-4 * std::abs(cosine)) {  // a straight corner has no plane
      double* sum = normals + 3 * at;
      const double weight = std::copysign(std::atan2(sine, cosine), vtkMath::Dot(normal, sum));
      for (int axis = 0; axis < 3; ++axis) {
        sum[axis] += weight * normal[axis];
      }
    }
  }
}

}  // namespace

HeldView NormalsOf(vtkDataSet* dataSet, const ArrayView& points) {
  for (vtkDataArray* own :
       {dataSet->GetPointData()->GetNormals(), dataSet->GetPointData()->GetArray("Normals")}) {
    if (own && own->GetNumberOfComponents() == 3 &&
        own->GetNumberOfTuples() == dataSet->GetNumberOfPoints()) {
      return ViewOf(own);
    }
  }
  vtkNew<vtkDoubleArray> normals;
  normals->SetNumberOfComponents(3);
  vtkNew<vtkIdList> corners;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkPoints> unused;
  for (vtkIdType id = 0; id < dataSet->GetNumberOfCells(); ++id) {
    const int type = dataSet->GetCellType(id);
    if (vtkCellTypes::GetDimension(static_cast<unsigned char>(type)) != 2) {
      continue;
    }
    if (normals->GetNumberOfTuples() == 0) {
      normals->SetNumberOfTuples(dataSet->GetNumberOfPoints());
      normals->Fill(0);
    }
    if (type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON) {
      dataSet->GetCellPoints(id, corners);
      AddPolygon(points, corners->GetPointer(0), corners->GetNumberOfIds(), normals->GetPointer(0));
    } else {
      dataSet->GetCell(id, cell);
      cell->Triangulate(0, corners, unused);
      for (vtkIdType first = 0; first + 3 <= corners->GetNumberOfIds(); first += 3) {
        AddPolygon(points, corners->GetPointer(first), 3, normals->GetPointer(0));
      }
    }
  }
  return ViewOf(normals);
}

}  // namespace natural_neighbor::filters
