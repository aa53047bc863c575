// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

#include "FieldSet.h"
#include "NaturalNeighbor/Interpolator.h"
#include "SampleSet.h"

class vtkNaturalNeighborAlgorithm;

namespace natural_neighbor::filters {

/// The points of one leaf.
struct HeldQueries {
  NumberedLeaf Leaf;
  std::optional<Grid> Image;  ///< in place of the points
  HeldView Points, Normals;
  Queries Get() const { return {this->Points.View, this->Normals.View}; }
};

/// One execution of a filter: its samples, and its properties in the core library's terms.
class Job {
public:
  /// It starts with this rank's samples alone, but with the domain of all. See SampleSet for `withoutSeams`.
  Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples, bool withoutSeams = false);

  /// Fetches all samples from the other ranks.
  void Gather();
  /// Fetches those that some queries need, or all if that is as good.
  void GatherAround(const std::vector<HeldQueries>& queries);

  Ranks& Team() const { return this->Processes; }

  vtkNaturalNeighborAlgorithm* Filter() const { return this->Owner; }
  const SampleSet& Samples() const { return this->Set; }
  const natural_neighbor::Placement& Placement() const { return this->Place; }
  natural_neighbor::SampleOptions SampleOptions() const { return this->Options; }
  natural_neighbor::QueryOptions QueryOptions() const;
  /// Threads, abort, and progress from `from` to `to`.
  natural_neighbor::Control Control(double from, double to) const;

  /// The arrays that the properties choose.
  FieldSet ChooseFields();

  /// The points of each leaf, with normals if the domain and the properties call for them.
  std::vector<HeldQueries> QueriesOf(vtkDataObject* destination, bool withImages) const;
  /// The same normals for the samples themselves.
  HeldView SampleNormals(vtkDataObject* samples) const;
  /// The samples' points and weights, with `fields`.
  natural_neighbor::Samples SamplesWith(std::vector<Field> fields) const;
  /// Triangulates, with progress up to `share`, and warns.
  Interpolator Build(std::vector<Field> fields, double share);
  /// Gives the one warning about unclean samples, if they are.
  void Warn(const Report& report) const;

  /// Adds the field array that names the domain.
  void Label(vtkDataObject* output) const;

private:
  HeldView FindWeights() const;
  bool TakesNormals() const;
  void Share(std::vector<std::vector<std::size_t>> rows);
  Report ReportOfAllRanks(Report own) const;

  vtkNaturalNeighborAlgorithm* Owner;
  mutable Ranks Processes;
  SampleSet Set;
  HeldView Weights;
  natural_neighbor::SampleOptions Options;  ///< with the domain that was chosen
  natural_neighbor::Placement Place;
  std::vector<std::string> AbsentArrays;
  /// If ranks have only a part of the samples each, what all of them left out.
  std::optional<Report> LeftOut;
};

}  // namespace natural_neighbor::filters
