// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <Eigen/Geometry>
#include <functional>
#include <vector>

#include "samples/Frame.h"

namespace natural_neighbor {

/// The lengths after which the world's axes repeat, as a plane or a volume sees them. The *window* is the one
/// period that starts at the samples' lower bounds. A *place* is measured along the world's axes from there.
/// With no period all of this still works: there is then one shift, which is zero.
class Periods {
public:
  Periods() = default;
  Periods(const Point& period, const Placement& placement, const Frame& frame);

  bool any() const { return !period_.isZero(0); }
  /// Whether the domain has no axis that does not repeat, and so no hull.
  bool all() const { return any() && !open().any(); }
  /// Along the world's axes; 0 for those that do not repeat or are not in the domain.
  const Vector& lengths() const { return period_; }
  /// The axes of the domain that do not repeat.
  Eigen::Array<bool, 3, 1> open() const { return period_.array() == 0 && reach_.array() > 0; }
  /// How far a unit of length in the domain reaches along each of the world's axes.
  const Vector& reach() const { return reach_; }
  /// The root of the sum of the periods' squared lengths in the domain.
  double diagonal() const { return (toDomain_ * period_.asDiagonal()).norm(); }

  Vector placeOf(const Vector& position) const { return toWorld_ * position - lower_; }
  Vector positionOf(const Vector& place) const { return toDomain_ * (place + lower_); }
  /// The unit normal in the domain of planes that have this normal in the world.
  Vector normalOf(const Vector& normal) const { return (toWorld_.transpose() * normal).normalized(); }
  /// The shift in the domain by so many periods along each axis, and the nearest such to an offset.
  Vector shiftOf(const Vector& steps) const { return toDomain_ * period_.cwiseProduct(steps); }
  Vector stepsIn(const Vector& offset) const { return inPeriods(toWorld_ * offset).round(); }
  /// The part of an offset that lies in the span of the shifts.
  Vector alongShifts(Vector offset) const;

  /// The places of the window, widened by `margin` along the world's axes.
  Eigen::AlignedBox3d window(const Vector& margin) const { return {-margin, period_ + margin}; }
  /// Whether a position is in the window. Of one that repeats exactly one copy is, even on a lattice.
  bool inWindow(const Vector& position) const;
  /// Whether all within `margin` of a place is strictly within the window.
  bool holds(const Vector& place, const Vector& margin) const {
    const auto along = [&](int axis) {
      return period_[axis] == 0 || (place[axis] > margin[axis] && place[axis] + margin[axis] < period_[axis]);
    };
    return along(0) && along(1) && along(2);
  }
  /// Moves a point of the world into the window, or to within `slack` before its lower faces.
  Vector wrapPoint(const Vector& point, double slack) const;
  /// Moves a position into the window. False if it is so far away that nothing is left of its place there.
  bool wrap(Vector& position) const;

  /// The steps by which the places `moved` may be shifted so as to meet `target` on the axes that repeat.
  Eigen::AlignedBox3d stepsBetween(const Eigen::AlignedBox3d& moved, const Eigen::AlignedBox3d& target) const;
  static double countOf(const Eigen::AlignedBox3d& steps) {
    return (steps.sizes().array() + 1).max(0).prod();
  }
  static void forEachOf(const Eigen::AlignedBox3d& steps, const std::function<void(const Vector&)>& visit);
  /// The shifts by at most one period along each axis.
  std::vector<Vector> nearShifts() const;

  bool operator==(const Periods& other) const { return period_ == other.period_ && lower_ == other.lower_; }

private:
  Eigen::Array3d inPeriods(const Vector& lengths) const {
    return (period_.array() > 0).select(lengths.array() / period_.array(), 0);
  }

  Eigen::Matrix3d toDomain_ = Eigen::Matrix3d::Zero(), toWorld_ = Eigen::Matrix3d::Zero();
  Vector period_ = Vector::Zero(), lower_ = Vector::Zero(), size_ = Vector::Zero(), reach_ = Vector::Zero();
  bool skew_ = false;
};

/// Where samples are measured.
struct Space {
  Space(Placement where, const Point& period)
      : placement(std::move(where)), frame(placement), periods(period, placement, frame) {}
  Placement placement;
  Frame frame;
  Periods periods;
};

}  // namespace natural_neighbor
