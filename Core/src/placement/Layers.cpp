// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Layers.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

// Lengths are in deviations of all samples.
/// Heights that agree to this share of their range are one level, as five printed digits do.
constexpr double kOneLevel = 1e-4;
/// Two samples stand above one another if the way between them leans less than this. Columns are upright but
/// for rounding; in a layer as thin as noise, a hundredth is still far steeper than chance would give.
constexpr double kUpright = 1e-4, kNearlyUpright = 1e-2;
/// Rounding parts repeated points by less than this.
constexpr double kRepeated = 1e-6;
/// Three samples are in line if they are twenty times as long as wide, and steep from about 37 degrees.
constexpr double kInLine = 0.05, kSteep = 0.6;
/// A borehole goes on for half a deviation in height, and strays by about a degree.
constexpr double kDeep = 0.5, kStrays = 0.02;
/// The share of the probes that must agree: a clear majority, as those at the ends of lines do not.
constexpr double kMostProbes = 0.6;
/// The cosine with the normal beyond which the nearest sample lies across a sheet: 20 degrees off it, which
/// is more than a smooth patch bends.
constexpr double kAcross = 0.35;
/// Between layers, the upper quartile of the gaps is within this factor of the lower. For noise it is 3.6.
constexpr double kEvenGaps = 1.5;

/// For each probe that has another sample straight across from it, how far that is.
std::vector<double> gapsInColumns(const Vectors& probes, const Cloud& cloud, const Vectors& drawn,
                                  const View& along, const View& across, double slant) {
  std::vector<double> gaps;
  const std::vector<Vectors> near = nearestTo(probes, 6, along, cloud, drawn);
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    double least = kInfinity;
    for (const Vector& other : near[probe]) {
      const Vector offset = other - probes[probe];
      if (const double gap = (across.matrix * offset).norm(); (along.matrix * offset).norm() < slant * gap) {
        least = std::min(least, gap);
      }
    }
    if (least < kInfinity) {
      gaps.push_back(least);
    }
  }
  return gaps;
}

/// Whether heights fall into levels that each hold many samples, but not nearly all.
bool fewLevels(std::vector<double> heights) {
  std::sort(heights.begin(), heights.end());
  const double same = kOneLevel * (heights.back() - heights.front());
  std::size_t levels = 0, fullest = 0;
  for (auto level = heights.begin(); level != heights.end(); ++levels) {
    const auto end = std::upper_bound(level, heights.end(), *level + same);
    fullest = std::max<std::size_t>(fullest, end - level);
    level = end;
  }
  return levels * levels <= 2 * heights.size() && 10 * fullest <= 9 * heights.size();
}

View mapAndHeightView(const Vectors& drawn) {
  View view = evenView(drawn, 2);
  view.matrix += heightView(drawn).matrix;
  return view;
}

}  // namespace

View heightView(const Vectors& drawn) {
  Vectors heights;
  for (const Vector& point : drawn) {
    heights.emplace_back(0, 0, point[2]);
  }
  View view = evenView(heights, 3);
  view.matrix.leftCols<2>().setZero();
  return view;
}

std::vector<double> verticalGaps(const Cloud& cloud, const Vectors& drawn) {
  return gapsInColumns(firstOf(drawn, kProbes), cloud, drawn, evenView(drawn, 2), heightView(drawn),
                       kUpright);
}

bool standInColumns(const Cloud& cloud, const Vectors& drawn) {
  const std::vector<double> gaps = verticalGaps(cloud, drawn);
  return shareOf(gaps, [](double gap) { return gap > kRepeated; }) * static_cast<double>(gaps.size()) >
         0.5 * static_cast<double>(std::min(kProbes, drawn.size()));
}

bool runDownLines(const Cloud& cloud, const Vectors& drawn) {
  const View view = mapAndHeightView(drawn);
  const Vectors seen = view(drawn);
  return shareOf(nearestTo(firstOf(drawn, kProbes), 3, view, cloud, drawn), [&](const Vectors& near) {
           const Vectors own = view(near);
           const Spread line(own);
           if (!(line.deviation[1] < kInLine * line.deviation[2] && std::abs(line.axes(2, 2)) > kSteep)) {
             return false;
           }
           return std::any_of(seen.begin(), seen.end(), [&](const Vector& point) {
             const Vector offset = point - line.mean;
             return std::abs(offset[2]) > kDeep &&
                    offset.cross(line.axes.col(2)).norm() < kStrays * offset.norm();
           });
         }) > kMostProbes;
}

double shareAboveOthers(const Vectors& drawn) {
  // In deviations: over half of one in height, within a twenty-fourth of one on the map.
  constexpr double kFar = 0.5, kCliff = 12;
  const Vectors points = mapAndHeightView(drawn)(drawn);
  return shareOf(firstOf(points, 4 * kProbes), [&](const Vector& probe) {
    return std::any_of(points.begin(), points.end(), [&](const Vector& point) {
      return std::abs(point[2] - probe[2]) > std::max(kFar, kCliff * (point - probe).head<2>().norm());
    });
  });
}

