// SPDX-License-Identifier: GPL-3.0-or-later
// Chooses the domain.
#include "NaturalNeighbor/Placement.h"

#include <Eigen/Eigenvalues>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "samples/AffineHull.h"
#include "samples/Frame.h"

namespace natural_neighbor {
namespace {

constexpr std::array<Domain, 3> kPlaneAcross{Domain::YZPlane, Domain::XZPlane, Domain::XYPlane};

void checkOptions(const ArrayView& points, const SampleOptions& options) {
  if (!points.empty() && points.components() != 3) {
    throw Error(ErrorCode::InvalidArgument, "Points need three components. In a plane, set the third to 0.");
  }
  if (options.domain < Domain::Automatic || options.domain > Domain::Surface) {
    throw Error(ErrorCode::InvalidArgument, "Domain has an unknown value. Choose one from its list.");
  }
  const Vector scale = toVector(options.axisScale);
  if (!scale.allFinite() || scale.minCoeff() <= 0) {
    throw Error(ErrorCode::InvalidArgument,
                "AxisScale needs three positive numbers. Use 1 to leave an axis as it is.");
  }
}

template <class Transform>
Eigen::AlignedBox3d boundsOf(const ArrayView& points, const Transform& transform, Team* team) {
  Eigen::AlignedBox3d box;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector point = row(points, i);
    if (point.allFinite()) {
      box.extend(transform(point));
    }
  }
  for (const Eigen::AlignedBox3d& other : fromEachRank(team, box)) {
    box.extend(other);
  }
  return box;
}

/// Finds planes in the samples, after scaling them and bringing their size near 1.
class PlaneFinder {
public:
  PlaneFinder(const ArrayView& points, Placement volume, Team* team) : points_(points), team_(team) {
    volume.domain = Domain::Volume;
    const Frame frame(volume);
    scale_ = frame.matrix().diagonal();
    rounding_ = frame.rounding(volume.singlePrecision);
    size_ = scale_.cwiseProduct(toVector(volume.bounds.upper) - toVector(volume.bounds.lower));
  }

  bool flatAcross(int axis) const { return size_[axis] <= rounding_[axis]; }

  AffineHull hull() const {
    return affineHull(
        points_.size(), [&](std::size_t i) { return pointAt(i); }, rounding_, team_);
  }

  /// The plane of least squared distances, or that of `hull` if it holds all samples.
  void fit(const AffineHull& hull, Placement& placement) const {
    Eigen::Matrix4d own = Eigen::Matrix4d::Zero(), moments = Eigen::Matrix4d::Zero();
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const Eigen::Vector4d offset = (pointAt(i) - hull.corner).homogeneous();
      if (offset.allFinite()) {
        own += offset * offset.transpose();
      }
    }
    for (const Eigen::Matrix4d& part : fromEachRank(team_, own)) {
      moments += part;
    }
    moments /= double{moments(3, 3)};
    const Vector mean = moments.col(3).head<3>();
    placement.flat = hull.dimension < 3;
    Vector normal = hull.normal;
    if (!placement.flat) {
      normal = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(moments.topLeftCorner<3, 3>() -
                                                              mean * mean.transpose())
                   .eigenvectors()
                   .col(0);
    }
    placement.origin = toPoint((hull.corner + mean).cwiseQuotient(scale_));
    setAxes(normal.cwiseProduct(scale_).stableNormalized(), placement);
  }

private:
  Vector pointAt(std::size_t i) const { return scale_.cwiseProduct(row(points_, i)); }

  /// The normal points up, and the first axis is level, so that a vertical section stands upright.
  static void setAxes(Vector normal, Placement& placement) {
    constexpr double kNoise = 1e-6;
    const int leading = std::abs(normal[2]) > kNoise ? 2 : std::abs(normal[1]) > kNoise ? 1 : 0;
    normal *= std::copysign(1.0, normal[leading]);
    Vector first = Vector::UnitZ().cross(normal);
    if (normal[2] > std::sqrt(0.5)) {
      first = Vector::UnitX() - normal[0] * normal;  // nearly a map: keep x to the right
    }
    first.normalize();
    placement.axes = {toPoint(first), toPoint(normal.cross(first)), toPoint(normal)};
  }

  const ArrayView& points_;
  Team* team_;
  Vector scale_, rounding_, size_;
};

void setAxisPlane(int across, bool flat, Placement& placement) {
  const int first = across == 0 ? 1 : 0, second = across == 2 ? 1 : 2;
  placement.axes = {toPoint(Vector::Unit(first)), toPoint(Vector::Unit(second)),
                    toPoint(Vector::Unit(across))};
  placement.flat = flat;
  placement.origin[across] = flat ? placement.bounds.lower[across] : 0;
}

}  // namespace

double Placement::height(const Point& point) const {
  return toVector(axes[2]).dot(toVector(point) - toVector(origin));
}

Placement place(const ArrayView& points, const SampleOptions& options, bool hasFields, Team* team) {
  checkOptions(points, options);
  if (options.placement) {
    return *options.placement;
  }
  const Eigen::AlignedBox3d bounds = boundsOf(
      points, [](const Vector& point) { return point; }, team);
  if (bounds.isEmpty()) {
    throw Error(ErrorCode::TooFewSamples,
                "There are no samples with finite coordinates. Give an input with at least 3 points.");
  }
  if (!bounds.sizes().cwiseProduct(toVector(options.axisScale)).allFinite()) {
    throw Error(
        ErrorCode::InvalidArgument,
        "The samples' coordinates span more than a double can hold. Remove no-data markers from them, "
        "or lower AxisScale.");
  }
  Placement placement;
  placement.domain = options.domain;
  placement.axisScale = options.axisScale;
  for (const char single :
       fromEachRank<char>(team, static_cast<char>(!points.empty() && points.singlePrecision()))) {
    placement.singlePrecision = placement.singlePrecision || single != 0;
  }
  placement.bounds = {toPoint(bounds.min()), toPoint(bounds.max())};

  const PlaneFinder finder(points, placement, team);
  for (int across = 2; across >= 0 && placement.domain == Domain::Automatic; --across) {
    if (finder.flatAcross(across)) {
      placement.domain = kPlaneAcross[across];
    }
  }
  if (placement.domain == Domain::Automatic || placement.domain == Domain::BestFitPlane) {
    const AffineHull hull = finder.hull();
    if (placement.domain == Domain::BestFitPlane || hull.dimension < 3) {
      placement.domain = Domain::BestFitPlane;
      finder.fit(hull, placement);
    } else {
      placement.domain = hasFields ? Domain::Volume : Domain::XYPlane;
    }
  }
  for (int across = 0; across < 3; ++across) {
    if (placement.domain == kPlaneAcross[across]) {
      setAxisPlane(across, finder.flatAcross(across), placement);
    }
  }

  const auto alongAxes = [&](const Vector& point) {
    const Vector offset = point - toVector(placement.origin);
    const auto along = [&](int axis) { return toVector(placement.axes[axis]).dot(offset); };
    return Vector(along(0), along(1), along(2));
  };
  const Eigen::AlignedBox3d extent =
      placement.domain == Domain::BestFitPlane
          ? boundsOf(points, alongAxes, team)
          : Eigen::AlignedBox3d(alongAxes(bounds.min()), alongAxes(bounds.max()));
  placement.extent = {toPoint(extent.min()), toPoint(extent.max())};
  return placement;
}

}  // namespace natural_neighbor
