// SPDX-License-Identifier: GPL-3.0-or-later
#include "surface/Surface.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <optional>

#include "surface/RowNormal.h"

namespace natural_neighbor {
namespace {

using Offsets = std::vector<NearestSites::Offset>;

struct PlaneFit {
  explicit PlaneFit(const Offsets& offsets) {
    for (const auto& [offset, weight] : offsets) {
      total += weight;
      mean += weight * offset;
    }
    mean /= total;
    for (const auto& [offset, weight] : offsets) {
      covariance += weight / total * (offset - mean) * (offset - mean).transpose();
    }
    spread.computeDirect(covariance);
  }

  double total = 0;
  Vector mean = Vector::Zero();
  Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> spread;
};

/// The normal, at the origin, of the sphere or plane that fits best (Taubin 1991), if one stands out.
/// With x from the mean and r^2 the mean of |x|^2, it is n . x + a (|x|^2 - r^2) / (2 r) = 0 for the
/// unit vector (n, a) of least variance.
std::optional<Vector> sphereNormal(const Offsets& offsets, const PlaneFit& plane) {
  const double squaredRadius = plane.covariance.trace(), radius = std::sqrt(squaredRadius);
  Eigen::Matrix4d covariance = Eigen::Matrix4d::Zero();
  covariance.topLeftCorner<3, 3>() = plane.covariance;
  for (const auto& [offset, weight] : offsets) {
    const Vector x = offset - plane.mean;
    const double bulge = (x.squaredNorm() - squaredRadius) / (2 * radius);
    covariance.row(3) += weight / plane.total * bulge * Eigen::RowVector4d(x[0], x[1], x[2], bulge);
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d> spread(covariance);  // reads the lower triangle
  const Eigen::Vector4d least = spread.eigenvectors().col(0);
  const Vector normal = least.head<3>() - least[3] / radius * plane.mean;
  if (spread.eigenvalues()[1] > 1e-6 * squaredRadius &&
      spread.eigenvalues()[0] < 0.1 * spread.eigenvalues()[1] && normal.norm() > 0.1) {
    return normal.normalized();
  }
  return std::nullopt;
}

}  // namespace

void NearestSites::find(const Vector& point, std::size_t count, Excluded excluded) {
  const std::vector<Vector>& positions = surface_.sites().positions;
  point_ = point;
  excluded_ = excluded;
  entries_.resize(count);
  Entry* entries = entries_.data();
  std::size_t found = 0;
  double limit = kInfinity;
  // Ties go by position, which does not change with the company of the samples.
  const auto before = [&](double distance, Index site, const Entry& other) {
    return distance < other.squaredDistance ||
           (distance == other.squaredDistance && toPoint(positions[site]) < toPoint(positions[other.site]));
  };
  surface_.tree().forEachWithin(point, limit, [&](Index site) {
    const double distance = (positions[site] - point).squaredNorm();
    if (distance > limit || excluded.has(site) ||
        (found == count && !before(distance, site, entries[count - 1]))) {
      return;
    }
    std::size_t at = found < count ? found++ : count - 1;
    for (; at > 0 && before(distance, site, entries[at - 1]); --at) {
      entries[at] = entries[at - 1];
    }
    entries[at] = {distance, site};
    limit = found == count ? entries[count - 1].squaredDistance : kInfinity;
  });
  entries_.resize(found);
  reach_ = std::sqrt(limit);
}

/// A few sites on all sides of the point: each is the nearest on the near side of all bisectors
/// between the point and those before.
std::vector<Index> NearestSites::surroundings() const {
  const std::vector<Vector>& positions = surface_.sites().positions;
  std::vector<Index> found{entries_.front().site};
  const auto inView = [&](const BoxTree::Box& box) {
    return std::all_of(found.begin(), found.end(), [&](Index other) {
      const Vector back = point_ - positions[other];
      return back.dot((back.array() > 0).select(box.max(), box.min()) - positions[other]) >
             0.5 * back.squaredNorm();
    });
  };
  while (found.size() < 6) {
    Entry next{kInfinity, kNone};
    surface_.tree().search(
        point_,
        [&](const BoxTree::Box& box, double distance) {
          return distance < next.squaredDistance && inView(box);
        },
        [&](Index site) {
          const double distance = (positions[site] - point_).squaredNorm();
          if (distance < next.squaredDistance && !excluded_.has(site) &&
              inView(BoxTree::Box(positions[site]))) {
            next = {distance, site};
          }
        });
    if (next.site == kNone) {
      break;
    }
    found.push_back(next.site);
  }
  return found;
}

Vector NearestSites::estimateNormal() const {
  const Vector fitted = fitNormal();
  return lieInRows(surface_, *this) ? normalOfEmptyBall(surface_, *this, point_, excluded_, fitted) : fitted;
}

Vector NearestSites::fitNormal() const {
  constexpr std::size_t kMostSites = 1000;
  // Weights fall to nothing at the edge of the neighborhood, so the normal does not jump as sites enter.
  const double edge = entries_.back().squaredDistance * (reach_ < kInfinity ? 1.001 : 2);
  const std::vector<Vector>& positions = surface_.sites().positions;
  offsets_.clear();
  for (const Entry& entry : entries_) {
    offsets_.push_back({positions[entry.site] - point_, edge - entry.squaredDistance});
  }
  const PlaneFit plane(offsets_);
  const Vector& variance = plane.spread.eigenvalues();
  if (variance[1] < 0.02 * variance[2] && reach_ < kInfinity && entries_.size() < kMostSites) {
    NearestSites wider(surface_);
    wider.find(point_, 2 * entries_.size(), excluded_);
    return wider.fitNormal();
  }
  const Vector flat = plane.spread.eigenvectors().col(0);
  if (flat.cross(plane.mean).squaredNorm() <= 2 * variance[2]) {
    return sphereNormal(offsets_, plane).value_or(flat);
  }
  // The sites are all to one side, and the surface may turn on the way from them.
  const double weight = offsets_.front().weight;
  for (const Index site : surroundings()) {
    offsets_.push_back({positions[site] - point_, weight});
  }
  return sphereNormal(offsets_, PlaneFit(offsets_)).value_or(flat);
}

}  // namespace natural_neighbor
