// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/write/TessellationGrids.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cmath>

namespace natural_neighbor::filters {
namespace {

/// The samples' arrays, in which those that coincide have their merged values.
class MergedArrays {
public:
  explicit MergedArrays(const SampleSet& samples) : Samples(samples) {
    for (const ArrayInfo& info : samples.Arrays().Arrays) {
      if (info.Components > 0) {
        this->Entries.push_back({&info, samples.Values(info)});
      }
    }
  }

  void Merge(const Tessellation& tessellation) {
    auto values = tessellation.mergedValues.begin();
    for (Entry& entry : this->Entries) {
      if (!entry.Info->Interpolable() || tessellation.merged.empty()) {
        continue;
      }
      // An array keeps its type unless that cannot hold a mean.
      const bool whole = std::all_of(values->begin(), values->end(),
                                     [](double value) { return value == std::floor(value); });
      const int type = entry.Values->GetDataType();
      const auto merged = entry.Info->NewArray(whole || type == VTK_FLOAT ? type : VTK_DOUBLE, 0);
      merged->DeepCopy(entry.Values);
      for (std::size_t i = 0; i < tessellation.merged.size(); ++i) {
        vtkDataArray::SafeDownCast(merged)->SetTuple(static_cast<vtkIdType>(tessellation.merged[i]),
                                                     &(*values)[i * entry.Info->Components]);
      }
      entry.Values = merged;
      ++values;
    }
  }

  void CopyTo(vtkDataSetAttributes* output, vtkIdList* rows) const {
    for (const Entry& entry : this->Entries) {
      const auto array = entry.Info->NewArray(entry.Values->GetDataType(), rows->GetNumberOfIds());
      entry.Values->GetTuples(rows, array);
      output->AddArray(array);
      if (entry.Info->Attribute >= 0) {
        output->SetActiveAttribute(array->GetName(), entry.Info->Attribute);
      }
    }
    for (const Entry& entry : this->Entries) {  // something for a view to colour by
      if (!output->GetScalars() && entry.Info->Interpolable() && entry.Info->Components == 1) {
        output->SetActiveScalars(entry.Info->Name.c_str());
      }
    }
    vtkNew<vtkIdTypeArray> ids;
    ids->SetName("SampleId");
    for (const vtkIdType row : *rows) {
      ids->InsertNextValue(this->Samples.IdOf(row));
    }
    output->AddArray(ids);
  }

  /// The points on lines are no samples. Arrays of floats have their own values there, and others keep the
  /// nearest sample's.
  void WriteLinePoints(const TessellationMesh& mesh, vtkDataSetAttributes* output) const {
    auto values = mesh.tessellation.lineValues.begin();
    for (const Entry& entry : this->Entries) {
      if (!entry.Info->Interpolable()) {
        continue;
      }
      vtkDataArray* array = output->GetArray(entry.Info->Name.c_str());
      const bool floats = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
      for (std::size_t i = 0; floats && i < mesh.linePoints.size(); ++i) {
        array->SetTuple(static_cast<vtkIdType>(mesh.linePoints[i]), &(*values)[i * entry.Info->Components]);
      }
      ++values;
    }
    for (const std::size_t point : mesh.linePoints) {
      output->GetArray("SampleId")->SetTuple1(static_cast<vtkIdType>(point), -1);
    }
  }

private:
  struct Entry {
    const ArrayInfo* Info;
    vtkSmartPointer<vtkAbstractArray> Values;
  };

  const SampleSet& Samples;
  std::vector<Entry> Entries;
};

void MakeSimplices(const TessellationMesh& mesh, const MergedArrays& arrays, vtkUnstructuredGrid* output) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkIdList> rows;
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    points->InsertNextPoint(mesh.points[i].data());
    rows->InsertNextId(static_cast<vtkIdType>(mesh.rows[i]));
  }
  output->SetPoints(points);
  arrays.CopyTo(output->GetPointData(), rows);
  arrays.WriteLinePoints(mesh, output->GetPointData());
  vtkNew<vtkIdTypeArray> corners;
  corners->SetNumberOfValues(static_cast<vtkIdType>(mesh.corners.size()));
  std::copy(mesh.corners.begin(), mesh.corners.end(), corners->GetPointer(0));
  const int size = mesh.tessellation.dimension + 1;
  vtkNew<vtkCellArray> cells;
  cells->SetData(size, corners);
  output->SetCells(size == 2 ? VTK_LINE : size == 3 ? VTK_TRIANGLE : VTK_TETRA, cells);
}

void MakeCells(const Tessellation& tessellation, const MergedArrays& arrays, vtkUnstructuredGrid* output) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  output->SetPoints(points);
  output->Allocate(static_cast<vtkIdType>(tessellation.cells.size()));
  vtkNew<vtkIdList> rows;
  std::vector<vtkIdType> corners, faces;
  for (const VoronoiCell& cell : tessellation.cells) {
    corners.clear();
    for (const Point& corner : cell.corners) {
      corners.push_back(points->InsertNextPoint(corner.data()));
    }
    faces.clear();
    vtkIdType faceCount = 0;
    for (std::size_t at = 0; at < cell.faces.size(); at += cell.faces[at] + 1, ++faceCount) {
      faces.push_back(static_cast<vtkIdType>(cell.faces[at]));
      for (std::size_t i = 1; i <= cell.faces[at]; ++i) {
        faces.push_back(corners[cell.faces[at + i]]);
      }
    }
    const auto cornerCount = static_cast<vtkIdType>(corners.size());
    if (tessellation.dimension < 3) {
      output->InsertNextCell(tessellation.dimension == 1 ? VTK_LINE : VTK_POLYGON, cornerCount,
                             corners.data());
    } else {
      output->InsertNextCell(VTK_POLYHEDRON, cornerCount, corners.data(), faceCount, faces.data());
    }
    rows->InsertNextId(static_cast<vtkIdType>(cell.sample));
  }
  arrays.CopyTo(output->GetCellData(), rows);
}

}  // namespace

void WriteTessellation(const TessellationMesh& mesh, const SampleSet& samples, vtkUnstructuredGrid* simplices,
                       vtkUnstructuredGrid* cells) {
  MergedArrays arrays(samples);
  arrays.Merge(mesh.tessellation);
  MakeSimplices(mesh, arrays, simplices);
  MakeCells(mesh.tessellation, arrays, cells);
}

}  // namespace natural_neighbor::filters
