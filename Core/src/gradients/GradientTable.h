// SPDX-License-Identifier: GPL-3.0-or-later
// Derivatives at all samples.
#pragma once

#include <vector>

#include "evaluation/Model.h"

namespace natural_neighbor {

/// For each site and each of the group's columns, as many numbers as the domain has dimensions.
std::vector<double> fitGradientTable(const Group& group, GradientFit kind, const Runner& runner);

/// The same by row of the input, and in the world's axes.
void fitDerivatives(const Model& model, GradientFit kind, const DerivativeOutput& output,
                    const Runner& runner);

}  // namespace natural_neighbor
