// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <vector>

#include "coordinates/SibsonLaplace.h"
#include "domains/Hull.h"

namespace natural_neighbor {

/// Coordinates on the hull of a volume: those of the plane, among the samples of one flat face.
/// The hull's triangles in such a face are its planar triangulation already.
class FlatFace {
public:
  FlatFace(const Sites& sites, const Hull<3>& hull) : sites_(sites), hull_(hull) {}

  /// `result` comes with the barycentric coordinates of `point` in the hull's facet `start`.
  /// They stand on the face's own boundary, and in a face that is one triangle.
  void refine(Index start, const Vector& point, double weight, CoordinateKind kind, Coordinates& result);

private:
  void findCavity(Index start);
  Vector inPlane(Index site) const;
  bool conflicts(const HullFacet<3>& facet) const;

  const Sites& sites_;
  const Hull<3>& hull_;
  Vector origin_, first_, second_;
  Cavity<2> cavity_;
  std::vector<Index> queue_;
  IndexMap conflicts_, slots_;
  Coordinates planar_;
};

}  // namespace natural_neighbor
