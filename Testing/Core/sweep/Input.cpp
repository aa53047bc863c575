// SPDX-License-Identifier: GPL-3.0-or-later
#include "Input.h"

#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::sweep {
namespace {

using testing::Points;

Points randomIn(int dimension, std::size_t count, std::uint64_t seed, double margin = 0) {
  Points points = testing::randomPoints(std::max(2, dimension), count, seed, -margin, 1 + margin);
  std::for_each(points.begin(), points.end(), [&](Point& point) { point[1] *= dimension > 1 ? 1 : 0; });
  return points;
}

Points unitLattice(int dimension, int side) {
  Points points = testing::lattice(std::max(2, dimension), side, 1.0 / (side - 1));
  points.erase(std::remove_if(points.begin(), points.end(),
                              [&](const Point& point) { return dimension == 1 && point[1] != 0; }),
               points.end());
  return points;
}

Points unitSamples(const Case& given, int dimension) {
  const std::size_t count = dimension == 1 ? 20 : dimension == 2 ? 60 : 48;
  if (given.is("Samples", "lattice")) {  // with samples on both faces of a period
    const int side = dimension == 3 ? 4 : 9;
    return unitLattice(dimension, side);
  }
  Points points = randomIn(dimension, given.is("Samples", "few") ? 1 + given.seed % 7 : count, given.seed);
  for (std::size_t i = 0; given.is("Samples", "duplicated") && i < count / 3; ++i) {
    points.push_back(points[i % (count / 4)]);
  }
  for (std::size_t i = 0; given.is("Samples", "gappy") && i < count; ++i) {
    points[i][0] = points[i][0] < 0.5 ? 0.5 * points[i][0] : 0.5 + 0.5 * points[i][0];
  }
  return points;
}

void addRun(const Points& points, Chains& chains) {
  chains.points.insert(chains.points.end(), points.begin(), points.end());
  chains.ends.push_back(chains.points.size());
}

/// A rectangle, or the faces of a box.
std::vector<Points> boxFrom(const Point& low, const Point& high, int dimension) {
  std::vector<Points> faces;
  for (int face = dimension == 3 ? 0 : 5; face < 6; ++face) {
    const int across = face / 2, first = (across + 1) % 3, second = (across + 2) % 3;
    Points corners(4, low);
    for (int i = 0; i < 4; ++i) {
      corners[i][across] = dimension < 3 ? 0 : face % 2 == 0 ? low[across] : high[across];
      corners[i][first] = i == 1 || i == 2 ? high[first] : low[first];
      corners[i][second] = i >= 2 ? high[second] : low[second];
    }
    faces.push_back(corners);
  }
  return faces;
}

}  // namespace

Point Input::placed(const Point& unit) const {
  // A period follows the world's axes, so samples that repeat are not turned.
  const bool turns = of.is("Stored", "turned") && !of.has("Period") && dimension > 1;
  const auto [x, y, z] =
      turns ? testing::moved(testing::turned(dimension, testing::moved({unit}, 1, {-0.5, -0.5, 0}), 0.4), 1,
                             {0.5, 0.5, 0})[0]
            : unit;
  Point point{x, y, z};
  if (of.is("Domain", "XZ Plane") || of.is("Domain", "YZ Plane")) {
    point = of.is("Domain", "XZ Plane") ? Point{x, 0, y} : Point{0, x, y};
  } else if (of.is("Domain", "Best Fit Plane") || of.is("Domain", "Line")) {
    point = testing::turned(3, {point}, 0.7)[0];
  } else if (of.is("Domain", "Surface")) {
    point = {x, y, 0.2 * ((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5))};
  } else if (of.is("Domain", "Sphere")) {
    point = {std::cos(x) * std::cos(y - 0.5), std::sin(x) * std::cos(y - 0.5), std::sin(y - 0.5)};
  }
  for (int axis = 0; axis < 3; ++axis) {
    point[axis] += origin[axis];
    point[axis] = of.is("Stored", "floats") ? static_cast<float>(point[axis]) : point[axis];
  }
  return point;
}

double Input::linearAt(const Point& point) const {
  return 3 + slope[0] * (point[0] - origin[0]) + slope[1] * (point[1] - origin[1]) +
         slope[2] * (point[2] - origin[2]);
}

