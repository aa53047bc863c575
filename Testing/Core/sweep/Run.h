// SPDX-License-Identifier: GPL-3.0-or-later
// Takes a case's input through a `Job`, as a filter does.
#pragma once

#include "Input.h"
#include "NaturalNeighbor/Job.h"

namespace natural_neighbor::sweep {

/// What any filter gives, by query, or for those without queries by the samples' ids.
struct Outcome {
  std::optional<Error> error;
  std::vector<Point> places;
  std::vector<char> valid;
  /// "linear" and the other fields, with "_Gradient", "_Hessian" or "_Error". Tessellation has the summed
  /// measures of its "cells" and of its "simplices". The totals are "mass".
  std::map<std::string, std::vector<double>> arrays;
};

Outcome outcomeOf(const Input& input, Cache* cache = nullptr);
/// With the samples split between two ranks, which each take all queries. It is that of the first.
Outcome outcomeOnTwoRanks(const Input& input);

}  // namespace natural_neighbor::sweep
