// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Digits.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// With fewer digits than this a number may be round by design, unless the axis spans so many of its last
/// place.
constexpr int kPrintedDigits = 5;
constexpr double kPrintedPlaces = 200;
/// A float keeps seven digits, so more than that were not printed.
constexpr int kDigitsOfFloat = 7;
/// In radians. Where rounding blurs a direction by more, any three samples would be in line.
constexpr double kSharpAngle = 0.05;
/// The cosine of 11 degrees. A lattice's rows among 48 samples are farther apart than that.
constexpr double kSameDirection = 0.98;
/// A few probes tell, as a lattice is alike everywhere. 48 neighbors reach two steps along its rows.
constexpr std::size_t kRowProbes = 8, kRowNeighbors = 48;
/// Those on the hull have too few rows, so only most probes must have more than chance gives by three
/// deviations.
constexpr double kProbesInRows = 0.6, kDeviations = 3;

constexpr int kMostDigits = 13;

int exponentOf(double value) {
  return static_cast<int>(std::floor(std::log10(std::abs(value)) + 1e-13));
}

/// The fewest significant digits that give `value`; more than kMostDigits if none do.
int digitsOf(double value, double tolerance) {
  double shifted = std::abs(value) * std::pow(10.0, -exponentOf(value));
  int digits = 1;
  for (; digits <= kMostDigits && !(std::abs(shifted - std::round(shifted)) <= tolerance * shifted);
       ++digits) {
    shifted *= 10;
  }
  return digits;
}

/// Counts the samples that are in line with the first and a farther one but for rounding, and how many
/// would be by chance. The fullest direction is left out: a track or a borehole has that too.
std::pair<double, double> countRows(const Vectors& near, const Vector& tolerance, double exact,
                                    int dimension) {
  std::vector<std::pair<Vector, double>> directions;
  double rows = 0, fullest = 0, byChance = 0;
  for (std::size_t far = 2; far < near.size(); ++far) {
    const Vector ray = (near[far] - near[0]).normalized();
    for (std::size_t between = 1; between < far; ++between) {
      const Vector offset = near[between] - near[0];
      const Vector aside = offset - ray.dot(offset) * ray;
      const double angle = tolerance.norm() / offset.norm();
      // In a plane the share of a half turn that is within the angle on either side; in space, of a sphere.
      byChance += !(angle < kSharpAngle) ? 0 : dimension == 2 ? 0.7 * angle : angle * angle;
      if (angle < kSharpAngle && withinRounding(aside, tolerance) && aside.norm() > exact) {
        auto known = std::find_if(directions.begin(), directions.end(), [&](const auto& each) {
          return std::abs(each.first.dot(ray)) > kSameDirection;
        });
        known = known == directions.end() ? directions.emplace(known, ray, 0) : known;
        fullest = std::max(fullest, ++known->second);
        ++rows;
      }
    }
  }
  return {rows - fullest, byChance};
}

}  // namespace

bool haveAllDigits(const Vectors& points) {
  for (int axis = 0; axis < 3 && !points.empty(); ++axis) {
    const auto differs = [&](const Vector& point) { return point[axis] != points[0][axis]; };
    const auto isFull = [&](const Vector& point) {
      return std::isnormal(point[axis]) && digitsOf(point[axis], 8 * kEpsilon) > kMostDigits &&
             static_cast<float>(point[axis]) != point[axis];
    };
    if ((axis == 0 || std::any_of(points.begin(), points.end(), differs)) &&
        std::none_of(points.begin(), points.end(), isFull)) {
      return false;
    }
  }
  return !points.empty();
}

Vector printedRounding(const Vectors& points, const Box& bounds, bool singlePrecision) {
  const double tolerance = singlePrecision ? 0x1p-24 : 8 * kEpsilon;
  Vector rounding = Vector::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    // Formats keep a number of digits, or a last decimal place. The coarser of the two is what is lost.
    int digits = 0, lastPlace = std::numeric_limits<int>::max();
    for (std::size_t i = 0; i < points.size() && digits <= kMostDigits; ++i) {
      if (const double value = points[i][axis]; std::isnormal(value)) {
        const int own = digitsOf(value, tolerance);
        digits = std::max(digits, own);
        lastPlace = std::min(lastPlace, exponentOf(value) + 1 - own);
      }
    }
    if (digits == 0 || digits > (singlePrecision ? kDigitsOfFloat : kMostDigits)) {
      continue;
    }
    const double magnitude = std::max(std::abs(bounds.lower[axis]), std::abs(bounds.upper[axis]));
    const double unit = std::pow(10.0, std::max(lastPlace, exponentOf(magnitude) + 1 - digits));
    if (digits >= kPrintedDigits || bounds.upper[axis] - bounds.lower[axis] >= kPrintedPlaces * unit) {
      rounding[axis] = unit / 2;
    }
  }
  return rounding;
}

bool hasRoundedRows(const Cloud& cloud, const Vectors& drawn, const View& view, const Vector& rounding,
                    const Vector& arithmetic, int dimension) {
  return shareOf(nearestTo(firstOf(drawn, kRowProbes), kRowNeighbors, view, cloud, drawn),
                 [&](const Vectors& near) {
                   const auto [rows, byChance] =
                       countRows(view(near), 2 * rounding, 4 * arithmetic.norm(), dimension);
                   return rows > byChance + kDeviations * std::sqrt(byChance);
                 }) >= kProbesInRows;
}

}  // namespace natural_neighbor
