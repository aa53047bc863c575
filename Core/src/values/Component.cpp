// SPDX-License-Identifier: GPL-3.0-or-later
#include "values/Component.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace natural_neighbor {
namespace {

constexpr double kFullTurn = 6.28318530717958647692;

/// Of several equally frequent, the smallest. `values` is sorted.
double mostFrequent(const std::vector<double>& values) {
  double best = values.front();
  std::ptrdiff_t most = 0;
  for (auto run = values.begin(); run != values.end();) {
    const auto end = std::upper_bound(run, values.end(), *run);
    if (end - run > most) {
      most = end - run;
      best = *run;
    }
    run = end;
  }
  return best;
}

/// Sorts angles that lie within one turn so that they start after their widest gap.
void unwind(std::vector<double>& angles, double turn) {
  std::sort(angles.begin(), angles.end());
  auto start = angles.begin();
  double widest = angles.front() + turn - angles.back();
  for (auto angle = angles.begin() + 1; angle != angles.end(); ++angle) {
    if (angle[0] - angle[-1] > widest) {
      widest = angle[0] - angle[-1];
      start = angle;
    }
  }
  std::for_each(angles.begin(), start, [&](double& angle) { angle += turn; });
  std::rotate(angles.begin(), start, angles.end());
}

}  // namespace

double Component::merge(std::vector<double>& values, Duplicates rule) const {
  const double first = values.front();
  if (turn == 0) {
    std::sort(values.begin(), values.end());  // so that a mean does not depend on the order of the samples
  } else {
    std::for_each(values.begin(), values.end(), [&](double& angle) { angle = withinOneTurn(angle); });
    unwind(values, turn);
  }
  if (rule != Duplicates::Mean || values.front() == values.back()) {
    return rule == Duplicates::Minimum ? values.front() : rule == Duplicates::Maximum ? values.back() : first;
  }
  if (categorical) {
    return mostFrequent(values);
  }
  if (turn != 0) {
    std::array<double, 2> sum{}, vector{};
    for (const double angle : values) {
      encode(angle, vector.data());
      sum = {sum[0] + vector[0], sum[1] + vector[1]};
    }
    return decode(sum.data());
  }
  const auto size = static_cast<double>(values.size());
  const double shrink = std::ldexp(1.0, -1 - std::ilogb(size));  // keeps the sum finite, and rounds nothing
  const double sum = std::accumulate(values.begin(), values.end(), 0.0,
                                     [&](double all, double value) { return all + shrink * value; });
  return std::clamp(sum / (shrink * size), values.front(), values.back());
}

void Component::encodeAngle(double value, double* columns) const {
  const double radians = std::remainder(value, turn) / turn * kFullTurn;
  columns[0] = std::cos(radians);
  columns[1] = std::sin(radians);
}

std::array<double, 2> Component::ratesOfColumns(const double* columns) const {
  return turn == 0 ? std::array{1.0, 0.0}
                   : std::array{-columns[1] * kFullTurn / turn, columns[0] * kFullTurn / turn};
}

double Component::decode(const double* columns) const {
  return turn == 0 ? columns[0] : withinOneTurn(std::atan2(columns[1], columns[0]) / kFullTurn * turn);
}

std::array<double, 2> Component::ratesOfValue(const double* columns) const {
  if (turn == 0) {
    return {1, 0};
  }
  const double squared = columns[0] * columns[0] + columns[1] * columns[1];
  const double scale = squared > 0 ? turn / kFullTurn / squared : 0;  // opposite directions may cancel
  return {-scale * columns[1], scale * columns[0]};
}

double Component::bound(double value, const Range& within) const {
  if (turn == 0) {
    return std::min(std::max(value, within.lowest), within.highest);
  }
  const double half = (within.highest - within.lowest) / 2,
               offset = std::remainder(value - within.lowest - half, turn);
  return std::abs(offset) > half ? withinOneTurn(offset < 0 ? within.lowest : within.highest) : value;
}

double Component::withinOneTurn(double angle) const {
  constexpr double kRounding = 1e-13;  // of a turn: an angle this far before 0 is 0
  const double rest = std::remainder(angle, turn);
  return rest < -kRounding * turn ? rest + turn : rest <= 0 ? 0 : rest;
}

}  // namespace natural_neighbor
