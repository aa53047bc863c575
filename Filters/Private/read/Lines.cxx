// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/read/Lines.h"

#include <vtkCellData.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "Private/read/Leaves.h"

namespace natural_neighbor::filters {
namespace {

constexpr double kEndOfLeaf = -1;

/// Reads the lines and polygons of one input.
class ChainReader {
public:
  ChainReader(vtkDataObject* data, std::vector<ArrayInfo> arrays, Ranks& ranks) : Arrays(std::move(arrays)) {
    int rounded = 0;
    for (const NumberedLeaf& leaf : LeavesOf(data, Location::Points, ranks)) {
      this->PointCount += leaf.Data->GetNumberOfPoints();
      rounded += HasFloatCoordinates(leaf.Data) ? 1 : 0;
      if (auto* mesh = vtkPolyData::SafeDownCast(leaf.Data)) {
        this->Read(mesh);
      } else if (leaf.Data->GetNumberOfCells() > 0) {
        vtkNew<vtkDataSetSurfaceFilter> surface;
        const auto copy = vtk::TakeSmartPointer(leaf.Data->NewInstance());
        copy->ShallowCopy(leaf.Data);
        surface->SetInputData(copy);
        surface->Update();
        this->Read(surface->GetOutput());
      }
      this->Numbers.insert(this->Numbers.end(), this->Numbers.empty() ? 0 : 1, kEndOfLeaf);
    }
    this->PointCount = sumOfRanks(&ranks, this->PointCount);
    this->Rounded = sumOfRanks(&ranks, rounded) > 0;
    const auto lists = listsOfEachRank(&ranks, this->Numbers);
    this->Numbers.clear();
    for (auto list = lists.begin(); list != lists.end(); ++list) {
      if (std::find(lists.begin(), list, *list) == list) {  // some sources give each rank all
        this->Numbers.insert(this->Numbers.end(), list->begin(), list->end());
      }
    }
  }

  /// Polygons become closed lines if they have no place of their own.
  void WriteTo(Chains& lines, Chains* polygons, std::map<std::string, std::vector<double>>& values,
               std::vector<std::size_t>* blockEnds) const {
    for (const double* next = this->Numbers.data(); next != this->Numbers.data() + this->Numbers.size();) {
      const double kind = *next++;
      if (kind == kEndOfLeaf) {
        if (blockEnds) {
          blockEnds->push_back(polygons->ends.size());
        }
        continue;
      }
      const bool polygon = kind != 0;
      const auto count = static_cast<std::size_t>(*next++);
      Chains& chains = polygon && polygons ? *polygons : lines;
      const double* first = next;
      for (std::size_t i = 0; i < count; ++i) {
        next = this->WritePoint(next, chains, values);
      }
      if (polygon && !polygons) {
        this->WritePoint(first, chains, values);
      }
      chains.ends.push_back(chains.points.size());
    }
  }

  bool Empty() const { return this->Numbers.empty(); }

  vtkIdType PointCount = 0;
  bool Rounded = false;

private:
  const double* WritePoint(const double* next, Chains& chains,
                           std::map<std::string, std::vector<double>>& values) const {
    chains.points.push_back({next[0], next[1], next[2]});
    next += 3;
    for (const ArrayInfo& info : this->Arrays) {
      std::copy_n(next, info.Components, std::back_inserter(values[info.Name]));
      next += info.Components;
    }
    return next;
  }

  void Read(vtkPolyData* mesh) {
    vtkNew<vtkIdList> ids;
    vtkUnsignedCharArray* ghosts = mesh->GetCellGhostArray();
    for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell) {
      const int type = mesh->GetCellType(cell);
      mesh->GetCellPoints(cell, ids);
      if (DimensionOf(type) == 0 || ids->GetNumberOfIds() < 2 ||
          (ghosts && (ghosts->GetValue(cell) &
                      (vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL)) != 0)) {
        continue;
      }
      const vtkIdType size = type == VTK_TRIANGLE_STRIP ? 3 : ids->GetNumberOfIds();
      for (vtkIdType first = 0; first + size <= ids->GetNumberOfIds(); ++first) {
        this->Numbers.insert(this->Numbers.end(),
                             {DimensionOf(type) == 2 ? 1.0 : 0.0, static_cast<double>(size)});
        std::for_each(ids->begin() + first, ids->begin() + first + size,
                      [&](vtkIdType point) { this->ReadPoint(mesh, point); });
      }
    }
  }

  void ReadPoint(vtkPolyData* mesh, vtkIdType point) {
    std::copy_n(mesh->GetPoint(point), 3, std::back_inserter(this->Numbers));
    for (const ArrayInfo& info : this->Arrays) {
      vtkDataArray* array = mesh->GetPointData()->GetArray(info.Name.c_str());
      const bool fits =
          array && array->GetNumberOfComponents() == info.Components && point < array->GetNumberOfTuples();
      for (int component = 0; component < info.Components; ++component) {
        this->Numbers.push_back(fits ? array->GetComponent(point, component) : std::nan(""));
      }
    }
  }

  std::vector<ArrayInfo> Arrays;
  // For each run: whether it is a polygon, its size, and each point with its values.
  std::vector<double> Numbers;
};

}  // namespace

std::shared_ptr<const Boundaries> ReadBoundaries(const LineInputs& inputs, vtkDataObject* cells,
                                                 const Schema& arrays, Ranks& ranks) {
  if (!inputs.Boundary && !inputs.Faults && !inputs.Breaklines && !cells) {
    return nullptr;
  }
  auto found = std::make_shared<Boundaries>();
  const auto read = [&](const std::string& name, vtkDataObject* data, std::vector<ArrayInfo> wanted,
                        Chains& lines, Chains* polygons) {
    if (!data) {
      return;
    }
    const ChainReader reader(data, std::move(wanted), ranks);
    if (reader.Empty() && !name.empty() && (reader.PointCount > 0 || polygons)) {
      throw Error(
          ErrorCode::InvalidArgument,
          "The input " + name +
              " has neither lines nor polygons. Choose one that has, such as a Poly Line Source, or none.");
    }
    reader.WriteTo(lines, polygons, found->values,
                   data == cells && name.empty() ? &found->blockEnds : nullptr);
    found->singlePrecision = found->singlePrecision || reader.Rounded;
  };
  Chains unused;
  read("Boundary", inputs.Boundary, {}, found->boundary, &found->polygons);
  read("", inputs.Boundary ? nullptr : cells, {}, unused, &found->polygons);
  read("Faults", inputs.Faults, {}, found->faults, nullptr);
  std::vector<ArrayInfo> numeric;
  std::copy_if(arrays.Arrays.begin(), arrays.Arrays.end(), std::back_inserter(numeric),
               [](const ArrayInfo& info) { return info.Numeric() && info.Components > 0; });
  read("Breaklines", inputs.Breaklines, numeric, found->breaklines, nullptr);
  for (const ArrayInfo& info : numeric) {
    const std::vector<double>& values = found->values[info.Name];
    if (std::none_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); })) {
      found->values.erase(info.Name);
    }
  }
  return found;
}

}  // namespace natural_neighbor::filters
