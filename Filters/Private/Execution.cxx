// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Execution.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "Private/read/Normals.h"

namespace natural_neighbor::filters {
namespace {

/// A Boundary stands in for the Outline.
Request Checked(Request request, Work work) {
  request.queryOptions();
  if (work != Work::Resampling && work != Work::Image) {  // the others ignore these
    request.totalArrays.clear();
    request.cellAverages = false;
  }
  request.samples.outline = request.Lines.Boundary ? Outline::ConvexHull : request.samples.outline;
  return request;
}

/// Where there are no samples to resample, the points of the breaklines stand in.
vtkDataObject* SamplesOr(vtkDataObject* breaklines, vtkDataObject* samples, Work work, Ranks& ranks) {
  if (!breaklines || (work != Work::Resampling && work != Work::Image)) {
    return samples;
  }
  const vtkIdType count = samples ? samples->GetNumberOfElements(vtkDataObject::POINT) +
                                        samples->GetNumberOfElements(vtkDataObject::CELL)
                                  : 0;
  return sumOfRanks(&ranks, count) == 0 ? breaklines : samples;
}

}  // namespace

Execution::Execution(Work work, Request request, vtkDataObject* samples)
    : Kind(work),
      Asked(Checked(std::move(request), work)),
      // Else the points that pieces share would predict one another.
      Set(SamplesOr(this->Asked.Lines.Breaklines, samples, work, this->Processes), this->Asked.sampleLocation,
          this->Processes, work == Work::CrossValidation),
      Weights(this->FindWeights()),
      Core(this->Asked, *this, this->Asked.Triangulations, &this->Processes) {
  const bool atPoints = this->Set.Where() == Location::Points;
  this->Notes = DescribeSkipped(samples, this->Set.Where(), "SampleLocation", this->Processes);
  if (!atPoints && sumOfRanks(&this->Processes, this->Set.Size()) == 0) {
    throw Error(ErrorCode::TooFewSamples,
                "The input has no visible cells, and so no samples. Set SampleLocation to Points.");
  }
  vtkDataObject* cells = this->Asked.Filled ? this->Asked.Filled : samples;
  this->Lines =
      ReadBoundaries(this->Asked.Lines, this->Asked.samples.outline == Outline::InputCells ? cells : nullptr,
                     this->Set.Arrays(), this->Processes);
  this->Elsewhere = HasArrays(samples, atPoints ? Location::Cells : Location::Points, this->Processes);
  this->Core.gatherLimit = static_cast<std::size_t>(std::max<vtkIdType>(0, this->Asked.GatherLimit));
  this->Core.fillsGaps = this->Asked.Filled != nullptr;
}

void Execution::Plan() {
  constexpr double kShareOfTuning = 0.3;
  this->Core.plan(this->Kind, this->Control(0, kShareOfTuning));
  this->Done = this->Core.isTuned() ? kShareOfTuning : 0;
  this->Note(this->Core.takeNotes());
}

std::vector<HeldQueries> Execution::Expect(vtkDataObject* destination) {
  std::vector<HeldQueries> queries;
  for (const NumberedLeaf& leaf : LeavesOf(destination, this->Asked.queryLocation, this->Processes)) {
    const auto image = GridOf(leaf.Data);
    queries.push_back({leaf, image, image ? HeldView() : leaf.Points(), {}});
    image ? this->Core.expect(*image) : this->Core.expect(queries.back().Points.View);
  }
  return queries;
}

std::vector<HeldQueries> Execution::PlanFor(vtkDataObject* destination) {
  this->Note(DescribeSkipped(destination, this->Asked.queryLocation, "QueryLocation", this->Processes));
  std::vector<HeldQueries> queries = this->Expect(destination);
  this->Plan();
  std::vector<NumberedLeaf> leaves;
  for (HeldQueries& leaf : queries) {
    leaves.push_back(leaf.Leaf);
    if (leaf.Image && (this->Kind == Work::Coordinates || this->Core.placement().domain == Domain::Surface)) {
      leaf = {leaf.Leaf, std::nullopt, leaf.Leaf.Points(), {}};
    }
  }
  const std::vector<HeldView> normals =
      this->TakesNormals() ? NormalsOf(leaves, this->Processes) : std::vector<HeldView>();
  for (std::size_t leaf = 0; leaf < normals.size(); ++leaf) {
    queries[leaf].Normals = normals[leaf];
  }
  return queries;
}

void Execution::Prepare(double share, double from) {
  this->Core.prepare(this->Control(from, share));
  this->Note(this->Core.takeNotes());
}

void Execution::share(const std::vector<std::vector<std::size_t>>& rows) {
  this->Chosen.reset();
  this->Numbers.clear();
  this->Set.Share(rows);
  this->Weights = this->FindWeights();
}

HeldView Execution::NumbersOf(const ArrayInfo& info) {
  HeldView& held = this->Numbers[info.Name];
  return held.Array ? held : held = ViewOf(vtkDataArray::SafeDownCast(this->Set.Values(info)));
}

std::vector<Field> Execution::numbers() {
  std::vector<Field> all;
  for (const ArrayInfo& info : this->Set.Arrays().Arrays) {
    if (info.Numeric() && info.Components > 0 && useOf(info.AsOffer(), this->Asked) != Use::None) {
      all.push_back({info.Name, this->NumbersOf(info).View});
    }
  }
  return all;
}

std::vector<Field> Execution::fields() {
  if (this->Kind != Work::Tessellation) {
    return this->Kind == Work::Coordinates ? std::vector<Field>() : this->Fields().Fields();
  }
  std::vector<Field> all;
  for (const ArrayInfo& info : this->Set.Arrays().Arrays) {
    // Text and ids are fetched too, while all ranks take part, for the one that writes them.
    if (info.Components > 0 && this->Set.Values(info) && info.Interpolable()) {
      all.push_back({info.Name, this->NumbersOf(info).View});
    }
  }
  return all;
}

const ArrayInfo* Execution::Find(const NamedArray& array, const std::string& property,
                                 const char* purpose) const {
  const ArrayInfo* info = this->Set.Arrays().Find(array.Name);
  if (array.Name.empty() || (array.Name == "None" && !info)) {
    return nullptr;
  }
  const bool atPoints = this->Set.Where() == Location::Points;
  if (!info || (atPoints && !array.OnPoints)) {
    throw Error(ErrorCode::InvalidArgument, std::string("The samples have no ") +
                                                (atPoints ? "point" : "cell") + " array '" + array.Name +
                                                "' for " + purpose + ". Set " + property +
                                                " to one that they have, or to None.");
  }
  return info;
}

HeldView Execution::FindWeights() const {
  const ArrayInfo* info = this->Find(this->Asked.Weights, "WeightArray", "weights");
  if (info && (!info->Numeric() || info->Components != 1)) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + info->Name + "' is not one number a sample. Set WeightArray to a scalar array.");
  }
  return info ? ViewOf(vtkDataArray::SafeDownCast(this->Set.Values(*info))) : HeldView();
}

