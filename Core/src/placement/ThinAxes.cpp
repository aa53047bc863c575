// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/ThinAxes.h"

#include <Eigen/LU>
#include <algorithm>
#include <set>

#include "samples/Frame.h"

namespace natural_neighbor {
namespace {

/// Noise about a level that is not 0 is far under this share of the level: a float's is 1e-7 of it, and
/// that of four printed digits 5e-4.
constexpr double kResolved = 1e-3;
/// Heights of which a plane leaves less than this share are a tilt, and no axis of their own.
constexpr double kTilt = 1e-3;
/// Rounding gives few different numbers, so it takes this many to tell an axis from it without values.
constexpr std::size_t kManyLevels = 16;
/// A dropped direction is worth a warning if it explains this share of the values' deviation.
constexpr double kVisible = 0.01;
/// In a filled volume, a sample's nearest on the map differ from it in height as much as any others do. On
/// rough ground of a few hundred samples they differ by up to about half of that.
constexpr double kScattered = 0.7;

/// Whether the numbers of an axis tell by themselves that they are no noise. That would scatter about 0, or
/// be small beside a level that stands out from it.
bool looksMeasured(int axis, const Evidence& samples, const Placement& placement) {
  std::vector<double> heights;
  for (const Vector& point : samples.drawn()) {
    heights.push_back(point[axis]);
  }
  const double low = placement.bounds.lower[axis], high = placement.bounds.upper[axis];
  const double level = std::max(-low, high);
  return (low >= 0 || high <= 0) && quantile(heights, 0.5) != 0 &&
         (high - low > kResolved * level || samples.cloud.scale[axis] * level < samples.noise()) &&
         (samples.size()[axis] > samples.rounding[axis] ||
          std::set(heights.begin(), heights.end()).size() >= std::max(kManyLevels, heights.size() / 2));
}

/// Whether there are queries, and all of them miss the samples' range on an axis.
bool queriesMiss(int axis, const Placement& placement, const Purpose& purpose, Team* team) {
  QueryCloud queries(purpose);
  queries.cloud.team = team;
  const Eigen::AlignedBox3d box = queries.cloud.bounds([](const Vector& point) { return point; });
  return !box.isEmpty() &&
         (box.max()[axis] <= placement.bounds.lower[axis] || box.min()[axis] >= placement.bounds.upper[axis]);
}

/// Whether the samples that are nearest to one another in `along` lie as far apart `across` as any.
bool areScattered(const Evidence& samples, const View& along, const Vector& across) {
  const Vectors& drawn = samples.drawn();
  const Vectors probes = firstOf(drawn, 2 * kProbes);
  const std::vector<Vectors> near = nearestTo(probes, 4, along, samples.cloud, drawn);
  double ofNearest = 0, ofAny = 0;
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    for (std::size_t i = 0; i < near[probe].size(); ++i) {
      if (near[probe][i] != probes[probe]) {
        ofNearest += std::abs(across.dot(near[probe][i] - probes[probe]));
        ofAny += std::abs(across.dot(drawn[(probe + i + 1) % drawn.size()] - probes[probe]));
      }
    }
  }
  return ofNearest > kScattered * ofAny;
}

std::vector<std::string> fieldsThatFollow(const Heights& heights, const Evidence& samples) {
  std::vector<std::string> names;
  for (const DrawnValues& column : samples.values()) {
    // Heights are what an array of this name is meant to hold.
    if (column.name != "Elevation" && (names.empty() || names.back() != column.name) &&
        heights.areFollowedBy(column.values, kVisible * meanAndDeviation(column.values).second)) {
      names.push_back(column.name);
    }
  }
  return names;
}

std::vector<std::string> flattenedOnSphere(const Evidence& samples, const Placement& placement) {
  const Vector centre = samples.cloud.scale.cwiseProduct(toVector(placement.origin));
  Vectors directions;
  std::vector<double> radii;
  for (const Vector& point : samples.drawn()) {
    directions.push_back((point - centre).normalized());
    radii.push_back((point - centre).norm());
  }
  const Heights heights(directions, radii);
  std::vector<std::string> names = fieldsThatFollow(heights, samples);
  if (names.empty()) {
    return names;
  }
  // No linear view sees directions, so the nearest are sought among the drawn samples alone.
  double ofNearest = 0, ofAny = 0;
  for (std::size_t probe = 0; probe < std::min(8 * kProbes, radii.size()); ++probe) {
    std::pair<double, std::size_t> nearest{kInfinity, probe};
    for (std::size_t other = 0; other < radii.size(); ++other) {
      const std::pair candidate((directions[other] - directions[probe]).squaredNorm(), other);
      nearest = other == probe ? nearest : std::min(nearest, candidate);
    }
    ofNearest += std::abs(radii[nearest.second] - radii[probe]);
    ofAny += std::abs(radii[(probe + 1) % radii.size()] - radii[probe]);
  }
  return ofNearest > kScattered * ofAny ? names : std::vector<std::string>();
}

}  // namespace

