// SPDX-License-Identifier: GPL-3.0-or-later
#include "Job.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "vtkNaturalNeighborAlgorithm.h"

namespace natural_neighbor::filters {

Job::Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples) : Owner(filter), Set(samples) {
  const std::vector<ArrayInfo>& arrays = this->Set.Arrays().Arrays;
  const bool hasValues =
      std::any_of(arrays.begin(), arrays.end(), [](const ArrayInfo& info) { return info.Interpolable(); });
  this->Place = place(this->Set.Points(), this->SampleOptions(), hasValues);
}

SampleOptions Job::SampleOptions() const {
  natural_neighbor::SampleOptions options;
  options.domain = static_cast<Domain>(this->Owner->Domain);
  options.duplicates = static_cast<Duplicates>(this->Owner->Duplicates);
  this->Owner->GetAxisScale(options.axisScale.data());
  return options;
}

QueryOptions Job::QueryOptions() const {
  natural_neighbor::QueryOptions options;
  options.method = static_cast<Method>(this->Owner->Method);
  options.maximumDistance = this->Owner->MaximumDistance;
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
  for (const ArrayInfo& info : schema.Arrays) {
    if (info.Interpolable() &&
        (this->Owner->AllPointArrays || this->Owner->PointArrays.count(info.Name) > 0)) {
      fields.Add(info, this->Set.Values(info));
    }
  }
  for (const std::string& name : this->Owner->PointArrays) {
    if (!schema.Find(name) && name != "vtkGhostType") {
      this->AbsentArrays.push_back(name);
    }
  }
  if (this->Place.planar() && !this->Place.flat && !schema.Find("Elevation")) {
    fields.AddElevation(this->Set.Points(), this->Place);
  }
  return fields;
}

Interpolator Job::Build(const FieldSet& fields, double share) {
  natural_neighbor::SampleOptions options = this->SampleOptions();
  options.domain = this->Place.domain;
  Interpolator interpolator({this->Set.Points(), fields.Fields()}, options, this->Control(0, share));
  this->Warn(interpolator.report());
  return interpolator;
}

void Job::Warn(const Report& report) const {
  std::ostringstream text;
  const auto tell = [&](std::size_t count, const char* what) {
    if (count > 0) {
      text << " " << count << (count == 1 ? " sample " : " samples ") << what;
    }
  };
  tell(report.nonFinite, "left out for a coordinate or weight that is not finite.");
  tell(report.missing, "left out of the arrays in which a value is missing.");
  tell(report.conflicting,
       "merged with others at the same place that have conflicting values (see Duplicates).");
  tell(report.hidden, "hidden by the weights of others.");
  for (const std::string& name : report.unusableFields) {
    text << " '" << name << "' has too few values to span the domain, and is null everywhere.";
  }
  for (const std::string& name : this->AbsentArrays) {
    text << " The samples have no point array '" << name << "': take it out of PointArrays.";
  }
  if (!text.str().empty()) {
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
