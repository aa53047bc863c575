// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborTessellation.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Memory.h"
#include "NaturalNeighbor/Tessellation.h"
#include "Private/Job.h"

namespace nn = natural_neighbor;

namespace {

/// The samples' arrays, in which those that coincide have their merged values.
class MergedArrays {
public:
  explicit MergedArrays(const nn::filters::SampleSet& samples) : Samples(samples) {
    for (const nn::filters::ArrayInfo& info : samples.Arrays().Arrays) {
      if (info.Components > 0) {
        this->Entries.push_back({&info, samples.Values(info), {}});
      }
      if (info.Components > 0 && info.Interpolable()) {
        this->Entries.back().Numbers = nn::filters::ViewOf(vtkDataArray::SafeDownCast(samples.Values(info)));
      }
    }
  }

  std::vector<nn::Field> Fields() const {
    std::vector<nn::Field> fields;
    for (const Entry& entry : this->Entries) {
      if (entry.Numbers.Array) {
        fields.push_back({entry.Info->Name, entry.Numbers.View});
      }
    }
    return fields;
  }

  void Merge(const nn::Tessellation& tessellation) {
    auto values = tessellation.mergedValues.begin();
    for (Entry& entry : this->Entries) {
      if (!entry.Numbers.Array || tessellation.merged.empty()) {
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
      if (!output->GetScalars() && entry.Numbers.Array && entry.Info->Components == 1) {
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

private:
  struct Entry {
    const nn::filters::ArrayInfo* Info;
    vtkSmartPointer<vtkAbstractArray> Values;
    nn::filters::HeldView Numbers;
  };

  const nn::filters::SampleSet& Samples;
  std::vector<Entry> Entries;
};

/// All usable samples become points, used or not, so that clean input keeps its point ids. On a map of the
/// sphere, a triangle across the date line gets copies of its corners on one side.
void MakeSimplices(const nn::Tessellation& tessellation, const std::vector<nn::Point>& samples,
                   const nn::Placement& placement, const MergedArrays& arrays, vtkUnstructuredGrid* output) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkIdList> rows;
  const auto addPoint = [&](std::size_t row, double shift) {
    rows->InsertNextId(static_cast<vtkIdType>(row));
    return points->InsertNextPoint(samples[row][0] + shift, samples[row][1], samples[row][2]);
  };
  std::vector<vtkIdType> pointOf(samples.size());
  for (std::size_t row = 0; row < samples.size(); ++row) {
    pointOf[row] = placement.holds(samples[row]) ? addPoint(row, 0) : -1;
  }

  const std::size_t size = tessellation.dimension + 1;
  const double turn = 360 / placement.axisScale[0];
  vtkNew<vtkIdTypeArray> corners;
  corners->SetNumberOfValues(static_cast<vtkIdType>(tessellation.simplices.size()));
  for (std::size_t i = 0; i < tessellation.simplices.size(); ++i) {
    const std::size_t row = tessellation.simplices[i], first = tessellation.simplices[i - i % size];
    const double turns = placement.domain == nn::Domain::LongitudeLatitude
                             ? std::round((samples[first][0] - samples[row][0]) / turn)
                             : 0;
    corners->SetValue(static_cast<vtkIdType>(i), turns == 0 ? pointOf[row] : addPoint(row, turns * turn));
  }
  output->SetPoints(points);
  arrays.CopyTo(output->GetPointData(), rows);
  vtkNew<vtkCellArray> cells;
  cells->SetData(static_cast<vtkIdType>(size), corners);
  output->SetCells(size == 2 ? VTK_LINE : size == 3 ? VTK_TRIANGLE : VTK_TETRA, cells);
}

/// Gives samples that coincide in a plane their merged height, which is the last field.
void MergeHeights(const nn::Tessellation& tessellation, const nn::Placement& placement,
                  std::vector<nn::Point>& points) {
  for (std::size_t i = 0; i < tessellation.merged.size(); ++i) {
    nn::Point& point = points[tessellation.merged[i]];
    const double rise = tessellation.mergedValues.back()[i] - placement.height(point);
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] += rise * placement.axes[2][axis];
    }
  }
}

void MakeCells(const nn::Tessellation& tessellation, const MergedArrays& arrays,
               vtkUnstructuredGrid* output) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  output->SetPoints(points);
  output->Allocate(static_cast<vtkIdType>(tessellation.cells.size()));
  vtkNew<vtkIdList> rows;
  std::vector<vtkIdType> corners, faces;
  for (const nn::VoronoiCell& cell : tessellation.cells) {
    corners.clear();
    for (const nn::Point& corner : cell.corners) {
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

vtkStandardNewMacro(vtkNaturalNeighborTessellation);

vtkNaturalNeighborTessellation::vtkNaturalNeighborTessellation() {
  this->SetNumberOfOutputPorts(2);
}

int vtkNaturalNeighborTessellation::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkUnstructuredGrid");
  return 1;
}

void vtkNaturalNeighborTessellation::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  nn::filters::Job job(this, vtkDataObject::GetData(inputs[0]));
  job.PlaceFor(nn::tessellating(job.Purpose().hasFields, !job.Purpose().takesSphere));
  job.Gather();
  const nn::Placement& placement = job.Placement();
  const nn::ArrayView& samples = job.Samples().Points();
  nn::requireMemory(static_cast<double>(job.Team().rank() == 0 ? samples.size() : 0) *
                        (placement.dimension() < 3 ? 1000 : 6000),
                    "Use fewer samples.", &job.Team());

  MergedArrays arrays(job.Samples());
  if (job.Team().rank() > 0) {
    return;  // the first rank has it all
  }
  std::vector<nn::Field> fields = arrays.Fields();
  std::vector<nn::Point> points(samples.size());
  std::vector<double> heights(samples.size());
  for (std::size_t row = 0; row < samples.size(); ++row) {
    points[row] = {samples(row, 0), samples(row, 1), samples(row, 2)};
    heights[row] = placement.planar() && !placement.flat ? placement.height(points[row]) : 0;
  }
  fields.push_back({"Elevation", heights});
  const nn::Tessellation tessellation =
      nn::tessellate(job.SamplesWith(fields), job.SampleOptions(), job.Control(0, 0.8));
  job.Note(tessellation.report);
  this->Warn(job.Warnings());
  for (std::size_t i = 0; i < tessellation.merged.size(); ++i) {
    points[tessellation.merged[i]] = tessellation.mergedPoints[i];
  }
  arrays.Merge(tessellation);
  if (placement.planar() && !placement.flat) {
    MergeHeights(tessellation, placement, points);
  }

  MakeSimplices(tessellation, points, placement, arrays, vtkUnstructuredGrid::GetData(outputs, 0));
  MakeCells(tessellation, arrays, vtkUnstructuredGrid::GetData(outputs, 1));
  for (const int port : {0, 1}) {
    job.Label(vtkDataObject::GetData(outputs, port));
  }
}
