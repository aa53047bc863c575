// SPDX-License-Identifier: GPL-3.0-or-later
// Where nothing has a weight, the spheres at a site tell which of its copies can matter.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "domains/Mesh.h"
#include "periodic/Margins.h"

namespace natural_neighbor {

/// The number of an original, and by how many periods it is moved along each axis. Lists of these ascend.
using Copy = std::pair<Index, Point>;

/// For each original, a length that spans its neighbors unless it borders a void.
std::vector<double> localWidths(const Sites& originals);

/// The next copies of a few originals from all over. They keep the spheres in a void small, and span the
/// sides.
std::vector<Copy> skeletonOf(const Sites& originals, const Space& space, const Sides& sides);

/// A copy is a neighbor of a point in the window only if one of its spheres meets that. Those of the endless
/// tiling lie within the spheres that its original has in `mesh`, whichever copies that has. This gives the
/// copies that may so matter and are not among the `present`, or nothing if they pass `most`.
template <int D>
std::optional<std::vector<Copy>> copiesInReach(const Mesh<D>& mesh, const std::vector<Copy>& bySite,
                                               const std::vector<Copy>& present, const Space& space,
                                               const Margins& margins, std::size_t most,
                                               const Runner& runner);

}  // namespace natural_neighbor
