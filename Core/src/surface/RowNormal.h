// SPDX-License-Identifier: GPL-3.0-or-later
// Where samples lie in rows, the nearest ones are all in one row, and say nothing of the surface's normal.
#pragma once

#include "surface/Surface.h"

namespace natural_neighbor {

/// Whether the sites that were found run along curves.
bool lieInRows(const Surface& surface, const NearestSites& nearest);

/// The direction from `point` to the centre of the largest empty ball that touches it, which is along the
/// normal however the surface is sampled (Amenta and Bern 1999). It is `guess` if that is about as good.
Vector normalOfEmptyBall(const Surface& surface, const NearestSites& nearest, const Vector& point,
                         Excluded excluded, const Vector& guess);

}  // namespace natural_neighbor
