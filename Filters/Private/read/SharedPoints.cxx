// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/SharedPoints.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

#include "Private/read/Schema.h"
#include "Private/read/Views.h"

namespace natural_neighbor::filters {
namespace {

struct MeshPoint {
  Point Place;
  std::size_t Digest;  // of its values
  vtkIdType Piece, Id;
  bool operator<(const MeshPoint& other) const {
    return std::tie(this->Place, this->Digest, this->Piece) <
           std::tie(other.Place, other.Digest, other.Piece);
  }
};

bool IsMesh(const NumberedLeaf& leaf) {
  // A structured dataset calls its blanked cells empty, and any may be blanked.
  if (leaf.Data->GetExtentType() == VTK_3D_EXTENT) {
    return leaf.Data->GetNumberOfPoints() > 1;
  }
  for (vtkIdType cell = leaf.Data->GetNumberOfCells() - 1; cell >= 0; --cell) {
    if (DimensionOf(leaf.Data->GetCellType(cell)) > 0) {
      return true;
    }
  }
  return false;
}

std::vector<MeshPoint> MeshPointsOf(const NumberedLeaf& leaf) {
  std::vector<MeshPoint> points(IsMesh(leaf) ? leaf.Data->GetNumberOfPoints() : 0);
  for (std::size_t id = 0; id < points.size(); ++id) {
    points[id] = {{}, 0, leaf.FirstId, static_cast<vtkIdType>(id)};
    leaf.Data->GetPoint(points[id].Id, points[id].Place.data());
  }
  for (const ArrayInfo& info : Schema(leaf.Data).Arrays) {
    const HeldView values =
        info.Interpolable() ? ViewOf(leaf.Data->GetPointData()->GetArray(info.Name.c_str())) : HeldView();
    for (std::size_t id = 0; id < std::min(points.size(), values.View.size()); ++id) {
      for (int component = 0; component < info.Components; ++component) {
        points[id].Digest += std::hash<double>()(values.View(id, component)) * (2 * component + 1);
      }
    }
  }
  vtkUnsignedCharArray* ghosts = leaf.Data->GetPointGhostArray();
  const auto noSample = [&](const MeshPoint& point) {
    return (ghosts && ghosts->GetValue(point.Id) != 0) ||
           !std::isfinite(point.Place[0] + point.Place[1] + point.Place[2]);
  };
  points.erase(std::remove_if(points.begin(), points.end(), noSample), points.end());
  return points;
}

}  // namespace

std::vector<std::vector<bool>> FindSharedPoints(const std::vector<NumberedLeaf>& leaves, Ranks& ranks) {
  std::vector<std::vector<bool>> shared(leaves.size());
  if (sumOfRanks(&ranks, std::count_if(leaves.begin(), leaves.end(), IsMesh)) < 2) {
    return shared;
  }
  std::vector<std::vector<MeshPoint>> byLeaf;
  std::vector<MeshPoint> own, all;
  for (const NumberedLeaf& leaf : leaves) {
    byLeaf.push_back(MeshPointsOf(leaf));
    own.insert(own.end(), byLeaf.back().begin(), byLeaf.back().end());
  }
  for (const std::vector<MeshPoint>& list : listsOfEachRank(&ranks, own)) {
    all.insert(all.end(), list.begin(), list.end());
  }
  std::sort(all.begin(), all.end());
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    shared[index].resize(leaves[index].Data->GetNumberOfPoints());
    for (const MeshPoint& point : byLeaf[index]) {
      shared[index][point.Id] =
          std::lower_bound(all.begin(), all.end(), MeshPoint{point.Place, point.Digest, -1, 0})->Piece <
          point.Piece;
    }
  }
  return shared;
}

}  // namespace natural_neighbor::filters
