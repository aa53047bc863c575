// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// Derivatives by row of the input, and in the world's axes.
void fitDerivatives(const Model& model, GradientFit kind, const DerivativeOutput& output,
                    const Runner& runner, Team* team);

}  // namespace natural_neighbor
