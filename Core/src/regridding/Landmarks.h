// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Data.h"
#include "regridding/Brick.h"
#include "regridding/BrickShape.h"
#include "samples/Periods.h"
#include "support/BoxTree.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// With fewer landmarks around it, a brick is so small that its centre stands for it.
constexpr int kFewLandmarks = 2;

/// The places around which the result changes its shape: the samples, and points along all lines. They tell
/// how finely a cell must be divided. They are measured in the user's units, and so are the same for all
/// fields.
class Landmarks {
public:
  /// `total` is the number of samples on all ranks.
  Landmarks(const Samples& samples, const SampleOptions& options, const Placement& placement,
            std::size_t total, const Runner& runner);

  const Space& space() const { return space_; }
  const std::vector<Vector>& positions() const { return positions_; }

  BrickShape shapeOf(const Brick& brick) const;
  /// Whether the edge of the valid region is followed no closer than a brick's size.
  bool isFinest(const Brick& brick, const BrickShape& shape) const;
  /// A brick may have more axes than the domain has dimensions, as a box above a tilted plane does. Halving
  /// them all would cost a higher power of the samples' number, so it is sliced across the one that the
  /// domain needs least.
  std::optional<int> spareAxisOf(const BrickShape& shape) const;
  /// How many lie in the ellipsoid that is twice as wide as a brick, but no more than `most`. Around a sheet,
  /// a line or a slender brick, that is as thick as wide.
  int countAround(const BrickShape& shape, int most) const;
  bool isSheared(const BrickShape& shape) const {
    return shape.isSheared(space_.frame, space_.placement.dimension());
  }
  /// The cube at a brick's `centre` that is as wide as its longest edge, where the samples' box is a cube.
  BrickShape cubeAround(const Brick& brick, const Vector& centre) const;
  /// Appends their offsets from its centre, in the measure in which it is the unit ball. Returns the brick's
  /// edges in that measure.
  Eigen::Matrix3d listAround(const BrickShape& shape, std::vector<Vector>& offsets) const;
  /// Whether that list is whole, and serves the brick's parts too: in a flat domain, unless it is slender,
  /// sheared or as wide as a period.
  bool canList(const BrickShape& shape) const;
  /// Whether any lies in a brick, or beside a slender one, which may cross the valid region between them.
  bool anyIn(const BrickShape& shape) const;

private:
  struct Ellipsoid;

  /// Calls `visit(offset)` for those in an ellipsoid, until that returns true.
  template <class Visit>
  void findIn(const Ellipsoid& ellipsoid, const Visit& visit) const;
  void addLines(const Chains& lines, bool closed, LargeArray<IndexedPoint>& points) const;

  Space space_;
  std::array<double, 4> finest_;  // by the number of a brick's long axes
  std::vector<Vector> positions_, shifts_;
  BoxTree tree_;
};

}  // namespace natural_neighbor
