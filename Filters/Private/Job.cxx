// SPDX-License-Identifier: GPL-3.0-or-later
#include "Job.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include <numeric>
#include "NaturalNeighbor/Sharing.h"
#include "Normals.h"
#include "vtkNaturalNeighborAlgorithm.h"

namespace natural_neighbor::filters {

Job::Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples, bool withoutSeams)
    : Owner(filter), Set(samples, this->Processes, withoutSeams) {
  const std::vector<ArrayInfo>& arrays = this->Set.Arrays().Arrays;
  const bool hasValues =
      !filter->CategoricalArrays.empty() ||
      std::any_of(arrays.begin(), arrays.end(), [](const ArrayInfo& info) { return info.Interpolable(); });
  this->Options.domain = static_cast<Domain>(filter->Domain);
  this->Options.duplicates = static_cast<Duplicates>(filter->Duplicates);
  filter->GetAxisScale(this->Options.axisScale.data());
  this->Place = place(this->Set.Points(), this->Options, hasValues, &this->Processes);
  this->Options.placement = std::make_shared<natural_neighbor::Placement>(this->Place);
  this->Weights = this->FindWeights();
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
  if (this->Processes.size() == 1 || this->Place.domain == Domain::Surface ||
      this->Processes.Sum(this->Set.Size()) <= this->Owner->GatherLimit) {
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
  if (!info || chosen->Get(vtkDataObject::FIELD_ASSOCIATION()) != vtkDataObject::FIELD_ASSOCIATION_POINTS) {
    throw Error(ErrorCode::InvalidArgument,
                "The samples have no point array '" + name +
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

FieldSet Job::ChooseFields() {
  const Schema& schema = this->Set.Arrays();
  FieldSet fields;
  this->AbsentArrays.clear();
  for (const ArrayInfo& info : schema.Arrays) {
    if (this->Owner->CategoricalArrays.count(info.Name) > 0) {
      fields.AddClasses(info, this->Set.Values(info));
    } else if (info.Interpolable() &&
               (this->Owner->AllPointArrays || this->Owner->PointArrays.count(info.Name) > 0)) {
      fields.Add(info, this->Set.Values(info));
    }
  }
  for (const auto* names : {&this->Owner->PointArrays, &this->Owner->CategoricalArrays}) {
    std::copy_if(names->begin(), names->end(), std::back_inserter(this->AbsentArrays),
                 [&](const std::string& name) { return !schema.Find(name) && name != "vtkGhostType"; });
  }
  if (this->Place.planar() && !this->Place.flat && !schema.Find("Elevation")) {
    fields.AddElevation(this->Set.Points(), this->Place);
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
  std::map<vtkDataSet*, HeldView> normals;
  for (const HeldQueries& queries : this->QueriesOf(samples, false)) {
    normals[queries.Leaf.Data] = queries.Normals;
  }
  return this->Set.Vectors([&](vtkDataSet* leaf) { return normals[leaf]; });
}

std::vector<HeldQueries> Job::QueriesOf(vtkDataObject* destination, bool withImages) const {
  const std::vector<NumberedLeaf> leaves = LeavesOf(destination, this->Processes);
  const auto normals =
      this->TakesNormals() ? NormalsOf(leaves, this->Processes) : std::vector<HeldView>(leaves.size());
  std::vector<HeldQueries> queries;
  for (const NumberedLeaf& leaf : leaves) {
    const auto image = withImages && this->Place.domain != Domain::Surface ? GridOf(leaf.Data) : std::nullopt;
    queries.push_back({leaf, image, image ? HeldView() : PointsOf(leaf.Data), normals[queries.size()]});
  }
  return queries;
}

Samples Job::SamplesWith(std::vector<Field> fields) const {
  return {this->Set.Points(), std::move(fields), this->Weights.View};
}

Interpolator Job::Build(std::vector<Field> fields, double share) {
  Interpolator interpolator(this->SamplesWith(std::move(fields)), this->Options, this->Control(0, share),
                            this->Owner->Triangulations.get());
  this->Warn(interpolator.report());
  return interpolator;
}

/// Ranks see some samples twice and others not at all, so only the greatest of their counts is sure.
Report Job::ReportOfAllRanks(Report own) const {
  for (const auto& counts : this->Processes.GatherLists<std::size_t>({own.conflicting, own.hidden})) {
    own.conflicting = std::max(own.conflicting, counts[0]);
    own.hidden = std::max(own.hidden, counts[1]);
  }
  own.nonFinite = this->LeftOut->nonFinite;
  own.missing = this->LeftOut->missing;
  return own;
}

void Job::Warn(const Report& own) const {
  const Report report = this->LeftOut ? this->ReportOfAllRanks(own) : own;
  std::ostringstream text;
  const auto tell = [&](std::size_t count, const char* what, bool orMore = false) {
    if (count > 0) {
      text << (orMore ? " At least " : " ") << count << (count == 1 ? " sample " : " samples ") << what;
    }
  };
  tell(report.nonFinite, "left out for a coordinate or weight that is not finite.");
  tell(report.missing, "left out of the arrays in which a value is missing.");
  tell(report.conflicting,
       "merged with others at the same place that have conflicting values (see Duplicates).",
       this->LeftOut.has_value());
  tell(report.hidden, "hidden by the weights of others.", this->LeftOut.has_value());
  for (const std::string& name : report.unusableFields) {
    text << " '" << name << "' has too few values to span the domain, and is null everywhere.";
  }
  for (const std::string& name : this->AbsentArrays) {
    text << " The samples have no point array '" << name << "': take it out of the chosen arrays.";
  }
  if (!text.str().empty() && this->Processes.rank() == 0) {
    vtkWarningWithObjectMacro(this->Owner, << text.str().substr(1));
  }
}

void Job::Label(vtkDataObject* output) const {
  vtkNew<vtkStringArray> label;
  label->SetName("NaturalNeighborDomain");
  label->InsertNextValue(name(this->Place.domain));
  output->GetFieldData()->AddArray(label);
}

}  // namespace natural_neighbor::filters
