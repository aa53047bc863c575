// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Job.h"
#include "Private/Request.h"
#include "Private/read/FieldSet.h"
#include "Private/read/SampleSet.h"

namespace natural_neighbor::filters {

/// The points of one leaf.
struct HeldQueries {
  NumberedLeaf Leaf;
  std::optional<Grid> Image;  ///< in place of the points
  HeldView Points, Normals;
  Queries Get() const { return {this->Points.View, this->Normals.View}; }
};

/// One execution of a filter: it reads VTK's data for a `Job` of the core library.
class Execution final : private SampleSource {
public:
  /// It starts with this rank's samples alone.
  Execution(Work work, Request request, vtkDataObject* samples);

  /// See `Job::plan`. Tuning takes the first part of the progress.
  void Plan();
  /// The same for the points of a destination. Returns those of each leaf, with normals if the domain and the
  /// properties call for them.
  std::vector<HeldQueries> PlanFor(vtkDataObject* destination);
  /// Tells the job of the queries of each leaf, and returns them.
  std::vector<HeldQueries> Expect(vtkDataObject* destination);
  void Expect(const Cells& cells) { this->Core.expect(cells); }
  /// See `Job::prepare`, with progress `from` there up to `share`.
  void Prepare(double share, double from = 0);

  const natural_neighbor::Job& Job() const { return this->Core; }
  bool IsImage() const { return this->Kind == Work::Image; }
  Ranks& Team() const { return this->Processes; }
  const Request& Settings() const { return this->Asked; }
  const SampleSet& Samples() const { return this->Set; }
  const Boundaries* LinesRead() const { return this->Lines.get(); }
  /// Threads, abort, and progress from `from` to `to`.
  natural_neighbor::Control Control(double from, double to) const;

  /// The arrays that the properties choose, with the types of their results.
  std::vector<ArrayInfo> ChosenArrays() const;
  /// Those arrays at the samples that this rank has now: the ones that are interpolated, and the totals.
  const FieldSet& Fields();
  FieldSet Amounts();
  /// Whether queries need normals, once the domain is chosen.
  bool TakesNormals() const;
  /// Normals for the samples themselves.
  HeldView SampleNormals(vtkDataObject* samples) const;

  void Note(const std::vector<std::string>& notes) {
    this->Notes.insert(this->Notes.end(), notes.begin(), notes.end());
  }
  void NoteIfBlank(std::size_t valid);
  /// All that was noted, on the first rank. None for clean input.
  std::vector<std::string> Warnings() const {
    return this->Processes.rank() == 0 ? this->Notes : std::vector<std::string>();
  }
  /// Adds the field arrays that name the domain and the choices.
  void Label(vtkDataObject* output) const;

private:
  natural_neighbor::Samples points() override { return {this->Set.Points(), {}, this->Weights.View}; }
  std::vector<Offer> arrays() override { return this->Set.Arrays().Offers(); }
  std::vector<Field> fields() override;
  std::vector<Field> numbers() override;
  std::shared_ptr<const Boundaries> boundaries() override { return this->Lines; }
  bool hasValuesElsewhere() override { return this->Elsewhere; }
  ArrayView gradientsOfElevation() override { return this->Fields().LastGradients(); }
  ArrayView uncertainty() override;
  void share(const std::vector<std::vector<std::size_t>>& rows) override;

  /// Null if the property names none. Throws if the samples lack it.
  const ArrayInfo* Find(const NamedArray& array, const std::string& property, const char* purpose) const;
  HeldView FindWeights() const;
  /// An array as doubles or floats. It is converted once.
  HeldView NumbersOf(const ArrayInfo& info);

  Work Kind;
  Request Asked;
  mutable Ranks Processes;
  SampleSet Set;
  HeldView Weights;
  std::shared_ptr<const Boundaries> Lines;
  bool Elsewhere = false;
  std::map<std::string, HeldView> Numbers;
  std::optional<FieldSet> Chosen;
  natural_neighbor::Job Core;
  double Done = 0;  ///< of the progress, by planning
  std::vector<std::string> Notes;
};

}  // namespace natural_neighbor::filters
