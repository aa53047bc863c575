// SPDX-License-Identifier: GPL-3.0-or-later
// How large a method's errors are, learned from held-out samples.
#pragma once

#include "NaturalNeighbor/Tuning.h"
#include "tuning/HeldOut.h"

namespace natural_neighbor {

/// Makes the models of folds with wide holes.
using HoleDigger = std::function<HeldOut(const Folds&, const Runner&)>;

/// Sets `errorFactors` from the usual folds, and the growth `inGaps` from narrower and wider ones too.
void learnErrorsInGaps(const Folds& folds, const HeldOut& heldOut, const HoleDigger& dig,
                       const QueryOptions& options, FieldChoice& choice, const Runner& runner);

/// Adds the growth `pastHull` to those, for the extrapolation of `options`.
void learnErrorsPastHull(const Subsample& subsample, const QueryOptions& options, FieldChoice& choice,
                         const Runner& runner);

/// For each component.
std::vector<ErrorRule> errorRulesOf(const FieldChoice& choice);

}  // namespace natural_neighbor
