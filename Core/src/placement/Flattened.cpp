// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Flattened.h"

#include <Eigen/LU>
#include <algorithm>

namespace natural_neighbor {
namespace {

/// A dropped direction is worth a warning if it explains this share of the values' deviation.
constexpr double kVisible = 0.01;
/// In a filled volume, a sample's nearest on the map differ from it in height as much as any others do. Rough
/// ground stays under this share of that, even with only a hundred samples.
constexpr double kScattered = 0.7;
/// Among boreholes too many for their lines to show, about 0.8 of the samples lie above others. Ship tracks
/// over seamounts reach 0.6.
constexpr double kAboveOthers = 0.7;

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

std::vector<std::string> flattenedFields(const Evidence& samples, const Placement& placement) {
  if (placement.domain == Domain::Sphere) {
    return flattenedOnSphere(samples, placement);
  }
  if (placement.domain == Domain::XYPlane && samples.knownAsHeightField() == Answer::Yes) {
    return {};  // no sample lies above another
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
        ((!heights.areTilted() && areScattered(samples, map, across)) ||
         (upright && (standInColumns(samples.cloud, drawn) || runDownLines(samples.cloud, drawn) ||
                      shareAboveOthers(drawn) > kAboveOthers)))) {
      std::copy_if(names.begin(), names.end(), std::back_inserter(flattened), [&](const std::string& name) {
        return std::find(flattened.begin(), flattened.end(), name) == flattened.end();
      });
    }
  }
  return flattened;
}

}  // namespace natural_neighbor