bool lieOnFewLines(const Vectors& drawn) {
  // Ten lines then have twenty samples each, so that one of sixty is on the first's line. Four printed digits
  // move a sample off its line by less than the last.
  constexpr std::size_t kFewLines = 10, kLookedAt = 200, kPartners = 60;
  constexpr double kOffTheLine = 3e-3;
  Vectors left = evenView(drawn, 3)(firstOf(drawn, kLookedAt));
  const std::size_t all = left.size();
  for (std::size_t line = 0; line < kFewLines && 10 * left.size() > all; ++line) {
    const auto isOff = [&](const Vector& point, const Vector& first, const Vector& second) {
      return (second - first).normalized().cross(point - first).norm() > kOffTheLine;
    };
    Vectors fewest = left;
    for (std::size_t second = 1; second < std::min<std::size_t>(left.size(), kPartners); ++second) {
      Vectors off;
      std::copy_if(left.begin(), left.end(), std::back_inserter(off),
                   [&](const Vector& point) { return isOff(point, left[0], left[second]); });
      fewest = off.size() < fewest.size() ? off : fewest;
    }
    if (fewest.size() + 4 > left.size()) {
      return false;
    }
    left = fewest;
  }
  return 10 * left.size() <= all;
}

bool lieOnStraightLines(const Vectors& drawn) {
  // Lengths are in deviations of all samples. The ground under a track leaves a line by far more than this.
  constexpr double kOnTheLine = 1e-3, kLong = 0.5;
  const Vectors points = evenView(drawn, 3)(drawn);
  const Cloud seen{{{points[0].data(), points.size(), 3}}};
  return shareOf(nearestTo(firstOf(points, kProbes), 12, {}, seen, points), [&](const Vectors& near) {
           return std::any_of(near.begin() + 1, near.end(), [&](const Vector& second) {
             const Vector direction = (second - near[0]).normalized();
             return std::count_if(points.begin(), points.end(), [&](const Vector& point) {
                      return (point - near[0]).norm() > kLong &&
                             direction.cross(point - near[0]).norm() < kOnTheLine;
                    }) >= 3;
           });
         }) > kMostProbes;
}

bool lieInClumps(const Vectors& drawn) {
  // Lengths are in deviations of all samples. Ground that covers its map takes some hundred such places.
  constexpr double kOnePlace = 0.2;
  constexpr std::size_t kFewPlaces = 16;
  // A clump is about as thick as it is wide, and much smaller than the same share of an even sheet, which is
  // 0.25.
  constexpr double kPlump = 0.2, kSmall = 0.15, kInClumps = 0.7;
  const Vectors points = evenView(drawn, 3)(firstOf(drawn, 400));
  Vectors places;
  for (const Vector& point : points) {
    const auto isNear = [&](const Vector& place) { return (place - point).norm() < kOnePlace; };
    if (places.size() <= kFewPlaces && std::none_of(places.begin(), places.end(), isNear)) {
      places.push_back(point);
    }
  }
  const std::size_t share = std::max<std::size_t>(6, points.size() / kFewPlaces);
  return places.size() <= kFewPlaces ||
         shareOf(
             nearestTo(firstOf(points, kProbes), share, {}, {{{points[0].data(), points.size(), 3}}}, points),
             [](const Vectors& near) {
               const Vector deviation = Spread(near).deviation;
               return deviation[0] > kPlump * deviation[2] && deviation[1] < kSmall;
             }) > kInClumps;
}

bool nearestLieAcross(const Vectors& probes, const View& view, const Cloud& cloud, const Vectors& drawn,
                      const Vectors& normals) {
  const std::vector<Vectors> near = nearestTo(probes, 2, view, cloud, drawn);
  std::size_t across = 0;
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    const Vector offset = view.matrix * (near[probe].back() - probes[probe]);
    across +=
        offset.norm() > kRepeated && std::abs(offset.normalized().dot(normals[probe])) > kAcross ? 1 : 0;
  }
  return 2 * across > probes.size();
}

bool areStacked(const Cloud& cloud, const Vectors& drawn) {
  std::vector<double> heights;
  for (const Vector& point : drawn) {
    heights.push_back(point[2]);
  }
  return fewLevels(heights) || standInColumns(cloud, drawn) || runDownLines(cloud, drawn);
}

bool formLayers(const Cloud& cloud, const Vectors& drawn, const View& along, const View& across,
                double rounding) {
  std::vector<double> heights;
  for (const Vector& point : drawn) {
    heights.push_back(across(point).dot(Vector(1, 0.618, 0.382)));
  }
  const auto [low, high] = std::minmax_element(heights.begin(), heights.end());
  const bool levels = fewLevels(heights);
  if (levels && *high - *low > 2 * rounding) {
    return true;
  }
  // Noise parts repeated points too, but by no even amount.
  const Vectors probes = firstOf(drawn, kProbes);
  const std::vector<double> gaps = gapsInColumns(probes, cloud, drawn, along, across, kNearlyUpright);
  return 2 * gaps.size() > probes.size() &&
         (levels || quantile(gaps, 0.75) < kEvenGaps * quantile(gaps, 0.25));
}

}  // namespace natural_neighbor
