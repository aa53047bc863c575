// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Patch.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>

namespace natural_neighbor {
namespace {

/// A point is over a patch if that reaches at least this share as far on one side of it as on the other.
constexpr double kStraddles = 0.15;
/// A patch spans a surface once it is over a third as wide as it is long. One row is far narrower.
constexpr double kSpans = 0.35;

/// Twice the terms of a quadratic, and as many as the third size of patch holds.
constexpr std::size_t kLeastPatch = 12, kAllNear = 27;

/// Appends the nearest of `drawn` that lie beyond all of `near`, until there are `count` or no more.
void widen(const Vector& point, const Vectors& drawn, std::size_t count, Vectors& near) {
  const double reached = near.empty() ? -1 : (near.back() - point).squaredNorm();
  std::vector<std::pair<double, std::size_t>> beyond;
  beyond.reserve(drawn.size());
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    if (const double distance = (drawn[i] - point).squaredNorm(); distance > reached) {
      beyond.emplace_back(distance, i);
    }
  }
  const std::size_t more = std::min(beyond.size(), count - near.size());
  std::partial_sort(beyond.data(), beyond.data() + more, beyond.data() + beyond.size());
  for (std::size_t i = 0; i < more; ++i) {
    near.push_back(drawn[beyond[i].second]);
  }
}

/// Whether `points` reach past `point` on both sides along an axis, to a comparable extent.
bool straddle(Span<Vector> points, const Vector& point, const Vector& axis) {
  double low = 0, high = 0;
  for (const Vector& other : points) {
    low = std::min(low, axis.dot(other - point));
    high = std::max(high, axis.dot(other - point));
  }
  return std::min(-low, high) > kStraddles * std::max(-low, high);
}

void fitQuadratic(Span<Vector> points, const Spread& spread, const Vector& point, SamplePatch& patch) {
  using Terms = Eigen::Matrix<double, 6, 1>;
  const auto termsAt = [&](const Vector& other) {
    const Vector x = (spread.axes.transpose() * (other - spread.mean)).cwiseQuotient(spread.deviation);
    return Terms{{1, x[1], x[2], x[1] * x[1], x[1] * x[2], x[2] * x[2]}};
  };
  const auto heightOf = [&](const Vector& other) { return patch.normal.dot(other - spread.mean); };
  Eigen::Matrix<double, 6, 6> normalMatrix = 1e-6 * Eigen::Matrix<double, 6, 6>::Identity();
  Terms moments = Terms::Zero();
  for (const Vector& other : points) {
    const Terms terms = termsAt(other);
    normalMatrix += terms * terms.transpose();
    moments += heightOf(other) * terms;
  }
  const Terms fit = normalMatrix.ldlt().solve(moments);
  double squares = 0;
  for (const Vector& other : points) {
    squares += std::pow(heightOf(other) - fit.dot(termsAt(other)), 2);
  }
  patch.roughness = std::sqrt(squares / static_cast<double>(points.size() - 6)) / spread.deviation[1];
  patch.height = std::abs(heightOf(point) - fit.dot(termsAt(point))) / spread.deviation[1];
}

}  // namespace

SamplePatch::SamplePatch(const Vector& point, Vectors near, const Vectors& drawn) {
  std::size_t spanning = 0;  // the least number that spanned a surface
  std::size_t count = kLeastPatch;
  for (; count <= std::max(kLeastPatch, drawn.size() / 2); count += count / 2) {
    if (near.size() < count) {
      widen(point, drawn, 3 * count, near);
    }
    if (near.size() < count) {
      break;
    }
    const Span<Vector> points(near.data(), near.data() + count);
    const Spread spread(points);
    if (!(spread.deviation[1] > kSpans * spread.deviation[2])) {
      continue;
    }
    spanning = spanning == 0 ? count : spanning;
    surrounds = straddle(points, point, spread.axes.col(1)) && straddle(points, point, spread.axes.col(2));
    spansSurface = true;
    inRows = count > kLeastPatch;
    normal = spread.axes.col(0);
    radius = (near[count - 1] - point).norm();
    bulge = spread.deviation[0] / spread.deviation[1];
    fitQuadratic(points, spread, point, *this);
    // Two lines fit a surface whatever lies around them. If nothing turns up opposite, this is a border.
    if (surrounds || !smooth() || count >= (inRows ? 3 : 1) * spanning) {
      break;
    }
  }
}

std::vector<SamplePatch> patchesAround(const Vectors& probes, const View& view, const Cloud* cloud,
                                       const Vectors& drawn) {
  const std::vector<Vectors> near =
      cloud ? nearestTo(probes, kAllNear, view, *cloud, drawn) : std::vector<Vectors>(probes.size());
  const Vectors seen = view(drawn);
  std::vector<SamplePatch> patches;
  patches.reserve(probes.size());
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    patches.emplace_back(view(probes[probe]), view(near[probe]), seen);
  }
  return patches;
}

Vector commonNormal(const std::vector<SamplePatch>& patches) {
  Eigen::Matrix3d normals = Eigen::Matrix3d::Zero();
  double count = 1e-9;
  for (const SamplePatch& patch : patches) {
    if (patch.smooth()) {
      normals += patch.normal * patch.normal.transpose();
      ++count;
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(normals / count);
  return solver.eigenvalues()[2] * solver.eigenvectors().col(2);
}

}  // namespace natural_neighbor
