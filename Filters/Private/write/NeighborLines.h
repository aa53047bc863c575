// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Data.h"
#include "Private/read/SampleSet.h"

namespace natural_neighbor::filters {

/// A line from each query to each of its neighbors.
class NeighborLines {
public:
  NeighborLines() {
    this->Points->SetDataTypeToDouble();
    this->QueryIds->SetName("QueryId");
    this->SampleIds->SetName("SampleId");
    this->Coordinates->SetName("Coordinate");
    this->Measures->SetName("StolenMeasure");
  }

  void Add(const ArrayView& queries, std::size_t query, vtkIdType queryId, const SampleSet& samples,
           const Boundaries* lines, const Neighbor& neighbor) {
    const auto addPoint = [&](const ArrayView& points, std::size_t row) {
      return this->Points->InsertNextPoint(points(row, 0), points(row, 1), points(row, 2));
    };
    const std::size_t count = samples.Points().size();
    const bool onBreakline = lines && neighbor.sample >= count;
    this->Cells->InsertNextCell(
        {addPoint(queries, query), onBreakline ? addPoint(lines->breaklines.points, neighbor.sample - count)
                                               : addPoint(samples.Points(), neighbor.sample)});
    this->QueryIds->InsertNextValue(queryId);
    this->SampleIds->InsertNextValue(onBreakline ? -1
                                                 : samples.IdOf(static_cast<vtkIdType>(neighbor.sample)));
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

}  // namespace natural_neighbor::filters
