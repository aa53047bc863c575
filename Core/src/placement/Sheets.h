// SPDX-License-Identifier: GPL-3.0-or-later
// Whether samples lie on a sheet, and on what kind. All is judged by small patches around a few dozen of
// them, in a view that evens out the units of the axes.
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// Whether the samples lie on one surface or a few apart, and not on layers.
bool isCurvedSheet(const Cloud& cloud, const Vectors& drawn);

/// Whether `queries` lie on the samples' sheet. Those beyond its border have no say.
bool lieOnSheet(const Vectors& queries, const Cloud& cloud, const Vectors& drawn);

/// A thin body with gaps as wide as its edges are round is easier to follow when it is made thicker.
/// This is the direction of that, times the factor; zero if it would not help.
Vector thickening(const Cloud& cloud, const Vectors& drawn);

}  // namespace natural_neighbor
