// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>
#include <vector>

#include "domains/Triangulated.h"

namespace natural_neighbor {

/// The corners of the sites' hull, but for rounding, and a triangulation of those alone.
template <int D>
struct HullCorners {
  /// It has no triangulation if there are more than `most`, or if the sites are flat.
  HullCorners(const Sites& all, const BoxTree& tree, const Rounding& rounding, std::size_t most,
              const Runner& runner);

  std::vector<Index> sites;  ///< ascending
  std::unique_ptr<const Triangulated<D>> domain;
};

}  // namespace natural_neighbor
