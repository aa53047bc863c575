// SPDX-License-Identifier: GPL-3.0-or-later
#include "Resampler.h"

#include <vtkCharArray.h>
#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include "Blanking.h"
#include "NaturalNeighbor/Memory.h"
#include "vtkNaturalNeighborAlgorithm.h"

namespace natural_neighbor::filters {
namespace {

/// Returns how many queries are valid.
std::size_t ResampleLeaf(const Job& job, const Interpolator& interpolator, const FieldSet& fields,
                         const HeldQueries& queries, vtkDataObject* leaf, const Control& control) {
  const vtkIdType count = queries.Leaf.Data->GetNumberOfPoints();
  const auto results = fields.Allocate(count);
  vtkNew<vtkCharArray> mask;
  mask->SetName("vtkValidPointMask");
  mask->SetNumberOfValues(count);
  PreferHugePages(mask);
  Output output{{}, mask->GetPointer(0)};
  for (const auto& result : results) {
    output.fields.push_back(OutputOf(result));
  }

  const Statistics statistics =
      queries.Image ? interpolator.evaluate(*queries.Image, output, job.QueryOptions(), control)
                    : interpolator.evaluate(queries.Get(), output, job.QueryOptions(), control);
  vtkDataSetAttributes* attributes = leaf->GetAttributes(static_cast<int>(job.QueryLocation()));
  fields.Attach(results, job.QueryOptions().nullValue, attributes);
  attributes->AddArray(mask);
  if (job.Filter()->GetMarkBlankPointsAndCells() && job.QueryLocation() == Location::Cells) {
    MarkBlankCells(leaf, output.valid);
  } else if (job.Filter()->GetMarkBlankPointsAndCells()) {
    MarkBlanks(vtkDataSet::SafeDownCast(leaf), output.valid);
  }
  return statistics.valid;
}

}  // namespace

void Resample(Job& job, const std::vector<HeldQueries>& places, const std::vector<LeafPair>& leaves,
              bool whole) {
  job.GatherAround(places);
  double queries = 0;
  for (const HeldQueries& leaf : places) {
    queries += static_cast<double>(leaf.Leaf.Data->GetNumberOfPoints());
  }
  const FieldSet fields = job.ChooseFields();
  constexpr double kMaskAndGhosts = 3;
  requireMemory(queries * (fields.BytesPerQuery() + kMaskAndGhosts),
                "Use fewer points (raise CellSize, or lower SamplingDimensions) or fewer PointArrays.",
                &job.Team());

  // Progress is counted in queries, of which a sample costs about twenty.
  double done = 20.0 * static_cast<double>(job.Samples().Size());
  const double total = done + queries + 1;
  const Interpolator interpolator = job.Build(fields.Fields(), done / total);
  std::size_t valid = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const double before = done;
    done += static_cast<double>(places[index].Leaf.Data->GetNumberOfPoints());
    valid += ResampleLeaf(job, interpolator, fields, places[index], leaves[index].Output,
                          job.Control(before / total, done / total));
  }
  if (whole) {
    job.NoteIfBlank(interpolator, places, valid);
  }
}

}  // namespace natural_neighbor::filters
