// SPDX-License-Identifier: GPL-3.0-or-later
// Copies of the sites surround the window. The triangulation tells whether there are enough of them.
#pragma once

#include <functional>
#include <memory>

#include "domains/Geometry.h"
#include "samples/Periods.h"
#include "samples/SiteMap.h"

namespace natural_neighbor {

/// What is needed beyond the neighbors of every query in the window.
struct CopyNeeds {
  int rings = 0;          ///< of neighbors around each original
  bool weighted = false;  ///< the samples have weights, and so the queries may
  /// All sites, and the points of breaklines, are copied at least this far along the world's axes.
  Vector margin = Vector::Zero(), marginOfLines = Vector::Zero();
};

/// Makes a plane's or a volume's geometry, and throws if the sites are too few or too flat.
using GeometryMaker = std::function<std::unique_ptr<const Geometry>(Sites, const Runner&)>;

/// The geometry of the originals and their copies, in which the window is as in the endless tiling. `map`
/// comes with the originals alone, and gets the copies.
std::unique_ptr<const Geometry> surroundWithCopies(const Sites& originals, const Space& space,
                                                   const CopyNeeds& needs, const GeometryMaker& make,
                                                   const Runner& runner, SiteMap& map);

}  // namespace natural_neighbor
