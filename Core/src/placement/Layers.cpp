// SPDX-License-Identifier: GPL-3.0-or-later
#include "placement/Layers.h"

#include <algorithm>

namespace natural_neighbor {
namespace {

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
  const double same = 1e-4 * (heights.back() - heights.front());
  std::size_t levels = 0, fullest = 0;
  for (auto level = heights.begin(); level != heights.end(); ++levels) {
    const auto end = std::upper_bound(level, heights.end(), *level + same);
    fullest = std::max<std::size_t>(fullest, end - level);
    level = end;
  }
  return levels * levels <= 2 * heights.size() && 10 * fullest <= 9 * heights.size();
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
  return gapsInColumns(firstOf(drawn, kProbes), cloud, drawn, evenView(drawn, 2), heightView(drawn), 1e-4);
}

bool standInColumns(const Cloud& cloud, const Vectors& drawn) {
  const std::vector<double> gaps = verticalGaps(cloud, drawn);
  // Rounding gives repeated points other heights too.
  return shareOf(gaps, [](double gap) { return gap > 1e-6; }) * static_cast<double>(gaps.size()) >
         0.5 * static_cast<double>(std::min(kProbes, drawn.size()));
}

bool runDownLines(const Cloud& cloud, const Vectors& drawn) {
  View view = evenView(drawn, 2);
  view.matrix += heightView(drawn).matrix;
  const Vectors seen = view(drawn);
  return shareOf(nearestTo(firstOf(drawn, kProbes), 3, view, cloud, drawn), [&](const Vectors& near) {
           const Vectors own = view(near);
           const Spread line(own);
           if (!(line.deviation[1] < 0.05 * line.deviation[2] && std::abs(line.axes(2, 2)) > 0.6)) {
             return false;
           }
           return std::any_of(seen.begin(), seen.end(), [&](const Vector& point) {
             const Vector offset = point - line.mean;
             return std::abs(offset[2]) > 0.5 && offset.cross(line.axes.col(2)).norm() < 0.02 * offset.norm();
           });
         }) > 0.6;
}

bool lieOnFewLines(const Vectors& drawn) {
  Vectors left = evenView(drawn, 3)(firstOf(drawn, 200));
  const std::size_t all = left.size();
  for (int line = 0; line < 10 && 10 * left.size() > all; ++line) {
    const auto isOff = [&](const Vector& point, const Vector& first, const Vector& second) {
      return (second - first).normalized().cross(point - first).norm() > 3e-3;
    };
    Vectors fewest = left;
    for (std::size_t second = 1; second < std::min<std::size_t>(left.size(), 60); ++second) {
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
         }) > 0.6;
}

bool lieInClumps(const Vectors& drawn) {
  // Lengths are in deviations of all samples. Ground that covers its map takes some hundred such places.
  constexpr double kOnePlace = 0.2;
  constexpr std::size_t kFewPlaces = 16;
  // A clump is about as thick as it is wide, and much smaller than the same share of an even sheet, which is
  // 0.25.
  constexpr double kPlump = 0.2, kSmall = 0.15;
  const Vectors points = evenView(drawn, 3)(firstOf(drawn, 400));
  Vectors places;
  for (const Vector& point : points) {
    const auto isNear = [&](const Vector& place) { return (place - point).norm() < kOnePlace; };
    if (places.size() <= kFewPlaces && std::none_of(places.begin(), places.end(), isNear)) {
      places.push_back(point);
    }
  }
  const std::size_t share = std::max<std::size_t>(6, points.size() / 16);
  return places.size() <= kFewPlaces ||
         shareOf(
             nearestTo(firstOf(points, kProbes), share, {}, {{{points[0].data(), points.size(), 3}}}, points),
             [](const Vectors& near) {
               const Vector deviation = Spread(near).deviation;
               return deviation[0] > kPlump * deviation[2] && deviation[1] < kSmall;
             }) > 0.7;
}

bool nearestLieAcross(const Vectors& probes, const View& view, const Cloud& cloud, const Vectors& drawn,
                      const Vectors& normals) {
  const std::vector<Vectors> near = nearestTo(probes, 2, view, cloud, drawn);
  std::size_t across = 0;
  for (std::size_t probe = 0; probe < probes.size(); ++probe) {
    const Vector offset = view.matrix * (near[probe].back() - probes[probe]);
    across += offset.norm() > 1e-6 && std::abs(offset.normalized().dot(normals[probe])) > 0.35 ? 1 : 0;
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
  const std::vector<double> gaps = gapsInColumns(probes, cloud, drawn, along, across, 1e-2);
  return 2 * gaps.size() > probes.size() && (levels || quantile(gaps, 0.75) < 1.5 * quantile(gaps, 0.25));
}

}  // namespace natural_neighbor
