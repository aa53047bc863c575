// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Neighborhood.h"
#include "samples/SiteMap.h"

namespace natural_neighbor {

/// A neighborhood of `geometry` in which a site that is taken out takes its copies with it. Else a sample on
/// a side of the hull, or one of very few, would be predicted from itself.
std::unique_ptr<Neighborhood> withoutCopies(std::unique_ptr<Neighborhood> whole, const Geometry& geometry,
                                            const SiteMap& map);

}  // namespace natural_neighbor
