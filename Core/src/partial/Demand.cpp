// SPDX-License-Identifier: GPL-3.0-or-later
#include "partial/Demand.h"

#include <algorithm>
#include <cmath>

#include "interpolants/Interpolants.h"
#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

/// Calls `visit(point)` for about `count` queries from all over.
template <class Visit>
void forSomeQueries(const Demand& demand, std::size_t count, const Visit& visit) {
  const std::size_t step = (countPoints(demand.points, demand.grids) + count - 1) / count;
  const auto draw = [&](std::size_t size, const auto& pointAt) {
    for (std::size_t first = 0; first < size; first += step) {
      visit(pointAt(first +
                    hashOf(Vector::Constant(static_cast<double>(first))) % std::min(step, size - first)));
    }
  };
  for (const ArrayView& points : demand.points) {
    draw(points.size(), [&](std::size_t at) { return row(points, at); });
  }
  for (const Grid& grid : demand.grids) {
    draw(grid.size(), [&](std::size_t at) {
      const std::size_t line = at / grid.dimensions[0], layer = line / grid.dimensions[1];
      return pointOf(grid, {static_cast<double>(at % grid.dimensions[0]),
                            static_cast<double>(line % grid.dimensions[1]), static_cast<double>(layer)});
    });
  }
}

/// Cuts each axis into slabs with equal shares of the sites, and tells the share of the sites whose box has a
/// query. It takes a small part of the time of a triangulation.
double shareNearQueries(const Demand& demand, const Sites& sites, const Frame& frame) {
  constexpr std::size_t kSitesInBox = 64, kMostBoxes = 4096, kDrawnSites = 512, kQueriesForABox = 4;
  const std::size_t boxes = std::min<std::size_t>(sites.size() / kSitesInBox, kMostBoxes);
  const auto slabs = static_cast<std::size_t>(std::lround(std::pow(boxes, 1.0 / frame.dimension())));
  const auto drawn = [&](std::size_t i) { return sites.positions[i * sites.size() / kDrawnSites]; };
  std::array<std::vector<double>, 3> cuts;
  std::size_t count = 1;
  for (int axis = 0; axis < frame.dimension(); ++axis, count *= slabs) {
    std::array<double, kDrawnSites> levels;
    for (std::size_t i = 0; i < kDrawnSites; ++i) {
      levels[i] = drawn(i)[axis];
    }
    std::sort(levels.begin(), levels.end());
    for (std::size_t slab = 1; slab < slabs; ++slab) {
      cuts[axis].push_back(levels[slab * kDrawnSites / slabs]);
    }
  }
  const auto boxOf = [&](const Vector& position) {
    std::size_t box = 0;
    for (int axis = 0; axis < frame.dimension(); ++axis) {
      std::size_t slab = 0;
      for (std::size_t left = slabs; left > 1; left -= left / 2) {  // with no branch that is hard to predict
        slab += left / 2 * static_cast<std::size_t>(cuts[axis][slab + left / 2 - 1] <= position[axis]);
      }
      box = box * slabs + slab;
    }
    return box;
  };
  std::vector<bool> asked(count);
  forSomeQueries(demand, kQueriesForABox * boxes,
                 [&](const Vector& point) { asked[boxOf(frame.toDomain(point))] = true; });
  double share = 0;
  for (std::size_t i = 0; i < kDrawnSites; ++i) {
    share += asked[boxOf(drawn(i))] ? 1.0 / kDrawnSites : 0;
  }
  return share;
}

/// Adds the middles of blocks of a grid's points, of which there are at most `most`.
void addBlocks(const Grid& grid, double most, const Frame& frame, Footprint& footprint) {
  const Vector size(static_cast<double>(grid.dimensions[0]), static_cast<double>(grid.dimensions[1]),
                    static_cast<double>(grid.dimensions[2]));
  Vector steps, block = Vector::Ones();
  for (int axis = 0; axis < 3; ++axis) {
    steps[axis] = (frame.matrix() * toVector(grid.steps[axis])).norm();
  }
  const auto counts = [&] { return size.cwiseQuotient(block).array().ceil().eval(); };
  while (counts().prod() > most) {
    int shortest = 0;
    (block.array() < size.array()).select(block.cwiseProduct(steps), kInfinity).minCoeff(&shortest);
    block[shortest] = std::min(size[shortest], std::ceil(1.1 * block[shortest]));
  }
  const Vector half = (block.array() - 1) / 2;
  footprint.radius = std::max(footprint.radius, half.dot(steps));
  const Eigen::Array3i last = counts().cast<int>();
  for (int k = 0; k < last[2]; ++k) {
    for (int j = 0; j < last[1]; ++j) {
      for (int i = 0; i < last[0]; ++i) {
        footprint.points.push_back(frame.toDomain(pointOf(grid, Vector(i, j, k).cwiseProduct(block) + half)));
      }
    }
  }
}

}  // namespace

std::optional<Footprint> footprintOf(const Demand& demand, const Sites& sites, const Placement& placement,
                                     const Frame& frame) {
  constexpr std::size_t kLeastSites = 20000;  // fewer are all triangulated in the blink of an eye
  constexpr double kMostShare = 0.4;  // the boxes overstate it, and `triangulatePart` has the last word
  const QueryOptions& options = demand.options;
  const std::size_t count = countPoints(demand.points, demand.grids);
  std::size_t loose = 0;
  bool rounded = placement.singlePrecision;
  for (const ArrayView& points : demand.points) {
    loose += points.size();
    rounded = rounded || points.singlePrecision();
  }
  // In a learned scale the nearest sample, by which MaximumDistance goes, need be no neighbor.
  if (sites.size() < kLeastSites || count == 0 || loose > 2 * sites.size() || options.smoothRim ||
      options.extrapolation == Extrapolation::Smooth || (placement.learned && options.maximumDistance > 0) ||
      shareNearQueries(demand, sites, frame) > kMostShare) {
    return std::nullopt;
  }
  Footprint footprint{
      {}, 0, needsGradients(options) || demand.withErrors, options.extrapolation != Extrapolation::None};
  for (const ArrayView& points : demand.points) {
    for (std::size_t at = 0; at < points.size(); ++at) {
      footprint.points.push_back(frame.toDomain(row(points, at)));
    }
  }
  for (const Grid& grid : demand.grids) {
    // A part has at most a few times as many sites as that, so its blocks are smaller than their spacing.
    const double most = sites.size() / 6.0 * static_cast<double>(grid.size()) / static_cast<double>(count);
    addBlocks(grid, std::max(1.0, most), frame, footprint);
  }
  footprint.points.erase(std::remove_if(footprint.points.begin(), footprint.points.end(),
                                        [](const Vector& point) { return !inRange(point); }),
                         footprint.points.end());
  footprint.radius += 8 * frame.rounding(rounded).norm();  // a query just outside the hull is moved onto it
  return std::isfinite(footprint.radius) ? std::optional(std::move(footprint)) : std::nullopt;
}

}  // namespace natural_neighbor
