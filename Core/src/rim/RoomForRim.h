// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "samples/Periods.h"

namespace natural_neighbor {

/// Whether the samples of a space can have a rim. Evaluation, tuning and the ranks all go by this.
struct RoomForRim {
  explicit RoomForRim(const Space& space);

  bool isThere() const { return hasHull && !thinLayer; }

  bool hasHull;  ///< there is none with a Period along all axes
  /// Its thickness, if the samples of a plane or a volume fill a layer that is thinner than they are far
  /// apart. Ghosts would lie many thicknesses away, where no series holds.
  std::optional<double> thinLayer;
};

}  // namespace natural_neighbor
