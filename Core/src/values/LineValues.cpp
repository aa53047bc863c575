// SPDX-License-Identifier: GPL-3.0-or-later
#include "values/LineValues.h"

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Error.h"
#include "samples/MakeSites.h"
#include "samples/Subsets.h"
#include "support/BoxTree.h"

namespace natural_neighbor {
namespace {

/// Whether the ground, continued at the slope that it has beside most of the `probes`, could reach their
/// heights. It does at a shore. Lines that were drawn on a map lie at 0, however high the ground is.
bool groundReaches(const std::vector<Vector>& probes, const Samples& ground, const Space& space) {
  // Eight samples span about three spacings. A bank may be three times as steep as the ground behind it.
  constexpr std::size_t kBeside = 8;
  constexpr double kSteeper = 3;
  Report unused;
  const LargeArray<IndexedPoint> sorted =
      sortedRows(ground.points, subsetsOf(ground, space.placement, unused).rows[0], space.frame, Runner());
  const auto heightOf = [&](Index at) { return ground.fields[0].values(sorted[at].index); };
  Range all;
  for (Index at = 0; at < sorted.size(); ++at) {
    all = {std::min(all.lowest, heightOf(at)), std::max(all.highest, heightOf(at))};
  }
  if (!(all.lowest < all.highest)) {
    return true;  // the lines have all the relief that there is
  }
  const BoxTree tree(static_cast<Index>(sorted.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(sorted[at].position); });
  const auto isReached = [&](const Vector& probe) {
    const Vector position = space.frame.toDomain(probe);
    const auto beside = tree.nearest(
        position, kBeside, [&](Index at) { return (sorted[at].position - position).squaredNorm(); });
    const double own = space.placement.height(toPoint(probe));
    BoxTree::Box box;  // of their positions and heights
    for (const auto& [squared, at] : beside) {
      box.extend(Vector(sorted[at].position[0], sorted[at].position[1], heightOf(at)));
    }
    const double widths = std::max(1.0, std::sqrt(beside[0].first) / box.sizes().head<2>().norm());
    return (own >= all.lowest && own <= all.highest) ||
           std::max(box.min()[2] - own, own - box.max()[2]) <= kSteeper * widths * box.sizes()[2];
  };
  return 2 * static_cast<std::size_t>(std::count_if(probes.begin(), probes.end(), isReached)) >=
         probes.size();
}

/// Those of lines that lie at 0, far from all ground, are NaN.
std::vector<double> heightsOf(const Chains& lines, const Samples& ground, const Space& space) {
  std::vector<double> heights(lines.points.size());
  std::transform(lines.points.begin(), lines.points.end(), heights.begin(),
                 [&](const Point& point) { return space.placement.height(point); });
  std::vector<double> withoutFlat = heights;
  std::vector<Vector> probes;
  lines.forEach([&](std::size_t begin, std::size_t end) {
    const auto isZero = [&](const Point& point) {
      return point[2] == 0 || space.placement.height(point) == 0;
    };
    if (std::all_of(lines.points.data() + begin, lines.points.data() + end, isZero)) {
      std::fill(withoutFlat.data() + begin, withoutFlat.data() + end, kNaN);
      for (std::size_t at = begin; at < end; ++at) {
        const Vector point = toVector(lines.points[at]);
        probes.insert(probes.end(), {point, (point + toVector(lines.points[std::min(at + 1, end - 1)])) / 2});
      }
    }
  });
  return probes.empty() || groundReaches(probes, ground, space) ? heights : withoutFlat;
}

}  // namespace

LineValues valuesOnLines(const Samples& samples, const Boundaries& lines, const Space& space,
                         std::vector<std::string>& unlined) {
  LineValues all(samples.fields.size());
  for (std::size_t index = 0; index < all.size() && !lines.breaklines.empty(); ++index) {
    const Field& field = samples.fields[index];
    if (field.categorical) {
      continue;
    }
    bool lacks = false;
    if (const auto given = lines.values.find(field.name); given != lines.values.end()) {
      all[index] = given->second;
    } else if (field.name == "Elevation" && space.placement.planar() && !space.placement.flat) {
      all[index] = heightsOf(lines.breaklines, {samples.points, {field}}, space);
      lacks =
          std::any_of(all[index].begin(), all[index].end(), [](double height) { return std::isnan(height); });
    }
    if (lacks || all[index].empty()) {
      unlined.push_back(field.name);
    }
    if (!all[index].empty() &&
        all[index].size() != lines.breaklines.points.size() * field.values.components()) {
      throw Error(ErrorCode::InvalidArgument,
                  "'" + field.name +
                      "' has other components on the breaklines than on the samples. Mend or rename it.");
    }
  }
  return all;
}

}  // namespace natural_neighbor
