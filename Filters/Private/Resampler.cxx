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
std::size_t ResampleLeaf(const Execution& execution, const FieldSet& fields, const HeldQueries& queries,
                         vtkDataObject* leaf, const Control& control) {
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

  const Statistics statistics = queries.Image ? execution.Job().evaluate(*queries.Image, output, control)
                                              : execution.Job().evaluate(queries.Get(), output, control);
  vtkDataSetAttributes* attributes =
      leaf->GetAttributes(static_cast<int>(execution.Settings().queryLocation));
  fields.Attach(results, execution.Settings().queryOptions().nullValue, attributes);
  for (const auto& relative : relatives) {
    attributes->RemoveArray(relative->GetName());
    attributes->AddArray(relative);
  }
  attributes->AddArray(mask);
  if (execution.Settings().MarkBlanks && execution.Settings().queryLocation == Location::Cells) {
    MarkBlankCells(leaf, output.valid);
  } else if (execution.Settings().MarkBlanks) {
    MarkBlanks(vtkDataSet::SafeDownCast(leaf), output.valid);
  }
  return statistics.valid;
}

}  // namespace

void Resample(Execution& execution, const std::vector<HeldQueries>& places,
              const std::vector<LeafPair>& leaves, bool whole) {
  double done = execution.Job().shareOfPreparing(), queries = 1;
  execution.Prepare(done);
  for (const HeldQueries& leaf : places) {
    queries += static_cast<double>(leaf.Leaf.Data->GetNumberOfPoints());
  }
  const double each = (1 - done) / queries;
  std::size_t valid = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    const double before = done;
    done += each * static_cast<double>(places[index].Leaf.Data->GetNumberOfPoints());
    valid += ResampleLeaf(execution, execution.Fields(), places[index], leaves[index].Output,
                          execution.Control(before, done));
  }
  if (whole) {
    execution.NoteIfBlank(valid);
  }
}

}  // namespace natural_neighbor::filters
