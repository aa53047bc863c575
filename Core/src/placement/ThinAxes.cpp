// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/ThinAxes.h"

#include <algorithm>
#include <set>

#include "samples/Frame.h"

namespace natural_neighbor {
namespace {

/// Noise about a level that is not 0 is far under this share of the level: a float's is 1e-7 of it, and
/// that of four printed digits 5e-4.
constexpr double kResolved = 1e-3;
/// Rounding gives few different numbers, so it takes this many to tell an axis from it without values.
constexpr std::size_t kManyLevels = 16;

/// An axis is in question up to a few times the noise, or as far as a long computation may have rounded it.
constexpr double kNoises = 4, kRoundings = 1e3;

std::vector<double> numbersOn(int axis, const Vectors& points) {
  std::vector<double> numbers(points.size());
  std::transform(points.begin(), points.end(), numbers.begin(),
                 [&](const Vector& point) { return point[axis]; });
  return numbers;
}

/// Whether arithmetic with the other axes' numbers could have left this one's.
bool mayBeRounding(int axis, const Evidence& samples) {
  const std::vector<double> numbers = numbersOn(axis, samples.drawn());
  return samples.size()[axis] <= samples.rounding[axis] &&
         std::set(numbers.begin(), numbers.end()).size() < std::max(kManyLevels, numbers.size() / 2);
}

/// Whether the numbers of an axis tell by themselves that they are no noise. That would scatter about 0, or
/// be small beside a level that stands out from it.
bool looksMeasured(int axis, const Evidence& samples, const Placement& placement) {
  const double low = placement.bounds.lower[axis], high = placement.bounds.upper[axis];
  const double level = std::max(-low, high);
  return (low >= 0 || high <= 0) && quantile(numbersOn(axis, samples.drawn()), 0.5) != 0 &&
         (high - low > kResolved * level || samples.cloud.scale[axis] * level < samples.noise()) &&
         !mayBeRounding(axis, samples);
}

/// Whether there are queries, and all of them miss the samples' range on an axis.
bool queriesMiss(int axis, const Placement& placement, const Purpose& purpose, Team* team) {
  QueryCloud queries(purpose);
  queries.cloud.team = team;
  const Eigen::AlignedBox3d box = queries.cloud.bounds([](const Vector& point) { return point; });
  return !box.isEmpty() &&
         (box.max()[axis] <= placement.bounds.lower[axis] || box.min()[axis] >= placement.bounds.upper[axis]);
}

}  // namespace

std::array<bool, 3> axesInOwnUnits(Evidence& samples, const Placement& placement, const Purpose& purpose) {
  const Vector& size = samples.size();
  const Vector thin =
      (size.array() <= kNoises * samples.noise() + kRoundings * samples.arithmetic().array()).cast<double>();
  const Vector wide = Vector::Ones() - thin;
  std::array<bool, 3> own{};
  for (int axis = 0; axis < 3; ++axis) {
    const double magnitude = samples.cloud.scale[axis] * magnitudeOf(placement.bounds)[axis];
    if (thin[axis] == 0 || size[axis] <= roundingOf(magnitude, placement.singlePrecision)) {
      continue;
    }
    // A slice through 0 is off it by a few roundoffs either way, and so is a field that is 0 there by
    // symmetry.
    if (placement.bounds.lower[axis] < 0 && placement.bounds.upper[axis] > 0 &&
        mayBeRounding(axis, samples)) {
      continue;
    }
    const Heights heights = heightsAlong(axis, wide, samples.drawn());
    // A plane may be bowed by its noise. Over one axis alone, a smooth curve is more likely a track.
    const bool tilted = heights.areTilted(), smooth = tilted || (wide.sum() > 1 && heights.areBowed());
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

}  // namespace natural_neighbor
