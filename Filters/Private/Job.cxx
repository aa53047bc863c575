// SPDX-License-Identifier: GPL-3.0-or-later
#include "Job.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "NaturalNeighbor/Sharing.h"
#include "NaturalNeighbor/Warnings.h"
#include "Normals.h"
#include "vtkNaturalNeighborAlgorithm.h"

namespace natural_neighbor::filters {

namespace {

Location LocationOf(int value, const std::string& property) {
  if (value != vtkNaturalNeighborAlgorithm::POINTS && value != vtkNaturalNeighborAlgorithm::CELL_CENTERS) {
    throw Error(ErrorCode::InvalidArgument, property + " has an unknown value. Choose one from its list.");
  }
  return value == vtkNaturalNeighborAlgorithm::POINTS ? Location::Points : Location::Cells;
}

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

Job::Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples, bool withoutSeams)
    : Owner(filter),
      Set(samples, LocationOf(filter->SampleLocation, "SampleLocation"), this->Processes, withoutSeams) {
  this->Options.domain = static_cast<Domain>(filter->Domain);
  this->Options.duplicates = static_cast<Duplicates>(filter->Duplicates);
  this->Options.mergeTolerance = filter->MergeTolerance;
  filter->GetAxisScale(this->Options.axisScale.data());
  this->Weights = this->FindWeights();

  const bool atPoints = this->Set.Where() == Location::Points;
  this->Notes = DescribeSkipped(samples, this->Set.Where(), "SampleLocation", this->Processes);
  if (!atPoints && sumOfRanks(&this->Processes, this->Set.Size()) == 0) {
    throw Error(ErrorCode::TooFewSamples,
                "The input has no visible cells, and so no samples. Set SampleLocation to Points.");
  }
  if (!this->Purpose().hasFields &&
      HasArrays(samples, atPoints ? Location::Cells : Location::Points, this->Processes)) {
    this->Notes.emplace_back(
        atPoints
            ? "The input has cell arrays, but no point arrays. Set SampleLocation to Cell Centers to use "
              "them."
            : "The input has point arrays, but no cell arrays. Set SampleLocation to Points to use them.");
  }
  for (const auto* names :
       {atPoints ? &filter->PointArrays : &filter->CellArrays, &filter->CategoricalArrays}) {
    for (const std::string& name : *names) {
      if (!this->Set.Arrays().Find(name) && name != "vtkGhostType") {
        this->Notes.push_back(std::string("The samples have no ") + (atPoints ? "point" : "cell") +
                              " array '" + name + "': take it out of the chosen arrays.");
      }
    }
  }
}

Purpose Job::Purpose() const {
  return purposeOf(!this->Owner->CategoricalArrays.empty() || this->Set.Arrays().HasValues(),
                   this->Weights.Array, this->QueryOptions());
}

void Job::PlaceFor(const natural_neighbor::Purpose& purpose) {
  this->Place = placeFor(purpose, this->Set.Points(), this->Options, &this->Processes);
  this->Options.placement = std::make_shared<natural_neighbor::Placement>(this->Place);
}

void Job::PlaceForSamples() {
  natural_neighbor::Purpose purpose = this->Purpose();
  purpose.atSamples = true;
  this->PlaceFor(purpose);
}

std::vector<HeldQueries> Job::PlaceFor(vtkDataObject* destination, bool withImages) {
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

Location Job::QueryLocation() const {
  return LocationOf(this->Owner->QueryLocation, "QueryLocation");
}

void Job::Share(std::vector<std::vector<std::size_t>> rows) {
  this->Set.Share(std::move(rows));
  this->Weights = this->FindWeights();
}

void Job::Gather() {
  if (this->Processes.size() > 1) {
    std::vector<std::size_t> all(this->Set.Size());
    std::iota(all.begin(), all.end(), 0);
    this->Share(std::vector(this->Processes.size(), all));
  }
}

void Job::GatherAround(const std::vector<HeldQueries>& queries) {
  if (this->Processes.size() == 1 || !canShare(this->Place, this->Options) ||
      sumOfRanks(&this->Processes, this->Set.Size()) <= this->Owner->GatherLimit) {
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
  const FieldSet fields = this->ChooseFields();
  Sharing sharing = shareSamples(this->SamplesWith(fields.Fields()), this->Options, regions,
                                 this->QueryOptions(), this->Processes, this->Control(0, 0));
  this->LeftOut = sharing.report;
  this->Share(std::move(sharing.rows));
}

HeldView Job::FindWeights() const {
  vtkInformation* chosen = this->Owner->GetInputArrayInformation(0);
  const char* given = chosen->Get(vtkDataObject::FIELD_NAME());
  const std::string name = given ? given : "";
  const ArrayInfo* info = this->Set.Arrays().Find(name);
  if (name.empty() || (name == "None" && !info)) {
    return {};
  }
  const bool atPoints = this->Set.Where() == Location::Points;
  if (!info || (atPoints &&
                chosen->Get(vtkDataObject::FIELD_ASSOCIATION()) != vtkDataObject::FIELD_ASSOCIATION_POINTS)) {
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

QueryOptions Job::QueryOptions() const {
  natural_neighbor::QueryOptions options;
  options.method = static_cast<Method>(this->Owner->Method);
  options.gradientFit = static_cast<GradientFit>(this->Owner->GradientFit);
  options.extrapolation = static_cast<Extrapolation>(this->Owner->Extrapolation);
  options.maximumDistance = this->Owner->MaximumDistance;
  if (this->Owner->QueryWeightMode == vtkNaturalNeighborAlgorithm::CONSTANT) {
    options.queryWeight = this->Owner->QueryWeight;
  }
  if (this->Owner->UseNullValue) {
    options.nullValue = this->Owner->NullValue;
  }
  return options;
}

Control Job::Control(double from, double to) const {
  natural_neighbor::Control control;
  control.threads = this->Owner->NumberOfThreads;
  const char* limit = std::getenv("VTK_SMP_MAX_THREADS");
  if (control.threads == 0 && limit) {
    control.threads = static_cast<int>(std::clamp(std::strtol(limit, nullptr, 10), 0L, 4096L));
  }
  control.progress = [filter = this->Owner, from, to](double done) {
    filter->UpdateProgress(from + done * (to - from));
    return !filter->CheckAbort();
  };
  return control;
}

std::vector<ArrayInfo> Job::ChosenArrays() const {
  const Schema& schema = this->Set.Arrays();
  std::vector<ArrayInfo> arrays;
  const bool atPoints = this->Set.Where() == Location::Points;
  const bool all = atPoints ? this->Owner->AllPointArrays : this->Owner->AllCellArrays;
  const std::set<std::string>& chosen = atPoints ? this->Owner->PointArrays : this->Owner->CellArrays;
  for (const ArrayInfo& info : schema.Arrays) {
    if (this->Owner->CategoricalArrays.count(info.Name) > 0) {
      arrays.push_back(info);
    } else if (info.Interpolable() && (all || chosen.count(info.Name) > 0)) {
      arrays.emplace_back(info).Type = info.Type == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE;
    }
  }
  if (this->Place.planar() && !this->Place.flat && !schema.Find("Elevation")) {
    arrays.emplace_back().Name = "Elevation";
  }
  return arrays;
}

FieldSet Job::ChooseFields() {
  FieldSet fields;
  for (const ArrayInfo& result : this->ChosenArrays()) {
    const ArrayInfo* info = this->Set.Arrays().Find(result.Name);
    if (!info) {
      fields.AddElevation(result, this->Set.Points(), this->Place);
    } else if (this->Owner->CategoricalArrays.count(info->Name) > 0) {
      fields.AddClasses(*info, this->Set.Values(*info));
    } else {
      fields.Add(*info, this->Set.Values(*info));
    }
  }
  if (this->Owner->UseInputGradients) {
    fields.TakeGradients(this->Set);
  }
  return fields;
}

bool Job::TakesNormals() const {
  return this->Place.domain == Domain::Surface && !this->Owner->EstimateNormals;
}

HeldView Job::SampleNormals(vtkDataObject* samples) const {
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

std::vector<HeldQueries> Job::QueriesOf(vtkDataObject* destination, Location location,
                                        bool withImages) const {
  std::vector<HeldQueries> queries;
  for (const NumberedLeaf& leaf : LeavesOf(destination, location, this->Processes)) {
    const auto image = withImages ? GridOf(leaf.Data) : std::nullopt;
    queries.push_back({leaf, image, image ? HeldView() : leaf.Points(), {}});
  }
  return queries;
}

Samples Job::SamplesWith(std::vector<Field> fields) const {
  return {this->Set.Points(), std::move(fields), this->Weights.View};
}

Interpolator Job::Build(std::vector<Field> fields, double share) {
  Interpolator interpolator(this->SamplesWith(std::move(fields)), this->Options, this->Control(0, share),
                            this->Owner->Triangulations.get());
  this->Note(interpolator.report());
  return interpolator;
}

void Job::Note(Report report) {
  if (this->LeftOut) {
    report = reportOfAllRanks(*this->LeftOut, report, this->Processes);
  }
  this->Note(describe(report, this->Place));
}

void Job::NoteIfBlank(const Interpolator& interpolator, const std::vector<HeldQueries>& queries,
                      std::size_t valid) {
  natural_neighbor::Purpose purpose;
  AddQueries(queries, purpose);
  if (std::string note = interpolator.explainBlank(valid, purpose, this->QueryOptions(), &this->Processes);
      !note.empty()) {
    this->Notes.insert(this->Notes.begin(), std::move(note));
  }
}

void Job::Label(vtkDataObject* output) const {
  vtkNew<vtkStringArray> label;
  label->SetName("NaturalNeighborDomain");
  label->InsertNextValue(name(this->Place.domain));
  output->GetFieldData()->AddArray(label);
}

}  // namespace natural_neighbor::filters
