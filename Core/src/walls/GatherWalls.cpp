// SPDX-License-Identifier: GPL-3.0-or-later
#include "walls/GatherWalls.h"

#include "NaturalNeighbor/Memory.h"
#include "region/Concave.h"
#include "region/GivenRings.h"
#include "region/SphereOutline.h"

namespace natural_neighbor {
namespace {

/// The copies of segments that come within a period of the window.
std::vector<Segment> repeated(const std::vector<Segment>& segments, const Periods& periods) {
  const auto stepsOf = [&](const Segment& segment) {
    const Vector from = periods.placeOf(segment[0]), to = periods.placeOf(segment[1]);
    return periods.stepsBetween({from.cwiseMin(to), from.cwiseMax(to)}, periods.window(periods.lengths()));
  };
  if (!periods.any()) {
    return segments;
  }
  // Copies of a long line overlap or cross, and each is cut at all the others.
  constexpr double kBytesOfAPair = 100;
  double pairs = 0;
  std::for_each(segments.begin(), segments.end(),
                [&](const Segment& segment) { pairs += std::pow(Periods::countOf(stepsOf(segment)), 2); });
  requireMemory(kBytesOfAPair * pairs,
                "The lines are very many periods long. Check Period, or clip the lines.");
  std::vector<Segment> copies;
  for (const Segment& segment : segments) {
    Periods::forEachOf(stepsOf(segment), [&](const Vector& steps) {
      copies.push_back({segment[0] + periods.shiftOf(steps), segment[1] + periods.shiftOf(steps)});
    });
  }
  return copies;
}

/// Between the sites of those of their points that have values, and between the copies of those.
std::vector<Edge> edgesOf(const Chains& breaklines, const Geometry& plain, const SiteMap& map,
                          const Space& space, double tolerance) {
  const std::vector<Vector>& positions = plain.sites().positions;
  std::vector<std::vector<Index>> sitesOf(breaklines.points.size());
  for (Index site = 0; site < map.size() && !sitesOf.empty(); ++site) {
    for (const LinePoint point : map.linePointsAt(map.originalOf(site))) {
      sitesOf[numberOf(point)].push_back(site);
    }
  }
  std::vector<Edge> edges;
  breaklines.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin + 1; at < end; ++at) {
      const Vector drawn =
          space.frame.matrix() * (toVector(breaklines.points[at]) - toVector(breaklines.points[at - 1]));
      for (const Index from : sitesOf[at].empty() ? sitesOf[at] : sitesOf[at - 1]) {
        const Vector& any = positions[sitesOf[at][0]];
        const Vector target =
            any + space.periods.shiftOf(space.periods.stepsIn(positions[from] + drawn - any));
        const Index to = plain.nearest(target, sitesOf[at][0]);
        if (to != from && (positions[to] - target).norm() <= tolerance) {
          edges.push_back({from, to});
        }
      }
    }
  });
  return edges;
}

/// Rings that repeat have no end, so a frame closes them, a period away from the window.
void addFrame(const Geometry& plain, const std::shared_ptr<const Rings>& rings, const Space& space,
              Walls& walls) {
  const Periods& periods = space.periods;
  Eigen::AlignedBox3d frame = periods.window(periods.lengths()), all;
  const auto extend = [&](const Vector& position) { all.extend(periods.placeOf(position)); };
  std::for_each(plain.sites().positions.begin(), plain.sites().positions.end(), extend);
  std::for_each(walls.boundary.begin(), walls.boundary.end(),
                [&](const Segment& edge) { extend(edge[0]), extend(edge[1]); });
  constexpr double kInset = 0.0137;  // of a period, so that the frame runs along no row of a lattice
  frame = {Vector(periods.open().select(all.min() - all.sizes(), frame.min() + kInset * periods.lengths())),
           Vector(periods.open().select(all.max() + all.sizes(), frame.max() - kInset * periods.lengths()))};
  const Vector first = toVector(space.placement.axes[0]), second = toVector(space.placement.axes[1]);
  const std::array<Vector, 4> corners{frame.min(), frame.min() + first.cwiseProduct(frame.sizes()),
                                      frame.max(), frame.min() + second.cwiseProduct(frame.sizes())};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    walls.boundary.push_back({periods.positionOf(corners[i]), periods.positionOf(corners[(i + 1) % 4])});
  }
  walls.encloses = [=](const Vector& point) {
    return frame.contains(periods.placeOf(point)) && rings->encloses(point);
  };
}

