// SPDX-License-Identifier: GPL-3.0-or-later
#include "samples/Periods.h"

#include <cmath>

namespace natural_neighbor {

Periods::Periods(const Point& period, const Placement& placement, const Frame& frame) {
  if (period == Point{0, 0, 0} || !placement.takesWeights()) {
    return;
  }
  Eigen::Matrix3d square = toDomain_ = frame.matrix();
  if (placement.planar()) {
    square.row(2) = toVector(placement.axes[2]);
  }
  toWorld_ = square.inverse();
  toWorld_.rightCols(3 - placement.dimension()).setZero();
  reach_ = toWorld_.rowwise().norm();
  period_ = (reach_.array() > 0).select(toVector(period), 0);
  lower_ = (reach_.array() > 0).select(toVector(placement.bounds.lower), 0);
  size_ = toVector(placement.bounds.upper) - toVector(placement.bounds.lower);
  skew_ = frame.oblique();
}

Vector Periods::alongShifts(Vector offset) const {
  Vector across = Vector::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    if (open()[axis]) {
      const Vector normal = normalOf(Vector::Unit(axis));
      across = (normal - across.dot(normal) * across).normalized();
      offset -= across.dot(offset) * across;
    }
  }
  return offset;
}

bool Periods::inWindow(const Vector& position) const {
  constexpr double kOffTheLattice = 3.7e-6;  // of a period: more than rounding, and no lattice's spacing
  return ((inPeriods(placeOf(position)) + kOffTheLattice).floor() == 0).all();
}

Vector Periods::wrapPoint(const Vector& point, double slack) const {
  return point - period_.cwiseProduct(inPeriods(point - lower_ + slack * reach_).floor().matrix());
}

bool Periods::wrap(Vector& position) const {
  constexpr double kOnTheFace = 1e-9, kMostPeriods = 1e13;
  if (!skew_ && holds(placeOf(position), Vector::Zero())) {
    return true;
  }
  Vector foot = position;
  // Past a side that does not repeat, values come from straight across that side.
  for (int axis = 0; axis < 3 && skew_; ++axis) {
    if (const double place = placeOf(foot)[axis]; open()[axis]) {
      foot -= (place - std::clamp(place, 0.0, size_[axis])) / reach_[axis] * normalOf(Vector::Unit(axis));
    }
  }
  const Eigen::Array3d shares = inPeriods(placeOf(foot));
  if (const auto inside = ((shares - 0.5).abs() < 0.5 + kOnTheFace).eval(); !inside.all()) {
    position -= shiftOf(inside.select(0, shares.floor()));
  }
  return (shares.abs() < kMostPeriods).all();
}

Eigen::AlignedBox3d Periods::stepsBetween(const Eigen::AlignedBox3d& moved,
                                          const Eigen::AlignedBox3d& target) const {
  return {Vector(inPeriods(target.min() - moved.max()).ceil()),
          Vector(inPeriods(target.max() - moved.min()).floor())};
}

void Periods::forEachOf(const Eigen::AlignedBox3d& steps, const std::function<void(const Vector&)>& visit) {
  for (double i = steps.min()[0]; i <= steps.max()[0]; ++i) {
    for (double j = steps.min()[1]; j <= steps.max()[1]; ++j) {
      for (double k = steps.min()[2]; k <= steps.max()[2]; ++k) {
        visit({i, j, k});
      }
    }
  }
}

std::vector<Vector> Periods::nearShifts() const {
  std::vector<Vector> shifts;
  const Vector one = inPeriods(period_);
  forEachOf({-one, one}, [&](const Vector& steps) { shifts.push_back(shiftOf(steps)); });
  return shifts;
}

}  // namespace natural_neighbor
