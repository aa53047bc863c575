// SPDX-License-Identifier: GPL-3.0-or-later
// A triangulation of only those sites that some queries depend on.
#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "partial/Corners.h"
#include "partial/Demand.h"

namespace natural_neighbor {

/// Sites without weights in a plane or a volume, and what all their parts share.
struct Untriangulated {
  Untriangulated(int dimension, Sites sites, const Rounding& rounding, const Runner& runner);

  int dimension;
  Sites sites;
  Rounding rounding;
  BoxTree tree;
  std::tuple<Lazy<HullCorners<2>>, Lazy<HullCorners<3>>> corners;
};

struct Part {
  std::vector<Index> sites;                  ///< among all, ascending
  std::unique_ptr<const Geometry> geometry;  ///< null if the queries need too many
};

/// Its hull is the whole one's, and so are the cells that the footprint's queries depend on.
Part triangulatePart(const Untriangulated& all, const Footprint& footprint, const Runner& runner);

}  // namespace natural_neighbor
