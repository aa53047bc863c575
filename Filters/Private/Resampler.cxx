// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Resampler.h"

#include <vtkCharArray.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <deque>

#include "Private/read/CellParts.h"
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

using Arrays = std::vector<vtkSmartPointer<vtkDataArray>>;

/// For each leaf, the totals of each array of `amounts`.
std::vector<Arrays> ShareAmong(const std::vector<HeldQueries>& places, const FieldSet& amounts,
                               Execution& execution, const Control& control) {
  static_assert(Piece::kRepeated == vtkDataSetAttributes::DUPLICATEPOINT &&
                Piece::kHidden == vtkDataSetAttributes::HIDDENPOINT);
  double count = 0, bytes = 0;
  for (const HeldQueries& place : places) {
    count += static_cast<double>(place.Leaf.Data->GetNumberOfPoints());
  }
  for (const Field& field : amounts.Fields()) {
    bytes += 8 * field.values.components();
  }
  requireMemory(Work::Resampling, count, bytes, execution.Job().placement(), &execution.Team());
  std::vector<Arrays> totals;
  std::vector<Piece> pieces;
  for (const HeldQueries& place : places) {
    vtkDataSet* data = place.Leaf.Data;
    auto* flags = vtkUnsignedCharArray::SafeDownCast(
        data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName()));
    Piece& piece = pieces.emplace_back(Piece{place.Points.View, GridOf(data), place.Leaf.Block});
    piece.flags =
        flags && flags->GetNumberOfValues() == data->GetNumberOfPoints() ? flags->GetPointer(0) : nullptr;
    for (const auto& array : totals.emplace_back(amounts.Allocate(data->GetNumberOfPoints()))) {
      piece.totals.push_back(OutputOf(array).doubles);
    }
  }
  execution.Note(execution.Job().shareTotals(amounts.Fields(), pieces, control));
  return totals;
}

/// The cells that a leaf's queries stand for, if there are any. `parts` keeps what they view.
std::optional<Cells> CellsAt(const NumberedLeaf& leaf, const Execution& execution,
                             std::deque<CellParts>& parts) {
  if (const std::optional<Grid> boxes = GridOf(leaf.Data)) {
    const Grid whole = execution.IsImage() ? execution.Job().image().grid()
                                           : GridOf(vtkDataSet::SafeDownCast(leaf.Original)).value();
    return Cells{boxes, {whole.dimensions[0] == 1, whole.dimensions[1] == 1, whole.dimensions[2] == 1}};
  }
  if (execution.Settings().queryLocation == Location::Cells) {
    return parts.emplace_back(leaf.Original).View();
  }
  return leaf.Data->GetNumberOfPoints() == 0 ? std::optional(Cells()) : std::nullopt;
}

/// Returns how many queries are valid.
std::size_t Interpolate(Execution& execution, const HeldQueries& queries, const std::optional<Cells>& cells,
                        const Control& control, vtkDataSetAttributes* attributes, vtkCharArray* mask) {
  const FieldSet& fields = execution.Fields();
  const vtkIdType count = mask->GetNumberOfValues();
  const auto results = fields.Allocate(count);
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

  const Job& job = execution.Job();
  const Statistics statistics = cells           ? job.average(*cells, output, control)
                                : queries.Image ? job.evaluate(*queries.Image, output, control)
                                                : job.evaluate(queries.Get(), output, control);
  fields.Attach(results, execution.Settings().queryOptions().nullValue, attributes);
  for (const auto& relative : relatives) {
    attributes->RemoveArray(relative->GetName());
    attributes->AddArray(relative);
  }
  return statistics.valid;
}

vtkSmartPointer<vtkCharArray> NewMask(vtkIdType count) {
  auto mask = vtkSmartPointer<vtkCharArray>::New();
  mask->SetName("vtkValidPointMask");
  mask->SetNumberOfValues(count);
  PreferHugePages(mask);
  return mask;
}

}  // namespace

void Resample(Execution& execution, const std::vector<HeldQueries>& places,
              const std::vector<LeafPair>& leaves, bool whole) {
  const Request& settings = execution.Settings();
  const bool interpolates = execution.Job().interpolates();
  const FieldSet amounts = execution.Amounts();
  const double first = amounts.Size() == 0 ? 0 : interpolates ? 0.3 : 1;
  const std::vector<Arrays> totals = amounts.Size() > 0
                                         ? ShareAmong(places, amounts, execution, execution.Control(0, first))
                                         : std::vector<Arrays>();
  std::deque<CellParts> parts;
  std::vector<std::optional<Cells>> cells(places.size());
  double queries = 1;
  for (std::size_t index = 0; index < places.size(); ++index) {
    queries += static_cast<double>(places[index].Leaf.Data->GetNumberOfPoints());
    if (settings.cellAverages && interpolates) {
      cells[index] = CellsAt(places[index].Leaf, execution, parts);
      execution.Expect(cells[index].value_or(Cells()));
    }
  }
  double done = first + (1 - first) * execution.Job().shareOfPreparing();
  execution.Prepare(done, first);
  const double each = (1 - done) / queries;
  std::size_t valid = 0;
  for (std::size_t index = 0; index < leaves.size(); ++index) {
    vtkDataObject* leaf = leaves[index].Output;
    vtkDataSetAttributes* attributes = leaf->GetAttributes(static_cast<int>(settings.queryLocation));
    const auto mask = NewMask(places[index].Leaf.Data->GetNumberOfPoints());
    const double before = std::exchange(done, done + each * static_cast<double>(mask->GetNumberOfValues()));
    if (interpolates) {
      valid += Interpolate(execution, places[index], cells[index], execution.Control(before, done),
                           attributes, mask);
    }
    if (amounts.Size() > 0) {
      amounts.Attach(totals[index], 0, attributes);
      mask->FillValue(1);
      const std::vector<ArrayInfo> chosen = execution.ChosenArrays();
      if (const ArrayInfo* scalars = ScalarsAmong(chosen)) {
        attributes->SetActiveScalars(scalars->Name.c_str());
      }
    }
    attributes->AddArray(mask);
    if (settings.MarkBlanks && settings.queryLocation == Location::Cells) {
      MarkBlankCells(leaf, mask->GetPointer(0));
    } else if (settings.MarkBlanks) {
      MarkBlanks(vtkDataSet::SafeDownCast(leaf), mask->GetPointer(0));
    }
  }
  if (whole && interpolates) {
    execution.NoteIfBlank(valid);
  }
}

}  // namespace natural_neighbor::filters
