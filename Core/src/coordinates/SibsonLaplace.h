// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "coordinates/Cavity.h"
#include "domains/Geometry.h"
#include "support/Precision.h"

namespace natural_neighbor {

/// Sibson's or Laplace's coordinates of a query, from its cavity. Tells what precision they took,
/// or nothing if the query is not strictly inside the cavity's boundary. In a plane, with `centresKnown`
/// false, the cavity's own centres are not used.
template <int D>
std::optional<Precision> cavityCoordinates(const Cavity<D>& cavity, CoordinateKind kind, bool centresKnown,
                                           Coordinates& result);

}  // namespace natural_neighbor
