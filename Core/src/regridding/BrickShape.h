// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Frame.h"

namespace natural_neighbor {

/// A brick as the domain sees it.
struct BrickShape {
  BrickShape(const Frame& frame, Vector middle, Eigen::Matrix3d inDomain);

  /// A column is, or a cell of a boundary layer. A brick that has the proportions of the samples' box is not,
  /// whatever the units of the axes are.
  bool isSlender() const { return longAxes != axes; }
  /// Its edges are nearly parallel, or nearly in one plane, as those of a needle or a sliver in a mesh of
  /// tetrahedra are. It is then thin along none of its axes, but between them. That does not count where the
  /// domain has too few dimensions for its edges.
  bool isSheared(const Frame& frame, int dimension) const;
  Eigen::Matrix3d wideEdges() const { return edges * widening.asDiagonal(); }

  Vector centre;
  Eigen::Matrix3d edges;
  unsigned axes;                     ///< those of the brick's along which it extends in the domain
  unsigned longAxes;                 ///< those that are halved: all, unless it is slender
  Vector widening = Vector::Ones();  ///< makes a slender one's edges all as long as the longest
};

/// The scale that makes the samples' box a cube.
Vector eveningOf(const Frame& frame);

}  // namespace natural_neighbor
