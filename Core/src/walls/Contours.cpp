// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/Contours.h"

#include <algorithm>
#include <cmath>

namespace natural_neighbor {
namespace {

/// The sites of breaklines that have too few samples around them to tell the slope on either side.
std::vector<Index> lonelySites(const Walled& domain, const SiteMap& map) {
  constexpr std::size_t kEnough = 5;  // within two rings. Spot heights come singly
  const NodeValues& nodes = domain.nodeValues;
  const auto addSample = [&](Index site, std::vector<Index>& samples) {
    if (samples.size() < kEnough && !nodes.onBreakline(site) &&
        std::find(samples.begin(), samples.end(), site) == samples.end()) {
      samples.push_back(site);
    }
  };
  std::vector<Edge> pairs;
  std::vector<Index> samples, lonely;
  for (Index site = 0; site < map.size(); ++site) {
    samples.clear();
    for (const Index other : nodes.neighbors(site)) {
      addSample(other, samples);
    }
    std::for_each(samples.begin(), samples.end(), [&](Index other) { pairs.push_back({site, other}); });
  }
  const Buckets samplesBeside(pairs, map.size());
  for (Index site = 0; site < map.size(); ++site) {
    if (map.originalOf(site) != site || nodes.joinedTo(site).empty()) {
      continue;
    }
    samples.assign(samplesBeside[site].begin(), samplesBeside[site].end());
    for (const Index neighbor : nodes.neighbors(site)) {
      for (const Index other : samplesBeside[neighbor]) {
        addSample(other, samples);
      }
    }
    lonely.insert(lonely.end(), samples.size() < kEnough ? 1 : 0, site);
  }
  return lonely;
}

/// Shores, crests and the edges of roads are level too, but few of them have a slope pass through.
std::vector<Index> contoursIn(const NodeValues& nodes, const std::vector<Index>& lonely,
                              const ValueTable& table, std::size_t column) {
  constexpr double kLevel = 1e-5;     // of the range: a hundred times a float's rounding
  constexpr double kOnSlopes = 0.25;  // of three contours around a hill, the middle one has a third
  const double tolerance = kLevel * (table.columns[column].highest - table.columns[column].lowest);
  std::vector<Index> level;
  double onSlopes = 0;
  for (const Index site : lonely) {
    const auto anyDiffers = [&](Span<Index> others, double sign) {
      return std::any_of(others.begin(), others.end(), [&](Index other) {
        return sign * (table.row(other)[column] - table.row(site)[column]) > tolerance;
      });
    };
    if (!anyDiffers(nodes.joinedTo(site), 1) && !anyDiffers(nodes.joinedTo(site), -1)) {
      level.push_back(site);
      onSlopes += anyDiffers(nodes.neighbors(site), 1) && anyDiffers(nodes.neighbors(site), -1) ? 1 : 0;
    }
  }
  return onSlopes >= kOnSlopes * static_cast<double>(level.size()) ? level : std::vector<Index>();
}

}  // namespace

void markContours(const Walled& domain, const SiteMap& map, ValueTable& table) {
  const std::vector<Index> lonely = lonelySites(domain, map);
  const std::size_t width = table.width();
  for (std::size_t column = 0; column < width; ++column) {
    for (const Index site : contoursIn(domain.nodeValues, lonely, table, column)) {
      table.onContours.resize(table.values.size());
      table.onContours[site * width + column] = 1;
    }
  }
  for (std::size_t at = 0; at < table.onContours.size(); ++at) {
    table.onContours[at] =
        table.onContours[map.originalOf(static_cast<Index>(at / width)) * width + at % width];
  }
}

}  // namespace natural_neighbor