/// All but the boundary. The tolerance is at least so many `roundings` of the sites' arithmetic.
Walls faultsAndBreaklines(const Geometry& plain, const SiteMap& map, const Space& space,
                          const Boundaries& given, double roundings) {
  // Where floats are so coarse that their rounding nears the spacing, only a small part of it is ignored.
  constexpr double kOfSpacing = 1e-3;
  Walls walls;
  walls.ground = {space.frame.spherical()};
  const BoxTree::Box& bounds = plain.tree().bounds();
  const double spacing = walls.ground.round
                             ? walls.ground.spacingIn(bounds, plain.sites().size())
                             : bounds.sizes().head<2>().minCoeff() / std::sqrt(plain.sites().size());
  const double stored = space.frame.rounding(space.placement.singlePrecision || given.singlePrecision).norm();
  walls.tolerance =
      std::max(roundings * plain.rounding().arithmetic.norm(), std::min(stored, kOfSpacing * spacing));
  walls.faults = repeated(segmentsIn(withoutRepeatedLines(given.faults), space.frame), space.periods);
  walls.breaklines = edgesOf(given.breaklines, plain, map, space, walls.tolerance);
  walls.boundaryIsGiven = given.encloses();
  return walls;
}

/// Rings that are drawn as lines keep a wall where they touch. Polygons do not.
bool joinsWhereItTouches(const Boundaries& given) {
  return given.boundary.empty() && given.polygons.ends.size() > 1;
}

/// The meridian at which a boundary that spans a whole map was cut, as two arcs; or none.
std::vector<Segment> seamOf(const Boundaries& given, const Space& space) {
  constexpr double kRounding = 1e-4;  // in degrees
  double west = kInfinity, east = -kInfinity;
  for (const Chains* chains : {&given.boundary, &given.polygons}) {
    for (const Point& point : chains->points) {
      west = std::min(west, point[0]);
      east = std::max(east, point[0]);
    }
  }
  if (!space.frame.degrees() || std::abs((east - west) * space.placement.axisScale[0] - 360) > kRounding) {
    return {};
  }
  const Vector equator = space.frame.toDomain({west, 0, 0});
  return {{equator, Vector::UnitZ()}, {equator, -Vector::UnitZ()}};
}

}  // namespace

Walls gatherWalls(const Sphere& plain, const SiteMap& map, const Space& space, const Boundaries& given,
                  const std::shared_ptr<const SphereRings>& rings) {
  Walls walls = faultsAndBreaklines(plain, map, space, given, 16);
  walls.hull = !rings;
  const auto bounding = rings ? rings : std::make_shared<const SphereRings>(hullOf(plain));
  walls.encloses = [bounding](const Vector& point) { return bounding->encloses(point); };
  const bool joins = given.encloses() && (!rings->partsEverywhere() || joinsWhereItTouches(given));
  const Segments seam(seamOf(given, space), walls.ground);
  std::vector<Segment> inDoubt;
  for (const Segment& edge : bounding->facets()) {
    const bool onSeam = seam.anyWithin(edge[0], walls.tolerance) && seam.anyWithin(edge[1], walls.tolerance);
    (joins || onSeam ? inDoubt : walls.boundary).push_back(edge);
  }
  const std::vector<Segment> parting =
      partingPieces(inDoubt, walls.ground, {walls.encloses, bounding->partsEverywhere()}, walls.tolerance);
  walls.boundary.insert(walls.boundary.end(), parting.begin(), parting.end());
  return walls;
}

Walls gatherWalls(const Triangulated<2>& plain, const SiteMap& map, const Space& space,
                  const Boundaries& given, const std::shared_ptr<const Rings>& rings) {
  Walls walls = faultsAndBreaklines(plain, map, space, given, space.periods.any() ? 16 : 4);
  walls.hull = !rings;
  const auto bounding =
      rings ? rings
            : std::make_shared<const Rings>(concaveOutline(plain.mesh(), std::numeric_limits<float>::max()));
  walls.boundary = bounding->facets();
  walls.encloses = [bounding](const Vector& point) { return bounding->encloses(point); };
  if (given.encloses() && (!rings->partsEverywhere() || joinsWhereItTouches(given))) {
    walls.boundary = partingPieces(repeated(walls.boundary, space.periods), walls.ground,
                                   {walls.encloses, rings->partsEverywhere()}, walls.tolerance);
  }
  if (given.encloses() && space.periods.any()) {
    addFrame(plain, rings, space, walls);
  }
  return walls;
}

Vector marginOfBreaklines(const Chains& breaklines, const Periods& periods) {
  Vector longest = Vector::Zero();
  breaklines.forEach([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin + 1; at < end; ++at) {
      longest = longest.cwiseMax(
          (toVector(breaklines.points[at]) - toVector(breaklines.points[at - 1])).cwiseAbs());
    }
  });
  return periods.lengths() + longest;
}

}  // namespace natural_neighbor
