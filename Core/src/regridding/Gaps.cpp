// SPDX-License-Identifier: GPL-3.0-or-later
// On a lattice, a circle or sphere that holds a missing point and no known one touches only known points
// beside missing ones. So the natural neighbors of a gap are in a thin collar around it, however large the
// image is.
#include <algorithm>
#include <cstring>

#include "NaturalNeighbor/Regridding.h"
#include "NaturalNeighbor/Tuning.h"
#include "gradients/Stencil.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {
namespace {

/// From the first point of a row up to the end.
using Run = std::array<std::size_t, 2>;

void join(std::vector<Run>& runs) {
  std::sort(runs.begin(), runs.end());
  std::size_t kept = 0;
  for (const Run run : runs) {
    if (kept > 0 && run[0] <= runs[kept - 1][1]) {
      runs[kept - 1][1] = std::max(runs[kept - 1][1], run[1]);
    } else {
      runs[kept++] = run;
    }
  }
  runs.resize(kept);
}

std::vector<Run> runsNearGaps(const char* absent, std::size_t length, std::size_t width) {
  std::vector<Run> runs;
  for (std::size_t at = 0; at < length; ++at) {
    std::uint64_t eight = 1;
    std::memcpy(&eight, absent + at, at + 8 <= length ? 8 : 0);
    if (eight == 0) {
      at += 7;
    } else if (absent[at] != 0) {
      const Run run{at - std::min(at, width), std::min(length, at + width + 1)};
      (!runs.empty() && run[0] <= runs.back()[1] ? runs.back() : runs.emplace_back(run))[1] = run[1];
    }
  }
  return runs;
}

/// Gives each row the runs of those within `width`, on an axis with so many rows that lie a `stride` apart.
void widenAcross(std::size_t count, std::size_t stride, std::size_t width,
                 std::vector<std::vector<Run>>& rows) {
  const std::vector<std::vector<Run>> before = rows;
  for (std::size_t row = 0; row < rows.size() && count > 1; ++row) {
    const std::size_t own = row / stride % count;
    for (std::size_t other = own - std::min(own, width); other < std::min(count, own + width + 1); ++other) {
      const std::vector<Run>& runs = before[row - own * stride + other * stride];
      rows[row].insert(rows[row].end(), runs.begin(), runs.end());
    }
    join(rows[row]);
  }
}

}  // namespace

std::optional<std::vector<std::size_t>> pointsAroundGaps(const std::array<std::size_t, 3>& dimensions,
                                                         const char* absent, bool isPiece,
                                                         const Settings& settings) {
  const SampleOptions& options = settings.samples;
  const QueryOptions& queries = settings.queries;
  const Domain domain = options.domain;
  const bool solid = *std::min_element(dimensions.begin(), dimensions.end()) > 1;
  const bool turned = options.axisRotation != Point{0, 0, 0};
  // These look farther, or at other neighbors than the lattice's.
  if (needsTuning(options, queries, settings.computeError) || asksForRim(queries) || queries.keepInRange ||
      options.periodic() || options.bounded() || options.mergeTolerance != 0 || turned ||
      domain == Domain::Sphere || domain == Domain::Surface ||
      (solid && domain != Domain::Automatic && domain != Domain::Volume) ||
      (domain == Domain::Line && std::count(dimensions.begin(), dimensions.end(), 1) < 2)) {
    return std::nullopt;
  }
  const std::size_t width = 2 + (needsGradients(queries) ? StencilMaker::kMostRings + 1 : 0),
                    length = dimensions[0];
  std::vector<std::vector<Run>> rows(dimensions[1] * dimensions[2]);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    rows[row] = runsNearGaps(absent + row * length, length, width);
  }
  widenAcross(dimensions[1], 1, width, rows);
  widenAcross(dimensions[2], dimensions[1], width, rows);
  const bool withFaces =
      isPiece || domain == Domain::LongitudeLatitude;  // which meet at the date line and the poles
  const auto nearFace = [&](std::size_t at, std::size_t count) {
    return count > 1 && std::min(at, count - 1 - at) < width;
  };
  std::vector<std::size_t> points;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (withFaces) {
      const bool whole =
          nearFace(row % dimensions[1], dimensions[1]) || nearFace(row / dimensions[1], dimensions[2]);
      const std::size_t depth = whole ? length : length > 1 ? std::min(width, length) : 0;
      rows[row].insert(rows[row].end(), {Run{0, depth}, Run{length - depth, length}});
      join(rows[row]);
    }
    for (const Run& run : rows[row]) {
      for (std::size_t at = run[0]; at < run[1]; ++at) {
        points.push_back(row * length + at);
      }
    }
  }
  return points;
}

}  // namespace natural_neighbor
