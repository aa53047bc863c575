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