std::array<bool, 3> axesInOwnUnits(Evidence& samples, const Placement& placement, const Purpose& purpose) {
  const Vector& size = samples.size();
  const Vector thin =
      (size.array() <= 4 * samples.noise() + 1e3 * samples.arithmetic().array()).cast<double>();
  const Vector wide = Vector::Ones() - thin;
  std::array<bool, 3> own{};
  for (int axis = 0; axis < 3; ++axis) {
    const double magnitude = samples.cloud.scale[axis] * magnitudeOf(placement.bounds)[axis];
    if (thin[axis] == 0 || size[axis] <= roundingOf(magnitude, placement.singlePrecision)) {
      continue;
    }
    const Heights heights = heightsAlong(axis, wide, samples.drawn());
    // A plane may be bowed by its noise. Over one axis alone, a smooth curve is more likely a track.
    const bool tilted = heights.leftBy(1) < kTilt, smooth = tilted || (wide.sum() > 1 && heights.areBowed());
    const bool layered = !tilted && size[axis] <= samples.noise() && !samples.flatAcross(axis);
    const auto followedBesideTheOther = [&] {
      return samples.valuesFollow(heightsAlong(axis, Vector::Ones() - Vector::Unit(axis), samples.drawn()),
                                  smooth);
    };
    own[axis] = layered ||
                (!smooth && looksMeasured(axis, samples, placement) &&
                 !queriesMiss(axis, placement, purpose, samples.cloud.team)) ||
                samples.valuesFollow(heights, smooth) || (thin.sum() > 1 && followedBesideTheOther());
  }
  return own;
}

std::vector<std::string> flattenedFields(const Evidence& samples, const Placement& placement) {
  if (placement.domain == Domain::Sphere) {
    return flattenedOnSphere(samples, placement);
  }
  if ((!placement.planar() && placement.domain != Domain::Line) ||
      (placement.flat && placement.ownUnits == std::array<bool, 3>{}) || samples.values().empty()) {
    return {};
  }
  // From the cloud to the placement's axes.
  Eigen::Matrix3d toAxes;
  for (int axis = 0; axis < 3; ++axis) {
    toAxes.row(axis) =
        toVector(placement.axes[axis]).cwiseQuotient(samples.cloud.scale / samples.cloud.scale.maxCoeff());
  }
  const Vectors& drawn = samples.drawn();
  const Vectors turned = View{toAxes, drawn[0]}(drawn);
  const Vector kept(1, placement.dimension() - 1, 0);
  const View along{kept.asDiagonal() * toAxes, drawn[0]},
      even = evenView(along(drawn), placement.dimension());
  const View map{even.matrix * along.matrix, drawn[0] + toAxes.inverse() * even.origin};

  std::vector<std::string> flattened;
  for (int axis = placement.dimension(); axis < 3; ++axis) {
    const Heights heights = heightsAlong(axis, kept, turned);
    std::vector<std::string> names = fieldsThatFollow(heights, samples);
    if (names.empty() && placement.dimension() == 1) {  // the other direction may hide this one
      names = fieldsThatFollow(heightsAlong(axis, Vector::Ones() - Vector::Unit(axis), turned), samples);
    }
    // Heights are measured from the plane that fits them, so that a layer which dips shows its thickness.
    const Vector across = toAxes.row(axis).transpose() - along.matrix.transpose() * heights.slope();
    const bool upright = placement.dimension() == 2 && placement.axes[2] == Point{0, 0, 1};
    if (!names.empty() &&
        ((heights.leftBy(1) >= kTilt && areScattered(samples, map, across)) ||
         (upright && (standInColumns(samples.cloud, drawn) || runDownLines(samples.cloud, drawn))))) {
      std::copy_if(names.begin(), names.end(), std::back_inserter(flattened), [&](const std::string& name) {
        return std::find(flattened.begin(), flattened.end(), name) == flattened.end();
      });
    }
  }
  return flattened;
}

}  // namespace natural_neighbor
