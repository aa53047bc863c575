// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Mesh.h"
#include "region/Segments.h"
#include "samples/Frame.h"

namespace natural_neighbor {

/// Closed lines on the unit sphere, and what lies within them. A sphere has no point that is outside for
/// sure, so crossings are counted from a *reference*, of which it is known how many rings hold it.
class SphereRings {
public:
  /// Those of the boundary, each of which holds its smaller side; or with `ofCells` the union of the
  /// polygons. Throws if they enclose nothing.
  SphereRings(const Boundaries& given, bool ofCells, const Frame& frame);
  /// The outline of some of a triangulation's cells.
  SphereRings(const Mesh<2>& mesh, const std::vector<bool>& cells);

  const std::vector<Segment>& facets() const { return edges_.all(); }
  bool partsEverywhere() const { return !united_; }
  bool encloses(const Vector& point) const;

private:
  Segments edges_;
  bool united_ = false;  // a point is inside if any ring holds it, and not if an odd number do
  Vector reference_ = Vector::UnitZ();
  int holders_ = 0;  // of the reference
};

/// Directions that are spread over the sphere, so that any other is within 27 degrees of one. None lies on a
/// meridian or a parallel that anyone would draw.
const std::vector<Vector>& spreadDirections();

/// Throws unless each point of the lines has a direction, and each piece a shorter way round.
void checkLinesOnSphere(const Boundaries& given, const Frame& frame);

}  // namespace natural_neighbor
