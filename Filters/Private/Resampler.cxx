// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Resampler.h"

#include <vtkCharArray.h>
#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include "Private/write/Blanking.h"

namespace natural_neighbor::filters {
namespace {

/// Returns how many queries are valid.
std::size_t ResampleLeaf(const Execution& execution, const Interpolator& interpolator, const FieldSet& fields,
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
      queries.Image ? interpolator.evaluate(*queries.Image, output, execution.QueryOptions(), control)
                    : interpolator.evaluate(queries.Get(), output, execution.QueryOptions(), control);
  vtkDataSetAttributes* attributes = leaf->GetAttributes(static_cast<int>(execution.QueryLocation()));
  fields.Attach(results, execution.QueryOptions().nullValue, attributes);
  attributes->AddArray(mask);
  if (execution.Settings().MarkBlanks && execution.QueryLocation() == Location::Cells) {
    MarkBlankCells(leaf, output.valid);
  } else if (execution.Settings().MarkBlanks) {
    MarkBlanks(vtkDataSet::SafeDownCast(leaf), output.valid);
  }
  return statistics.valid;
}

}  // namespace

void Resample(Execution& execution, const std::vector<HeldQueries>& places,
              const std::vector<LeafPair>& leaves, bool whole) {
  execution.GatherAround(places);
  double queries = 0;
  for (const HeldQueries& leaf : places) {
    queries += static_cast<double>(leaf.Leaf.Data->GetNumberOfPoints());
  }
  const FieldSet& fields = execution.Fields();
  execution.RequireMemory(Work::Resampling, queries, fields.BytesPerQuery());

  // Progress is counted in queries, of which a sample costs about twenty.
  double done = 20.0 * static_cast<double>(execution.Samples().Size());
  const double total = done + queries + 1;
  const Interpolator interpolator = execution.Build(fields.Fields(), done / total);
  std::size_t valid = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const double before = done;
    done += static_cast<double>(places[index].Leaf.Data->GetNumberOfPoints());
    valid += ResampleLeaf(execution, interpolator, fields, places[index], leaves[index].Output,
                          execution.Control(before / total, done / total));
  }
  if (whole) {
    execution.NoteIfBlank(interpolator, places, valid);
  }
}

}  // namespace natural_neighbor::filters
