// SPDX-License-Identifier: GPL-3.0-or-later
// Ghost samples around a hull: as dense as the real ones beside it, and ever sparser farther out.
#pragma once

#include <array>
#include <vector>

#include "domains/Triangulated.h"

namespace natural_neighbor {

struct Ghost {
  Vector position, foot;         ///< and the closest point of the hull
  double spacing;                ///< of the real sites there
  std::array<Index, 5> sources;  ///< the nearest of those, from which it takes its values; then kNone
  /// Real sites about as far inside as it is outside, on which the sources' series are tried first.
  std::array<Index, 4> witnesses{kNone, kNone, kNone, kNone};
  double weight = 0;             ///< that of the lightest of its sources
  bool neighborsInside = false;  ///< it may be a neighbor of a query in the hull
};

/// A cube that was not halved. Only samples within `reach` of its `foot` could change that, or its ghost.
struct GhostCube {
  BoxTree::Box box;
  Vector foot;
  double reach;
};

/// In spatial order. It can list the `whole` cubes too.
template <int D>
std::vector<Ghost> placeGhosts(const Triangulated<D>& real, const Runner& runner,
                               std::vector<GhostCube>* whole = nullptr);

/// From where the sites nearest to a ghost's foot are sought. On a lattice many are equally far from a corner
/// or an edge, and their order must not choose among them.
Vector offTheFoot(const Ghost& ghost);

/// The points to which a ghost's witnesses are the nearest sites.
std::array<Vector, 4> placesOfWitnesses(const Ghost& ghost, int dimension);

/// Leaves the ghosts that would hide no sample of a weighted triangulation, however its cell lies.
template <int D>
void keepSamplesVisible(const Triangulated<D>& real, std::vector<Ghost>& ghosts);

/// Whether a point lies in the hull, whose closest point is `closest`.
template <int D>
bool liesInside(const Hull<D>& hull, const HullPoint<D>& closest) {
  return closest.offset.dot(hull.facets()[closest.facet].normal) >= 0.999 * closest.offset.norm();
}

}  // namespace natural_neighbor
