// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <atomic>
#include <vector>

#include "partial/GrowingMesh.h"
#include "partial/Part.h"
#include "support/SpatialSort.h"

namespace natural_neighbor {

/// The sites that a part starts with: the hull's corners, and all in some balls along the footprint's points.
template <int D>
class PartStart {
public:
  PartStart(const Untriangulated& all, const Footprint& footprint, const HullCorners<D>& corners,
            const Runner& runner);

  /// Ascending.
  std::vector<Index> sites() const;
  bool hasPoints() const { return !points_.empty(); }
  Vector pointAt(Index at) const { return axes_.transpose() * points_[at].position; }

  /// Both try a `hint` first, which they leave at what they find.
  bool holdsAPoint(const Circumsphere<D>& given, double margin, Index& hint) const;
  bool liesInABall(const Circumsphere<D>& sphere, Index& hint) const;

private:
  struct Ball {
    Vector centre;
    double radius;
  };

  void take(Index site) { taken_[site].store(true, std::memory_order_relaxed); }
  const Vector& position(Index site) const { return all_.sites.positions[site]; }
  void findPoints(const Triangulated<D>& hull, const Runner& runner);
  double distanceToNearest(const Vector& point, std::size_t count) const;
  void takeNearest(const Vector& point);
  bool findWithin(const Ball& ball, std::size_t most, std::vector<Index>& found) const;
  void takeBalls(const Runner& runner);

  const Untriangulated& all_;
  const Footprint& footprint_;
  std::vector<std::atomic<bool>> taken_;
  Eigen::Matrix3d axes_;
  LargeArray<IndexedPoint> points_;  // along those
  std::vector<Ball> balls_;
  BoxTree pointTree_, ballTree_;
};

}  // namespace natural_neighbor
