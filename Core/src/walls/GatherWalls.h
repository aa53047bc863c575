// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "region/Enclosure.h"
#include "region/SphereRings.h"
#include "samples/SiteMap.h"
#include "sphere/Sphere.h"
#include "walls/Walls.h"

namespace natural_neighbor {

/// The caller's lines, and the `rings` that bound the plane, as walls among its sites. With a period they
/// repeat for one more around the window. Without rings the boundary is the convex hull.
Walls gatherWalls(const Triangulated<2>& plain, const SiteMap& map, const Space& space,
                  const Boundaries& given, const std::shared_ptr<const Rings>& rings);
/// The same on a sphere, whose samples may have no hull.
Walls gatherWalls(const Sphere& plain, const SiteMap& map, const Space& space, const Boundaries& given,
                  const std::shared_ptr<const SphereRings>& rings);

/// How far past the window the points of breaklines must be copied, so that each piece there has both ends.
Vector marginOfBreaklines(const Chains& breaklines, const Periods& periods);

}  // namespace natural_neighbor