Input::Input(const Case& given)
    : of(given),
      dimension(given.is("Domain", "Line")     ? 1
                : given.is("Domain", "Volume") ? 3
                                               : 2),
      curved(given.is("Domain", "Surface") || given.is("Domain", "Sphere") ||
             given.is("Domain", "Longitude Latitude")) {
  if (of.is("Stored", "far")) {
    origin = of.is("Domain", "Sphere")               ? origin
             : of.is("Domain", "Longitude Latitude") ? Point{179.5, 30, 0}
                                                     : Point{4e4, -7e3, 900};
  }
  makeSettings();
  // The slope lies within the domain.
  const Point from = placed({0, 0, 0}), to = placed({1, dimension > 1 ? 2.0 : 0, dimension > 2 ? -1.5 : 0});
  for (int axis = 0; axis < 3; ++axis) {
    slope[axis] = curved || settings.samples.period[axis] > 0 ? 0 : to[axis] - from[axis];
  }
  const Points unit = unitSamples(of, dimension);
  const testing::Values chance = testing::randomValues(unit.size(), of.seed + 1);
  for (std::size_t id = 0; id < unit.size(); ++id) {
    const Point point = placed(unit[id]);
    const double ridge = std::sin(2 * M_PI * (unit[id][0] + (of.has("Period") ? 0 : 0.4 * unit[id][1])));
    const double noise = of.is("Samples", "duplicated") ? 0.1 * chance[id] : 0;
    const bool missing = of.has("Missing") && id % 9 == 4;
    samples.push_back({point,
                       0.01 * chance[id],
                       {linearAt(point), missing ? NAN : ridge + noise, 350 + 50 * ridge + 100 * noise,
                        std::floor(3 * chance[id])},
                       id});
  }
  // The lattice lies on the hull and on the lines. In a fitted plane, rounding would choose its side of a
  // fault.
  const Points more = testing::joined(randomIn(dimension, 40, of.seed + 2, 0.2),
                                      unitLattice(dimension, of.is("Domain", "Best Fit Plane") ? 4
                                                             : dimension == 3                  ? 3
                                                                                               : 5));
  for (const Point& query : testing::joined(unit, more)) {
    queries.push_back(placed(query));
    const Point& point = queries.back();
    normals.push_back({-0.4 * (point[0] - origin[0] - 0.5), -0.4 * (point[1] - origin[1] - 0.5), 1});
  }
  makeLines();
}

void Input::makeSettings() {
  for (const auto& [name, value] : Settings().list()) {
    if (of.values.count(name) > 0 && name != "Period") {
      settings.set(name, of.values.at(name));
    }
  }
  const int first = of.is("Domain", "YZ Plane") ? 1 : 0;
  for (int axis = 0; axis < 3; ++axis) {
    settings.samples.period[axis] =
        of.is("Period", "all") || of.is("Period", axis == first ? "first" : "but the first") ? 1 : 0;
  }
  settings.samples.outline =
      of.has("Boundary") && of.is("Outline", "Input Cells") ? Outline::ConvexHull : settings.samples.outline;
  if (of.has("EastNorthArrays")) {
    settings.eastNorthArrays = {"wind"};
  }
  if (of.has("TotalArrays")) {
    settings.totalArrays = {"mass"};
  }
  settings.queryWeight = 0.003;
  settings.nullValue = -99;
  settings.samplingDimensions.fill(dimension == 3 || of.is("Domain", "Sphere") ? 5 : 11);
}

void Input::makeLines() {
  lines = std::make_shared<Boundaries>();
  const auto add = [&](Points run, Chains& chains) {
    std::transform(run.begin(), run.end(), run.begin(), [&](const Point& unit) { return placed(unit); });
    addRun(run, chains);
  };
  const auto addBox = [&](const Point& low, const Point& high, bool asLines) {
    for (Points face : boxFrom(low, high, dimension)) {
      face.insert(face.end(), asLines ? 1 : 0, face[0]);
      add(face, asLines ? lines->boundary : lines->polygons);
    }
  };
  if (of.has("Boundary")) {  // with an island
    addBox({-0.1, 0, -0.1}, {1.1, 0.9, 1.1}, of.is("Boundary", "lines"));
    addBox({0.1, 0.25, 0.25}, {0.25, 0.5, 0.6}, of.is("Boundary", "lines"));
  } else if (of.is("Outline",
                   "Input Cells")) {  // one block meets part of another's side, and a third overlaps both
    for (const auto& [low, high] : {std::pair<Point, Point>{{0, 0, 0}, {0.5, 1, 1}},
                                    {{0.5, 0, 0}, {1, 0.75, 1}},
                                    {{0.3, 0.1, 0.2}, {0.7, 0.6, 0.9}}}) {
      addBox(low, high, false);
      lines->blockEnds.push_back(lines->polygons.ends.size());
    }
  }
  if (of.has("Faults")) {
    add({{0.5, -0.5, 0}, {0.5, 0.5, 0}, {0.6, 0.7, 0}}, lines->faults);
  }
  if (of.has("Breaklines")) {
    add({{0.7, 0.3, 0}, {0.9, 0.55, 0}, {1.05, 0.6, 0}}, lines->breaklines);
    for (const Point& point : lines->breaklines.points) {
      lines->values["linear"].push_back(linearAt(point));
      lines->values["angle"].push_back(5);
      lines->values["wind"].insert(lines->values["wind"].end(), {1, -2});
    }
  }
  lines->singlePrecision = of.is("Stored", "floats");
  lines = lines->encloses() || of.has("Faults") || of.has("Breaklines") ? lines : nullptr;
}

}  // namespace natural_neighbor::sweep
