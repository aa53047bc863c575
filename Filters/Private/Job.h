// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

#include "FieldSet.h"
#include "NaturalNeighbor/Interpolator.h"
#include "SampleSet.h"

class vtkNaturalNeighborAlgorithm;

namespace natural_neighbor::filters {

struct HeldQueries {
  HeldView Points, Normals;

  Queries Get() const { return {this->Points.View, this->Normals.View}; }
};

/// One execution of a filter: its samples, and its properties in the core library's terms.
class Job {
public:
  Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples);

  vtkNaturalNeighborAlgorithm* Filter() const { return this->Owner; }
  const SampleSet& Samples() const { return this->Set; }
  const natural_neighbor::Placement& Placement() const { return this->Place; }
  natural_neighbor::SampleOptions SampleOptions() const { return this->Options; }
  natural_neighbor::QueryOptions QueryOptions() const;
  /// Threads, abort, and progress from `from` to `to`.
  natural_neighbor::Control Control(double from, double to) const;

  /// The arrays that the properties choose.
  FieldSet ChooseFields();

  /// A dataset's points, with normals if the domain and the properties call for them.
  HeldQueries QueriesOf(vtkDataSet* dataSet) const;

  /// The same normals for the samples themselves.
  HeldView SampleNormals() const;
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

  vtkNaturalNeighborAlgorithm* Owner;
  SampleSet Set;
  HeldView Weights;
  natural_neighbor::SampleOptions Options;  ///< with the domain that was chosen
  natural_neighbor::Placement Place;
  std::vector<std::string> AbsentArrays;
};

}  // namespace natural_neighbor::filters
