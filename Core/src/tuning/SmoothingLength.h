// SPDX-License-Identifier: GPL-3.0-or-later
// How far one field is smoothed, by generalised cross-validation (Craven and Wahba 1979), or with stated
// uncertainties by Stein's estimate of the risk (1981).
#pragma once

#include "NaturalNeighbor/Tuning.h"
#include "tuning/Subsample.h"

namespace natural_neighbor {

SmoothingRule smoothingRuleOf(const SampleOptions& options, const FieldChoice& choice,
                              bool withErrors = false);

/// Sets the choice's length, unless the options give one, and its noise. `subsample` is that of `field` among
/// `samples`.
void chooseSmoothing(const Samples& samples, const Field& field, const Subsample& subsample,
                     FieldChoice& choice, const Runner& runner);

/// The values of the subsample's field, smoothed at its `rows`.
std::vector<double> smoothedValuesOf(const Subsample& subsample, const SmoothingRule& rule,
                                     const Runner& runner);

/// It replaces the blunders alone.
SmoothingRule ruleForBlunders(const Subsample& subsample, const Runner& runner);

}  // namespace natural_neighbor
