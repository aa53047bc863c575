// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/Execution.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "NaturalNeighbor/Sharing.h"
#include "NaturalNeighbor/Warnings.h"
#include "Private/read/Normals.h"

namespace natural_neighbor::filters {
namespace {

void AddQueries(const std::vector<HeldQueries>& queries, Purpose& purpose) {
  for (const HeldQueries& leaf : queries) {
    if (leaf.Image) {
      purpose.grids.push_back(*leaf.Image);
    } else {
      purpose.queries.push_back(leaf.Points.View);
    }
  }
}

}  // namespace

Execution::Execution(Request request, vtkDataObject* samples, bool sharedOnce)
    : Asked(std::move(request)),
      Query(this->Asked.queryOptions()),
      Set(samples, this->Asked.sampleLocation, this->Processes, sharedOnce),
      Weights(this->FindWeights()) {
  const bool atPoints = this->Set.Where() == Location::Points;
  this->Notes = DescribeSkipped(samples, this->Set.Where(), "SampleLocation", this->Processes);
  if (!atPoints && sumOfRanks(&this->Processes, this->Set.Size()) == 0) {
    throw Error(ErrorCode::TooFewSamples,
                "The input has no visible cells, and so no samples. Set SampleLocation to Points.");
  }
  Outline& outline = this->Asked.samples.outline;
  outline = this->Asked.Lines.Boundary ? Outline::ConvexHull : outline;
  this->Asked.samples.boundaries =
      ReadBoundaries(this->Asked.Lines, outline == Outline::InputCells ? samples : nullptr,
                     this->Set.Arrays(), this->Processes);
  const bool elsewhere = HasArrays(samples, atPoints ? Location::Cells : Location::Points, this->Processes);
  this->Note(describeChoice(this->Set.Arrays().Offers(), elsewhere, this->Asked));
}

Purpose Execution::Purpose() const {
  return purposeOf(this->Set.Arrays().Offers(), this->Weights.Array, this->Asked);
}

void Execution::PlaceFor(natural_neighbor::Purpose purpose) {
  std::vector<HeldView> held;
  purpose.fields = [&] {
    std::vector<Field> fields;
    for (const ArrayInfo& info : this->Set.Arrays().Arrays) {
      if (info.Numeric() && info.Components > 0 && useOf(info.AsOffer(), this->Asked) != Use::None) {
        held.push_back(ViewOf(vtkDataArray::SafeDownCast(this->Set.Values(info))));
        fields.push_back({info.Name, held.back().View});
      }
    }
    return fields;
  };
  this->Place = placeFor(purpose, this->Set.Points(), this->Asked.samples, &this->Processes);
  this->Asked.samples.placement = std::make_shared<natural_neighbor::Placement>(this->Place);
}

void Execution::PlaceForSamples() {
  natural_neighbor::Purpose purpose = this->Purpose();
  purpose.atSamples = true;
  this->PlaceFor(purpose);
}

std::vector<HeldQueries> Execution::PlaceFor(vtkDataObject* destination, bool withImages) {
  this->Note(DescribeSkipped(destination, this->QueryLocation(), "QueryLocation", this->Processes));
  std::vector<HeldQueries> queries = this->QueriesOf(destination, this->QueryLocation(), true);
  natural_neighbor::Purpose purpose = this->Purpose();
  AddQueries(queries, purpose);
  this->PlaceFor(purpose);

  std::vector<NumberedLeaf> leaves;
  for (HeldQueries& leaf : queries) {
    leaves.push_back(leaf.Leaf);
    if (leaf.Image && (!withImages || this->Place.domain == Domain::Surface)) {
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

void Execution::Share(std::vector<std::vector<std::size_t>> rows) {
  this->Chosen.reset();
  this->Set.Share(std::move(rows));
  this->Weights = this->FindWeights();
}

void Execution::Gather() {
  if (this->Processes.size() > 1 && !std::exchange(this->Gathered, true)) {
    std::vector<std::size_t> all(this->Set.Size());
    std::iota(all.begin(), all.end(), 0);
    this->Share(std::vector(this->Processes.size(), all));
  }
}

void Execution::Tune() {
  natural_neighbor::SampleOptions& options = this->Asked.samples;
  if (options.tuning || !needsTuning(options, this->Query, this->Asked.computeError)) {
    return;
  }
  constexpr double kShare = 0.3;
  this->Gather();
  options = tuned(this->SamplesWith(this->Fields().Fields()), options, this->Query, this->Asked.computeError,
                  this->Control(0, kShare));
  this->Place = *options.placement;
  this->Asked.Progress = [tell = this->Asked.Progress](double done) {
    return tell(kShare + done * (1 - kShare));
  };
}

void Execution::GatherAround(const std::vector<HeldQueries>& queries) {
  if (this->Processes.size() == 1 || this->Gathered || !isLocal(this->Query) || this->Asked.computeGradient ||
      !canShare(this->Place, this->Asked.samples) ||
      sumOfRanks(&this->Processes, this->Set.Size()) <= this->Asked.GatherLimit) {
    this->Gather();
    return;
  }
  std::vector<std::vector<Point>> corners;
  corners.reserve(queries.size());
  std::vector<ArrayView> regions;
  regions.reserve(queries.size());
  for (const HeldQueries& leaf : queries) {
    regions.push_back(leaf.Image ? ArrayView(corners.emplace_back(CornersOf(*leaf.Image)))
                                 : leaf.Points.View);
  }
  const FieldSet& fields = this->Fields();
  Sharing sharing = shareSamples(this->SamplesWith(fields.Fields()), this->Asked.samples, regions,
                                 this->QueryOptions(), this->Processes, this->Control(0, 0));
  this->LeftOut = sharing.report;
  this->Share(std::move(sharing.rows));
}

HeldView Execution::FindWeights() const {
  const std::string& name = this->Asked.WeightArray;
  const ArrayInfo* info = this->Set.Arrays().Find(name);
  if (name.empty() || (name == "None" && !info)) {
    return {};
  }
  const bool atPoints = this->Set.Where() == Location::Points;
  if (!info || (atPoints && !this->Asked.WeightsOnPoints)) {
    throw Error(ErrorCode::InvalidArgument,
                std::string("The samples have no ") + (atPoints ? "point" : "cell") + " array '" + name +
                    "' for weights. Set WeightArray to one that they have, or to None.");
  }
  if (!info->Numeric() || info->Components != 1) {
    throw Error(ErrorCode::InvalidArgument,
                "'" + name + "' is not one number a sample. Set WeightArray to a scalar array.");
  }
  return ViewOf(vtkDataArray::SafeDownCast(this->Set.Values(*info)));
}

Control Execution::Control(double from, double to) const {
  natural_neighbor::Control control;
  control.threads = this->Asked.threads;
  const char* limit = std::getenv("VTK_SMP_MAX_THREADS");
  if (control.threads == 0 && limit) {
    control.threads = static_cast<int>(std::clamp(std::strtol(limit, nullptr, 10), 0L, 4096L));
  }
  control.progress = [tell = this->Asked.Progress, from, to](double done) {
    return tell(from + done * (to - from));
  };
  return control;
}

std::vector<ArrayInfo> Execution::ChosenArrays() const {
  const Schema& schema = this->Set.Arrays();
  std::vector<ArrayInfo> arrays;
  for (const ArrayInfo& info : schema.Arrays) {
    if (const Use use = useOf(info.AsOffer(), this->Asked); use != Use::None) {
      arrays.emplace_back(info).Type = use == Use::Classes || info.Type == VTK_FLOAT ? info.Type : VTK_DOUBLE;
    }
  }
  if (addsElevation(schema.Offers(), this->Place)) {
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
      fields.AddElevation(result, this->Set.Points(), this->Place);
    } else if (useOf(info->AsOffer(), this->Asked) == Use::Classes) {
      fields.AddClasses(*info, this->Set.Values(*info));
    } else {
      fields.Add(*info, this->Set.Values(*info), turnOf(info->Name, this->Asked));
    }
  }
  if (this->Asked.useInputGradients) {
    fields.TakeGradients(this->Set);
  }
  return fields;
}

bool Execution::TakesNormals() const {
  return this->Place.domain == Domain::Surface && !this->Asked.estimateNormals;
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

std::vector<HeldQueries> Execution::QueriesOf(vtkDataObject* destination, Location location,
                                              bool withImages) const {
  std::vector<HeldQueries> queries;
  for (const NumberedLeaf& leaf : LeavesOf(destination, location, this->Processes)) {
    const auto image = withImages ? GridOf(leaf.Data) : std::nullopt;
    queries.push_back({leaf, image, image ? HeldView() : leaf.Points(), {}});
  }
  return queries;
}

Samples Execution::SamplesWith(std::vector<Field> fields) const {
  return {this->Set.Points(), std::move(fields), this->Weights.View};
}

Interpolator Execution::Build(std::vector<Field> fields, double share) {
  Interpolator interpolator(this->SamplesWith(std::move(fields)), this->Asked.samples,
                            this->Control(0, share), this->Asked.Triangulations);
  this->Note(interpolator.report());
  return interpolator;
}

void Execution::Note(Report report) {
  if (this->LeftOut) {
    report = reportOfAllRanks(*this->LeftOut, report, this->Processes);
  }
  this->Note(describe(report, this->Place));
}

void Execution::NoteIfBlank(const Interpolator& interpolator, const std::vector<HeldQueries>& queries,
                            std::size_t valid) {
  natural_neighbor::Purpose purpose;
  AddQueries(queries, purpose);
  if (std::string note = interpolator.explainBlank(valid, purpose, this->QueryOptions(), &this->Processes);
      !note.empty()) {
    this->Notes.insert(this->Notes.begin(), std::move(note));
  }
}

void Execution::Label(vtkDataObject* output) const {
  vtkNew<vtkStringArray> label;
  label->SetName("NaturalNeighborDomain");
  label->InsertNextValue(name(this->Place.domain));
  output->GetFieldData()->AddArray(label);

  vtkNew<vtkStringArray> choices;
  choices->SetName("NaturalNeighborChoices");
  output->GetFieldData()->RemoveArray(choices->GetName());
  if (const auto& tuning = this->Asked.samples.tuning; tuning && !tuning->listed.empty()) {
    for (const std::string& line : tuning->listed) {
      choices->InsertNextValue(line);
    }
    output->GetFieldData()->AddArray(choices);
  }
}

}  // namespace natural_neighbor::filters