ArrayView Execution::uncertainty() {
  const ArrayInfo* info = this->Find(this->Asked.Uncertainty, "UncertaintyArray", "uncertainties");
  if (info && !info->Numeric()) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + info->Name + "' holds no numbers. Set UncertaintyArray to standard errors.");
  }
  return info ? this->NumbersOf(*info).View : ArrayView();
}

Control Execution::Control(double from, double to) const {
  natural_neighbor::Control control;
  control.threads = this->Asked.threads;
  const char* limit = std::getenv("VTK_SMP_MAX_THREADS");
  if (control.threads == 0 && limit) {
    control.threads = static_cast<int>(std::clamp(std::strtol(limit, nullptr, 10), 0L, 4096L));
  }
  control.progress = [tell = this->Asked.Progress, from, to, start = this->Done](double done) {
    return tell(start + (1 - start) * (from + done * (to - from)));
  };
  return control;
}

std::vector<ArrayInfo> Execution::ChosenArrays() const {
  const Schema& schema = this->Set.Arrays();
  std::vector<ArrayInfo> arrays;
  for (const ArrayInfo& info : schema.Arrays) {
    if (const Use use = useOf(info.AsOffer(), this->Asked); use != Use::None) {
      const bool keepsType = use == Use::Classes || (use == Use::Values && info.Type == VTK_FLOAT);
      arrays.emplace_back(info).Type = keepsType ? info.Type : VTK_DOUBLE;
    }
  }
  if (this->Core.hasElevation()) {
    arrays.emplace_back().Name = "Elevation";
  }
  return arrays;
}

const FieldSet& Execution::Fields() {
  if (this->Chosen) {
    return *this->Chosen;
  }
  FieldSet& fields = this->Chosen.emplace();
  for (const ArrayInfo& result : this->ChosenArrays()) {
    const ArrayInfo* info = this->Set.Arrays().Find(result.Name);
    if (!info) {
      fields.AddElevation(result);
    } else if (useOf(info->AsOffer(), this->Asked) == Use::Classes) {
      fields.AddClasses(*info, this->Set.Values(*info));
    } else if (useOf(info->AsOffer(), this->Asked) == Use::Values) {
      fields.Add(*info, this->NumbersOf(*info), turnOf(info->Name, this->Asked));
    }
  }
  if (this->Asked.useInputGradients) {
    fields.TakeGradients(this->Set);
  }
  return fields;
}

FieldSet Execution::Amounts() {
  FieldSet amounts;
  for (const ArrayInfo& info : this->Set.Arrays().Arrays) {
    if (useOf(info.AsOffer(), this->Asked) == Use::Totals) {
      ArrayInfo result = info;
      result.Type = VTK_DOUBLE;  // floats would keep a sum to only seven digits
      amounts.Add(result, this->NumbersOf(info), 0);
    }
  }
  return amounts;
}

bool Execution::TakesNormals() const {
  return this->Core.placement().domain == Domain::Surface && !this->Asked.estimateNormals;
}

HeldView Execution::SampleNormals(vtkDataObject* samples) const {
  if (!this->TakesNormals()) {
    return {};
  }
  const std::vector<NumberedLeaf> leaves = LeavesOf(samples, this->Set.Where(), this->Processes);
  const std::vector<HeldView> all = NormalsOf(leaves, this->Processes);
  std::map<vtkDataObject*, HeldView> normals;
  for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    normals[leaves[leaf].Original] = all[leaf];
  }
  return this->Set.Vectors([&](const NumberedLeaf& leaf) { return normals[leaf.Original]; });
}

void Execution::NoteIfBlank(std::size_t valid) {
  const std::vector<std::string> notes = this->Core.notesOnBlank(valid);
  this->Notes.insert(this->Notes.begin(), notes.begin(), notes.end());
}

void Execution::Label(vtkDataObject* output) const {
  vtkNew<vtkStringArray> label;
  label->SetName("NaturalNeighborDomain");
  label->InsertNextValue(name(this->Core.placement().domain));
  output->GetFieldData()->AddArray(label);

  vtkNew<vtkStringArray> choices;
  choices->SetName("NaturalNeighborChoices");
  output->GetFieldData()->RemoveArray(choices->GetName());
  if (const std::vector<std::string> listed = this->Core.choices(); !listed.empty()) {
    for (const std::string& line : listed) {
      choices->InsertNextValue(line);
    }
    output->GetFieldData()->AddArray(choices);
  }
}

}  // namespace natural_neighbor::filters
