// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkNaturalNeighborCoordinates.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>

#include "NaturalNeighbor/Memory.h"
#include "Private/Job.h"

namespace nn = natural_neighbor;

namespace {

class Lines {
public:
  Lines() {
    this->Points->SetDataTypeToDouble();
    this->QueryIds->SetName("QueryId");
    this->SampleIds->SetName("SampleId");
    this->Coordinates->SetName("Coordinate");
    this->Measures->SetName("StolenMeasure");
  }

  void Add(const nn::ArrayView& queries, std::size_t query, vtkIdType queryId,
           const nn::filters::SampleSet& samples, const nn::Neighbor& neighbor) {
    const auto addPoint = [&](const nn::ArrayView& points, std::size_t row) {
      return this->Points->InsertNextPoint(points(row, 0), points(row, 1), points(row, 2));
    };
    this->Cells->InsertNextCell({addPoint(queries, query), addPoint(samples.Points(), neighbor.sample)});
    this->QueryIds->InsertNextValue(queryId);
    this->SampleIds->InsertNextValue(samples.IdOf(static_cast<vtkIdType>(neighbor.sample)));
    this->Coordinates->InsertNextValue(neighbor.coordinate);
    this->Measures->InsertNextValue(neighbor.stolenMeasure);
  }

  void MoveTo(vtkPolyData* output, bool withMeasures) {
    output->SetPoints(this->Points);
    output->SetLines(this->Cells);
    output->GetCellData()->AddArray(this->QueryIds);
    output->GetCellData()->AddArray(this->SampleIds);
    output->GetCellData()->SetScalars(this->Coordinates);
    if (withMeasures) {
      output->GetCellData()->AddArray(this->Measures);
    }
  }

private:
  vtkNew<vtkPoints> Points;
  vtkNew<vtkCellArray> Cells;
  vtkNew<vtkIdTypeArray> QueryIds, SampleIds;
  vtkNew<vtkDoubleArray> Coordinates, Measures;
};

}  // namespace

vtkStandardNewMacro(vtkNaturalNeighborCoordinates);

vtkNaturalNeighborCoordinates::vtkNaturalNeighborCoordinates() {
  this->SetNumberOfInputPorts(2);
}

int vtkNaturalNeighborCoordinates::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkNaturalNeighborCoordinates::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) {
  nn::filters::Job job(this, vtkDataObject::GetData(inputs[1]));
  vtkDataObject* destination = vtkDataObject::GetData(inputs[0]);
  const std::vector<nn::filters::HeldQueries> leaves = job.PlaceFor(destination, false);
  job.Gather();
  double count = 0;
  for (const nn::filters::HeldQueries& queries : leaves) {
    count += static_cast<double>(queries.Points.View.size());
  }
  const double neighborsEach = job.Placement().domain == nn::Domain::Volume ? 17 : 6;
  constexpr double kBytesOfALine = 200;
  nn::requireMemory(count * neighborsEach * kBytesOfALine, "Use a destination with fewer points.",
                    &job.Team());

  const nn::Interpolator interpolator = job.Build({}, 0.5);
  Lines lines;
  std::size_t valid = 0;
  for (const nn::filters::HeldQueries& queries : leaves) {
    const nn::NeighborTable table =
        interpolator.coordinates(queries.Get(), job.QueryOptions(), job.Control(0.5, 1));
    for (std::size_t query = 0; query + 1 < table.offsets.size(); ++query) {
      valid += table.offsets[query + 1] > table.offsets[query] ? 1 : 0;
      for (std::size_t i = table.offsets[query]; i < table.offsets[query + 1]; ++i) {
        lines.Add(queries.Points.View, query, queries.Leaf.FirstId + static_cast<vtkIdType>(query),
                  job.Samples(), table.neighbors[i]);
      }
    }
  }
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  lines.MoveTo(output, this->GetMethod() != LAPLACE && this->GetMethod() < BARYCENTRIC);
  job.Label(output);
  job.NoteIfBlank(interpolator, leaves, valid);
  this->Warn(job.Warnings());
}
