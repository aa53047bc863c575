// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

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

/// One execution of a filter: its samples, from where they are read to where the core library takes them.
class Execution {
public:
  /// It starts with this rank's samples alone. See SampleSet for `sharedOnce`.
  Execution(Request request, vtkDataObject* samples, bool sharedOnce = false);

  /// What the samples are wanted for, but for the queries.
  natural_neighbor::Purpose Purpose() const;
  /// Chooses the domain of all ranks' samples. One of these three comes first.
  void PlaceFor(natural_neighbor::Purpose purpose);
  void PlaceForSamples();
  /// Returns the queries of each leaf, with normals if the domain and the properties call for them.
  std::vector<HeldQueries> PlaceFor(vtkDataObject* destination, bool withImages);
  /// The queries of an image, which the domain was chosen without.
  std::vector<HeldQueries> QueriesOf(vtkDataObject* destination, Location location, bool withImages) const;
  /// Tells that values will be all that is asked for.
  void OnlyResample() { this->Asked.samples.fitsGradients = fitsGradients(this->Asked); }
  void MergeInCells(const Grid& grid) { this->Asked.samples.mergeInCells = grid; }

  /// Fetches all samples from the other ranks.
  void Gather();
  /// Fetches those that some queries need, or all if that is as good.
  void GatherAround(const std::vector<HeldQueries>& queries);

  /// Makes the choices that depend on the values, if any are asked for, from all ranks' samples. That takes
  /// the first part of the progress, and may change the placement.
  void Tune();

  Ranks& Team() const { return this->Processes; }

  const Request& Settings() const { return this->Asked; }
  const SampleSet& Samples() const { return this->Set; }
  const natural_neighbor::Placement& Placement() const { return this->Place; }
  natural_neighbor::SampleOptions SampleOptions() const { return this->Asked.samples; }
  natural_neighbor::QueryOptions QueryOptions() const { return this->Query; }
  Location QueryLocation() const { return this->Asked.queryLocation; }
  /// Threads, abort, and progress from `from` to `to`.
  natural_neighbor::Control Control(double from, double to) const;

  /// The arrays that the properties choose, with the types of their results.
  std::vector<ArrayInfo> ChosenArrays() const;
  /// Those arrays at the samples that this rank has now.
  const FieldSet& Fields();
  void RequireMemory(Work work, double count, double bytesEach = 0) const {
    requireMemory(work, count, bytesEach, this->Place, &this->Processes);
  }

  /// Normals for the samples themselves.
  HeldView SampleNormals(vtkDataObject* samples) const;
  /// The samples' points and weights, with `fields`.
  natural_neighbor::Samples SamplesWith(std::vector<Field> fields) const;
  /// Triangulates, with progress up to `share`, and notes what had to be done to the samples.
  Interpolator Build(std::vector<Field> fields, double share);
  void Note(Report report);
  void NoteIfBlank(const Interpolator& interpolator, const std::vector<HeldQueries>& queries,
                   std::size_t valid);
  /// All that was noted, on the first rank. None for clean input.
  std::vector<std::string> Warnings() const {
    return this->Processes.rank() == 0 ? this->Notes : std::vector<std::string>();
  }

  /// Adds the field arrays that name the domain and the choices.
  void Label(vtkDataObject* output) const;

private:
  HeldView FindWeights() const;
  bool TakesNormals() const;
  void Note(const std::vector<std::string>& notes) {
    this->Notes.insert(this->Notes.end(), notes.begin(), notes.end());
  }
  void Share(std::vector<std::vector<std::size_t>> rows);

  Request Asked;  ///< with the domain that was chosen
  natural_neighbor::QueryOptions Query;
  mutable Ranks Processes;
  SampleSet Set;
  HeldView Weights;
  std::optional<FieldSet> Chosen;
  natural_neighbor::Placement Place;
  std::vector<std::string> Notes;
  bool Gathered = false;
  /// If ranks have only a part of the samples each, what all of them left out.
  std::optional<Report> LeftOut;
};

}  // namespace natural_neighbor::filters
