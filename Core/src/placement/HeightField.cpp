// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/HeightField.h"

#include <Eigen/Cholesky>
#include <algorithm>

#include "placement/Layers.h"
#include "placement/Patch.h"

namespace natural_neighbor {
namespace {

/// A quadratic has six terms. With fewer than this many samples around it, a probe is on the border.
constexpr std::size_t kLeastAround = 11;
/// The misfit is that which this share of the probes stay under, so that a cliff or two do not count.
constexpr double kOfProbes = 0.75;
/// A volume leaves all of the relief unexplained. Rough ground leaves under half, or up to 0.7 if it is
/// sparse.
constexpr std::size_t kSparse = 600;
constexpr double kRough = 0.5, kSparseAndRough = 0.8;
/// With an eighth of the samples, their spacing is 2.8 times as wide. The misfit of ground, which grows as a
/// power of 0.7 or more of that, is then over twice as large; a layer's stays the same. It takes a hundred to
/// tell.
constexpr std::size_t kThinnedBy = 8, kLeastToThin = 100;
constexpr double kShrinksTo = 0.48;
/// Among up to this many samples, the thinned ones are so few that the ratio of rough ground scatters up to
/// here. If they are sparse, those are hardly more than the probes, and it scatters up to 1.
constexpr std::size_t kFewForGround = 3000;
constexpr double kMayShrinkTo = 0.75;
/// A misfit under this share of the relief is none: if that holds for two fifths of the probes, they lie on
/// planes.
constexpr double kPlanar = 1e-4, kOnPlanes = 0.4;
/// The mean squared cosine of normals that are within half a degree, and the slope below which they are
/// level.
constexpr double kParallel = 0.9999, kLevel = 1e-3;
/// Lines that fit a sheet this closely lie on one, however steep they are.
constexpr double kExact = 1e-3;

/// Of a winding path's samples, a quarter or more pass over others.
constexpr double kPassOver = 0.25;
/// A misfit under this share of the relief shows a sheet by itself.
constexpr double kSmooth = 0.08;

/// What a quadratic leaves of the heights of a probe and its two nearest samples in each of eight
/// directions. Unlike the nearest of all, these reach across the gaps between tracks.
/// `points` are in an even view, with Z as the height.
double misfitAround(const Vector& probe, const Vectors& points) {
  using Entry = std::pair<double, const Vector*>;
  std::array<std::array<Entry, 2>, 8> sectors;
  sectors.fill({Entry{kInfinity, nullptr}, Entry{kInfinity, nullptr}});
  for (const Vector& point : points) {
    const double x = point[0] - probe[0], y = point[1] - probe[1], distance = x * x + y * y;
    auto& [first, second] = sectors[(x > 0) + 2 * (y > 0) + 4 * (std::abs(x) > std::abs(y))];
    if (distance < second.first && point != probe) {
      second = {distance, &point};
      if (distance < first.first) {
        std::swap(first, second);
      }
    }
  }
  Vectors offsets{Vector::Zero()};
  double reach = 1e-100;
  for (const auto& sector : sectors) {
    for (const auto& [distance, point] : sector) {
      if (point) {
        offsets.emplace_back(*point - probe);
        reach = std::max(reach, std::sqrt(distance));
      }
    }
  }
  if (offsets.size() < kLeastAround) {
    return kNaN;  // on the border
  }
  using Terms = Eigen::Matrix<double, 6, 1>;
  Eigen::Matrix<double, 6, 6> normalMatrix = 1e-9 * Eigen::Matrix<double, 6, 6>::Identity();
  Terms moments = Terms::Zero();
  double squares = 0;
  for (const Vector& offset : offsets) {
    const double x = offset[0] / reach, y = offset[1] / reach;
    const Terms terms{{1, x, y, x * x, x * y, y * y}};
    normalMatrix += terms * terms.transpose();
    moments += offset[2] * terms;
    squares += offset[2] * offset[2];
  }
  squares -= moments.dot(normalMatrix.ldlt().solve(moments));
  return std::sqrt(std::max(0.0, squares) / static_cast<double>(offsets.size() - 6));
}

}  // namespace

Answer isHeightField(const Cloud& cloud, const Vectors& drawn,
                     const std::function<bool(bool)>& valuesFollow) {
  // Heights are measured from the plane that fits them, so that a dipping layer shows its thickness.
  const View map = evenView(drawn, 2), height = heightView(drawn);
  const auto seen = [&](const Vector& point) { return Vector(map(point) + height(point)); };
  Vectors points(drawn.size());
  std::transform(drawn.begin(), drawn.end(), points.begin(), seen);
  const Vector mean = Spread(points).mean;
  Vector slope = Vector::Zero();
  for (const Vector& point : points) {
    slope += (point[2] - mean[2]) * (point - mean) / static_cast<double>(points.size());
  }
  const double relief = std::sqrt(std::max(1e-14, 1 - slope.head<2>().squaredNorm()));

  const auto misfitsOf = [&](const Vectors& among, const std::vector<Vectors>& near) {
    std::vector<double> misfits;
    for (std::size_t probe = 0; probe < std::min(2 * kProbes, among.size()); ++probe) {
      Vectors around = among;
      for (std::size_t i = 0; probe < near.size() && i < near[probe].size(); ++i) {
        const Vector point = seen(near[probe][i]);
        if (std::find(among.begin(), among.end(), point) == among.end()) {
          around.push_back(point);
        }
      }
      if (const double misfit = misfitAround(among[probe], around); !std::isnan(misfit)) {
        misfits.push_back(misfit / relief);
      }
    }
    return misfits.size() < 5 ? std::vector{kInfinity} : misfits;
  };
  // A volume leaves all of the relief unexplained. A thin layer leaves its thickness, however close
  // one looks; rough ground leaves ever less.
  const std::vector<double> misfits =
      misfitsOf(points, nearestTo(firstOf(drawn, 2 * kProbes), 24, map, cloud, drawn));
  const double fine = quantile(misfits, kOfProbes);
  const auto coarse = [&] {
    return quantile(misfitsOf(firstOf(points, std::max(kProbes, points.size() / kThinnedBy)), {}), kOfProbes);
  };
  const bool mayBeRough =
      fine < (drawn.size() < kSparse ? kSparseAndRough : kRough) && drawn.size() >= kLeastToThin;
  const double shrunk = fine < kSmooth ? 0 : mayBeRough ? fine / coarse() : 1;
  const bool single = fine < kRough && shrunk < kShrinksTo;
  const bool doubted = !single && mayBeRough && (shrunk <= kMayShrinkTo || drawn.size() < kSparse) &&
                       drawFrom(cloud, kFewForGround + 1).size() <= kFewForGround;
  if (!(single || doubted) || lieOnFewLines(drawn) || standInColumns(cloud, drawn)) {
    return Answer::No;
  }
  // Clumps fit a surface of some kind, and so do holes that were drilled sideways and the path of a glider.
  // But they may also be stations that were each measured many times, or tracks over even slopes.
  // Tracks over cliffs pass over one another too, so there a mere copy of the heights does not count.
  if (((lieInClumps(drawn) || (fine >= kSmooth && lieOnStraightLines(drawn))) && valuesFollow(true)) ||
      (fine >= kSmooth && shareAboveOthers(drawn) > kPassOver && valuesFollow(false))) {
    return Answer::No;
  }
  // Planes that lean far enough do not cover one another. Level ones side by side are terraces.
  if (quantile(misfits, kOnPlanes) < kPlanar) {
    const View view = evenView(drawn, 3);
    const Vector normal = commonNormal(patchesAround(firstOf(drawn, kProbes), view, &cloud, drawn));
    if (normal.norm() > kParallel &&
        (view.matrix.transpose() * normal).normalized().head<2>().norm() > kLevel) {
      return Answer::No;
    }
  }
  return fine >= kExact && runDownLines(cloud, drawn) ? Answer::No : single ? Answer::Yes : Answer::Perhaps;
}

}  // namespace natural_neighbor
