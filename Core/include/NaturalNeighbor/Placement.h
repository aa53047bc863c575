// SPDX-License-Identifier: GPL-3.0-or-later
// Where the samples lie, and the image that covers them. Both are cheap: nothing is triangulated.
#pragma once

#include <array>
#include <optional>

#include "NaturalNeighbor/Arrays.h"
#include "NaturalNeighbor/Options.h"
#include "NaturalNeighbor/Team.h"

namespace natural_neighbor {

struct Box {
  Point lower{0, 0, 0};
  Point upper{0, 0, 0};
};

/// The domain that was chosen for a set of samples. All of it is in world units, before `axisScale`.
struct Placement {
  Domain domain = Domain::XYPlane;  ///< never Automatic
  Point axisScale{1, 1, 1};
  /// A point of the plane, and orthonormal axes: two in the plane, then its normal.
  /// For volumes and surfaces, the world's own.
  Point origin{0, 0, 0};
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  bool flat = false;  ///< the samples lie in the plane, to within rounding
  Box bounds;         ///< of the samples, along the world's axes
  Box extent;         ///< of the samples, along `axes`, from `origin`
  bool singlePrecision = false;

  bool planar() const { return domain != Domain::Volume && domain != Domain::Surface; }
  /// The signed distance of a point from the plane.
  double height(const Point& point) const;
};

/// Chooses the domain for `points` (n x 3). Points that are not finite are ignored.
/// With a `team` it is one choice for the points of all its ranks.
Placement place(const ArrayView& points, const SampleOptions& options, bool hasFields, Team* team = nullptr);

struct ImageOptions {
  std::optional<Box> bounds;  ///< unset: the samples'
  /// Points an axis. 0 chooses near-square cells, 512 along the longest side (128 in a volume).
  std::array<int, 3> dimensions{0, 0, 0};
  double cellSize = 0;  ///< if positive, the spacing on every axis, in place of the dimensions
};

/// An image as VTK describes one: index axis i runs along `axes[i]` in steps of `spacing[i]`.
struct ImageLayout {
  Point origin{0, 0, 0};
  Point spacing{1, 1, 1};
  std::array<Point, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<int, 3> dimensions{1, 1, 1};

  Grid grid() const;
};

/// The image that covers the samples or the given bounds. In a plane it is one point thick.
ImageLayout layOutImage(const Placement& placement, const ImageOptions& options);

}  // namespace natural_neighbor
