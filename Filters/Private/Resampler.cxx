// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Resampler.h"

#include <vtkCharArray.h>
#include <vtkDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include "Private/write/Blanking.h"

namespace natural_neighbor::filters {
namespace {

/// Makes an array named <name><suffix> for each field of numbers, and returns a view for each field.
std::vector<OutputView> AddRelatives(const FieldSet& fields, const std::string& suffix, vtkIdType count,
                                     const std::vector<std::string>& parts,
                                     std::vector<vtkSmartPointer<vtkDataArray>>& arrays) {
  std::vector<OutputView> views;
  views.reserve(fields.Size());
  for (std::size_t field = 0; field < fields.Size(); ++field) {
    views.push_back(fields.HoldsClasses(field)
                        ? OutputView(static_cast<double*>(nullptr))
                        : OutputOf(arrays.emplace_back(fields.NewRelative(field, suffix, count, parts))));
  }
  return views;
}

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
  std::vector<vtkSmartPointer<vtkDataArray>> relatives;
  if (execution.Settings().computeGradient) {
    output.gradients = AddRelatives(fields, "_Gradient", count, {"X", "Y", "Z"}, relatives);
  }
  if (execution.Settings().computeError) {
    output.errors = AddRelatives(fields, "_Error", count, {""}, relatives);
  }

  const Statistics statistics =
      queries.Image ? interpolator.evaluate(*queries.Image, output, execution.QueryOptions(), control)
                    : interpolator.evaluate(queries.Get(), output, execution.QueryOptions(), control);
  vtkDataSetAttributes* attributes = leaf->GetAttributes(static_cast<int>(execution.QueryLocation()));
  fields.Attach(results, execution.QueryOptions().nullValue, attributes);
  for (const auto& relative : relatives) {
    attributes->RemoveArray(relative->GetName());
    attributes->AddArray(relative);
  }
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
  execution.Tune();
  execution.OnlyResample();
  execution.GatherAround(places);
  double queries = 0;
  for (const HeldQueries& leaf : places) {
    queries += static_cast<double>(leaf.Leaf.Data->GetNumberOfPoints());
  }
  const FieldSet& fields = execution.Fields();
  const int arrays =
      1 + (execution.Settings().computeGradient ? 3 : 0) + (execution.Settings().computeError ? 1 : 0);
  execution.RequireMemory(Work::Resampling, queries, arrays * fields.BytesPerQuery());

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
