// SPDX-License-Identifier: GPL-3.0-or-later
// How coordinates were rounded when they were saved as text.
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// Half a unit of the last digit that each axis was printed with. It is 0 where the numbers have all their
/// digits, or so few that they are more likely round by design. `points` are as they were stored.
Vector printedRounding(const Vectors& points, const Box& bounds, bool singlePrecision);

/// Whether each axis that is not constant has a number with too many digits to have lost any.
bool haveAllDigits(const Vectors& points);

/// Whether the samples are a lattice: they lie in rows that only `rounding` bends, in several directions.
/// Then the flat faces of their hull are bent by it too.
bool hasRoundedRows(const Cloud& cloud, const Vectors& drawn, const View& view, const Vector& rounding,
                    const Vector& arithmetic, int dimension);

}  // namespace natural_neighbor
