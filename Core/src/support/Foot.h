// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "support/Types.h"

namespace natural_neighbor {

/// Where a segment comes closest to a point.
struct Foot {
  /// With `onArc`, it is the shorter arc of a great circle between two unit vectors.
  Foot(const Vector& from, const Vector& to, const Vector& point, bool onArc = false);

  double along;   ///< from 0 to 1
  Vector offset;  ///< from there to the point
};

}  // namespace natural_neighbor
