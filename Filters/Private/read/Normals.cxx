// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Normals.h"

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkMath.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

#include <cmath>
#include <cstdint>
#include <map>

namespace natural_neighbor::filters {
namespace {

std::uint64_t Scrambled(std::uint64_t id) {
  const std::uint64_t bits = (id + 1) * 0x9E3779B97F4A7C15ULL;
  return (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9ULL;
}

void AddEitherWay(const double* normal, double* sum) {
  const double sign = std::copysign(1.0, vtkMath::Dot(normal, sum));
  for (int axis = 0; axis < 3; ++axis) {
    sum[axis] += sign * normal[axis];
  }
}

/// A point on an open edge of a piece, where another rank's cells may go on.
struct RimPoint {
  vtkIdType Block;
  Point Place, Normal;
};

/// Two pieces may compute a point differently, as sin 0 and sin 2 pi. This drops the last bits.
Point Snapped(Point place) {
  int exponent = 0;
  std::frexp(std::abs(place[0]) + std::abs(place[1]) + std::abs(place[2]), &exponent);
  for (double& x : place) {
    x = std::ldexp(std::round(std::ldexp(x, 44 - exponent)), exponent - 44);
  }
  return place;
}

/// Adds a polygon's normal to each of its corners, weighted by the angle there, so that the sum does
/// not depend on how the surface is cut into cells. Cells may face either way.
void AddPolygon(const ArrayView& points, const vtkIdType* corners, vtkIdType count, double* normals,
                std::vector<std::uint64_t>& edges) {
  for (vtkIdType i = 0; i < count; ++i) {
    const vtkIdType at = corners[i], next = corners[(i + 1) % count],
                    previous = corners[(i + count - 1) % count];
    edges[at] ^= Scrambled(next) ^ Scrambled(previous);
    double forward[3], backward[3], normal[3];
    for (int axis = 0; axis < 3; ++axis) {
      forward[axis] = points(next, axis) - points(at, axis);
      backward[axis] = points(previous, axis) - points(at, axis);
    }
    vtkMath::Cross(forward, backward, normal);
    const double sine = vtkMath::Normalize(normal), cosine = vtkMath::Dot(forward, backward);
    if (sine > 1e-4 * std::abs(cosine)) {  // a straight corner has no plane
      vtkMath::MultiplyScalar(normal, std::atan2(sine, cosine));
      AddEitherWay(normal, normals + 3 * at);
    }
  }
}

/// Each edge at a point flips bits in its entry of `edges`, so an entry stays 0 if cells surround the point.
HeldView NormalsOfPiece(vtkDataSet* dataSet, std::vector<std::uint64_t>& edges) {
  for (vtkDataArray* own :
       {dataSet->GetPointData()->GetNormals(), dataSet->GetPointData()->GetArray("Normals")}) {
    if (own && own->GetNumberOfComponents() == 3 &&
        own->GetNumberOfTuples() == dataSet->GetNumberOfPoints()) {
      return ViewOf(own);
    }
  }
  const HeldView points = PointsOf(dataSet);
  vtkNew<vtkDoubleArray> normals;
  normals->SetNumberOfComponents(3);
  vtkNew<vtkIdList> corners;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkPoints> unused;
  for (vtkIdType id = 0; id < dataSet->GetNumberOfCells(); ++id) {
    const int type = dataSet->GetCellType(id);
    if (DimensionOf(type) != 2) {
      continue;
    }
    if (normals->GetNumberOfTuples() == 0) {
      normals->SetNumberOfTuples(dataSet->GetNumberOfPoints());
      normals->Fill(0);
      edges.resize(dataSet->GetNumberOfPoints());
    }
    if (type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON) {
      dataSet->GetCellPoints(id, corners);
      AddPolygon(points.View, corners->GetPointer(0), corners->GetNumberOfIds(), normals->GetPointer(0),
                 edges);
    } else {
      dataSet->GetCell(id, cell);
      cell->Triangulate(0, corners, unused);
      for (vtkIdType first = 0; first + 3 <= corners->GetNumberOfIds(); first += 3) {
        AddPolygon(points.View, corners->GetPointer(first), 3, normals->GetPointer(0), edges);
      }
    }
  }
  return ViewOf(normals);
}

/// For queries at the centres of cells.
HeldView NormalsOfCells(vtkDataSet* mesh) {
  vtkNew<vtkDoubleArray> normals;
  normals->SetNumberOfComponents(3);
  normals->SetNumberOfTuples(mesh->GetNumberOfCells());
  normals->Fill(0);
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType id = 0; id < mesh->GetNumberOfCells(); ++id) {
    if (const int type = mesh->GetCellType(id);
        type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON) {
      mesh->GetCell(id, cell);
      vtkPolygon::ComputeNormal(cell->GetPoints(), normals->GetPointer(3 * id));
    }
  }
  return ViewOf(normals);
}

}  // namespace

std::vector<HeldView> NormalsOf(const std::vector<NumberedLeaf>& leaves, Ranks& ranks) {
  std::vector<HeldView> normals;
  std::vector<RimPoint> rim;
  std::multimap<std::pair<vtkIdType, Point>, double*> sums;
  for (const NumberedLeaf& leaf : leaves) {
    std::vector<std::uint64_t> edges;
    normals.push_back(NormalsOfPiece(leaf.Data, edges));
    if (auto* mesh = vtkDataSet::SafeDownCast(leaf.Original);
        mesh && mesh != leaf.Data && normals.back().View.empty()) {
      normals.back() = NormalsOfCells(mesh);
    }
    const bool complete = edges.empty() || leaf.Data->HasAnyGhostCells();
    for (vtkIdType id = 0; !complete && id < leaf.Data->GetNumberOfPoints(); ++id) {
      double* sum = OutputOf(normals.back().Array).doubles + 3 * id;
      RimPoint point{leaf.Block, {}, {sum[0], sum[1], sum[2]}};
      leaf.Data->GetPoint(id, point.Place.data());
      if (edges[id] != 0 && std::isfinite(point.Place[0] + point.Place[1] + point.Place[2])) {
        point.Place = Snapped(point.Place);
        rim.push_back(point);
        sums.emplace(std::pair(point.Block, point.Place), sum);
      }
    }
  }
  const auto rims = listsOfEachRank(&ranks, rim);
  for (int rank = 0; rank < ranks.size(); ++rank) {
    for (std::size_t i = 0; rank != ranks.rank() && i < rims[rank].size(); ++i) {
      const RimPoint& other = rims[rank][i];
      for (auto [sum, end] = sums.equal_range({other.Block, other.Place}); sum != end; ++sum) {
        AddEitherWay(other.Normal.data(), sum->second);
      }
    }
  }
  return normals;
}

}  // namespace natural_neighbor::filters
