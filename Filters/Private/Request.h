// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vtkType.h>

#include <functional>
#include <string>

#include "NaturalNeighbor/Interpolator.h"
#include "NaturalNeighbor/Settings.h"
#include "Private/read/Lines.h"

namespace natural_neighbor::filters {

struct NamedArray {
  std::string Name;
  bool OnPoints = true;
};

/// A filter's properties as a plain value, with its cache and its way to report progress.
struct Request : natural_neighbor::Settings {
  LineInputs Lines;
  NamedArray Weights, Uncertainty;
  bool MarkBlanks = false;
  /// The dataset whose gaps are filled, if the samples are only taken from that.
  vtkDataObject* Filled = nullptr;
  vtkIdType GatherLimit = 0;
  Cache* Triangulations = nullptr;
  std::function<bool(double)> Progress;
};

}  // namespace natural_neighbor::filters
