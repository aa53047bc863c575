// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/SharpEdge.h"

#include <cmath>

namespace natural_neighbor {
namespace {

/// Two strips along an edge, as shares of the body's extent. Thickness grows with the root of the distance
/// from a round edge, and so halves from the wide strip to the narrow; at a wedge it falls to a quarter. A
/// strip that lies a little askew lowers both.
constexpr double kNarrow = 0.04, kWide = 0.16, kWedge = 0.3;
/// Even a cusp leaves a sixteenth. Where far less is left, the strip is one row of samples, which lies in a
/// plane.
constexpr double kOneRow = 0.02;
/// Four times the terms of the plane that is fitted.
constexpr std::size_t kLeastInStrip = 12;
/// Of the values' deviation: sides that differ by less do no harm when they mix.
constexpr double kDiffer = 0.05;

/// What a plane leaves of some numbers at the samples within `share` of the end that is farthest along `way`.
double leftInStrip(const Vectors& turned, const std::vector<double>& numbers, const Vector& way,
                   double share) {
  const auto [low, high] =
      std::minmax_element(turned.begin(), turned.end(),
                          [&](const Vector& a, const Vector& b) { return way.dot(a) < way.dot(b); });
  Vectors places;
  std::vector<double> own;
  for (std::size_t i = 0; i < turned.size(); ++i) {
    if (way.dot(*high - turned[i]) <= share * way.dot(*high - *low) && std::isfinite(numbers[i])) {
      places.emplace_back(0, turned[i][1], turned[i][2]);
      own.push_back(numbers[i]);
    }
  }
  return own.size() < kLeastInStrip ? kNaN : Heights(places, own).leftBy(1) * meanAndDeviation(own).second;
}

}  // namespace

bool valuesMeetAtASharpEdge(const Evidence& samples) {
  const Spread spread(samples.drawn());
  const Vectors turned = View{spread.axes.transpose(), spread.mean}(samples.drawn());
  std::vector<double> across(turned.size());
  std::transform(turned.begin(), turned.end(), across.begin(), [](const Vector& point) { return point[0]; });
  for (const Vector& way : {Vector(0, 1, 0), Vector(0, -1, 0), Vector(0, 0, 1), Vector(0, 0, -1)}) {
    const auto differ = [&](const DrawnValues& column) {
      return leftInStrip(turned, column.values, way, kNarrow) >
             kDiffer * meanAndDeviation(column.values).second;
    };
    const double thinning =
        leftInStrip(turned, across, way, kNarrow) / leftInStrip(turned, across, way, kWide);
    if (thinning > kOneRow && thinning < kWedge &&
        std::any_of(samples.values().begin(), samples.values().end(), differ)) {
      return true;
    }
  }
  return false;
}

}  // namespace natural_neighbor
