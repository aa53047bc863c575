// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

#include "FieldSet.h"
#include "NaturalNeighbor/Interpolator.h"
#include "SampleSet.h"

class vtkNaturalNeighborAlgorithm;

namespace natural_neighbor::filters {

/// One execution of a filter: its samples, and its properties in the core library's terms.
class Job {
public:
  Job(vtkNaturalNeighborAlgorithm* filter, vtkDataObject* samples);

  vtkNaturalNeighborAlgorithm* Filter() const { return this->Owner; }
  const SampleSet& Samples() const { return this->Set; }
  const natural_neighbor::Placement& Placement() const { return this->Place; }
  natural_neighbor::QueryOptions QueryOptions() const;
  /// Threads, abort, and progress from `from` to `to`.
  natural_neighbor::Control Control(double from, double to) const;

  /// The arrays that the properties choose.
  FieldSet ChooseFields();

  /// Triangulates, with progress up to `share`, and gives the one warning about unclean samples.
  Interpolator Build(const FieldSet& fields, double share);

  /// Adds the field array that names the domain.
  void Label(vtkDataObject* output) const;

private:
  natural_neighbor::SampleOptions SampleOptions() const;
  void Warn(const Report& report) const;

  vtkNaturalNeighborAlgorithm* Owner;
  SampleSet Set;
  natural_neighbor::Placement Place;
  std::vector<std::string> AbsentArrays;
};

}  // namespace natural_neighbor::filters
