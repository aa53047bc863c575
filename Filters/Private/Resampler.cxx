// SPDX-License-Identifier: GPL-3.0-or-later
#include "Resampler.h"

#include <vtkCharArray.h>
#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include "Blanking.h"
#include "Memory.h"
#include "vtkNaturalNeighborAlgorithm.h"

namespace natural_neighbor::filters {
namespace {

void ResampleLeaf(const Job& job, const Interpolator& interpolator, const FieldSet& fields,
                  const HeldQueries& queries, vtkDataSet* leaf, const Control& control) {
  const vtkIdType count = leaf->GetNumberOfPoints();
  const auto results = fields.Allocate(count);
  vtkNew<vtkCharArray> mask;
  mask->SetName("vtkValidPointMask");
  mask->SetNumberOfValues(count);
  PreferHugePages(mask);
  Output output{{}, mask->GetPointer(0)};
  for (const auto& result : results) {
    output.fields.push_back(OutputOf(result));
  }

  if (queries.Image) {
    interpolator.evaluate(*queries.Image, output, job.QueryOptions(), control);
  } else {
    interpolator.evaluate(queries.Get(), output, job.QueryOptions(), control);
  }
  fields.Attach(results, job.QueryOptions().nullValue, leaf->GetPointData());
  leaf->GetPointData()->AddArray(mask);
  if (job.Filter()->GetMarkBlankPointsAndCells()) {
    MarkBlanks(leaf, output.valid);
  }
}

}  // namespace

void Resample(Job& job, vtkDataObject* destination, const std::vector<LeafPair>& leaves) {
  const std::vector<HeldQueries> places = job.QueriesOf(destination, true);
  job.GatherAround(places);
  double queries = 0;
  for (const LeafPair& leaf : leaves) {
    queries += static_cast<double>(leaf.Input->GetNumberOfPoints());
  }
  const FieldSet fields = job.ChooseFields();
  constexpr double kMaskAndGhosts = 3;
  RequireMemory(queries * (fields.BytesPerQuery() + kMaskAndGhosts),
                "Use fewer points (raise CellSize, or lower SamplingDimensions) or fewer PointArrays.");

  // Progress is counted in queries, of which a sample costs about twenty.
  double done = 20.0 * static_cast<double>(job.Samples().Size());
  const double total = done + queries + 1;
  const Interpolator interpolator = job.Build(fields.Fields(), done / total);
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const double before = done;
    done += static_cast<double>(leaves[index].Input->GetNumberOfPoints());
    ResampleLeaf(job, interpolator, fields, places[index], leaves[index].Output,
                 job.Control(before / total, done / total));
  }
}

}  // namespace natural_neighbor::filters
