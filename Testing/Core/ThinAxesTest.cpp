// SPDX-License-Identifier: GPL-3.0-or-later
// Axes in unlike units are kept, noise is flattened, and a dropped axis that matters is told of.
#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Warnings.h"
#include "support/Fixtures.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

using Names = std::vector<std::string>;

Points inUnits(Points points, const Point& size, const Point& start = {0, 0, 0}) {
  for (Point& point : points) {
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = start[axis] + size[axis] * point[axis];
    }
  }
  return points;
}

Placement placedWith(const Points& points, const Values& values, Domain domain = Domain::Automatic) {
  return placeSamples({}, {points, {{"v", values}}}, in(domain));
}

Function along(int axis) {
  return [axis](const Point& point) { return point[axis]; };
}

double onTheMap(const Point& point) {
  return std::sin(5 * point[0]) * std::cos(4 * point[1]);
}

TEST(ThinAxes, UnlikeUnitsKeepEveryAxis) {
  struct Case {
    int dimension;
    Point size, start;
  };
  std::uint64_t seed = 0;
  for (const auto& [dimension, size, start] :
       {Case{2, {1e7, 1, 0}, {}}, Case{2, {4e14, 200, 0}, {1.7e18, 0, 0}}, Case{2, {1e-12, 1e-3, 0}, {}},
        Case{2, {1e9, 2, 0}, {0, -1, 0}}, Case{2, {1e9, 0.1, 0}, {0, 1000, 0}},
        Case{3, {3e7, 10, 10}, {1.6e9, 5, 45}}, Case{3, {1e3, 1e3, 1e-4}, {}},
        Case{3, {1, 1, 1e-9}, {0, 0, -5e-10}}, Case{3, {1, 1e10, 1}, {-0.5, 0, -0.5}}}) {
    for (const std::size_t count : {40, 400}) {
      const Points own = randomPoints(dimension, count, ++seed),
                   inner = randomPoints(dimension, 8, 1, 0.4, 0.6);
      const Function field = [](const Point& point) { return point[0] + 2 * point[1] - point[2]; };
      EXPECT_LT(
          difference(interpolate(inUnits(own, size, start), sampled(own, field), inUnits(inner, size, start)),
                     sampled(inner, field)),
          1e-8)
          << seed;
    }
  }
}

TEST(ThinAxes, ALaterSurveyIsNoFillValue) {
  for (const double later : {2e9, 8.64e13, 1e18}) {
    for (const std::size_t repeated : {2, 9, 12, 45}) {
      Points points = inUnits(randomPoints(2, 100, repeated), {500, 0, 0});
      std::for_each_n(points.begin(), repeated, [&](Point& point) { point[1] = later; });
      const Placement placement = place(points, {}, true);
      EXPECT_EQ(placement.holds(points[0]), repeated > 10) << later << ", " << repeated;
      EXPECT_EQ(placement.domain, repeated > 10 ? Domain::XYPlane : Domain::Line);
      // Beside numbers that vary, they mark what is missing.
      points.back()[1] = 1;
      EXPECT_FALSE(place(points, {}, true).holds(points[0]));
    }
  }
}

TEST(ThinAxes, AnAxisOnOneSideOfZeroNeedsNoValues) {
  for (const double thin : {1e-6, 1e-9, 1e-13, 1e-20}) {
    EXPECT_EQ(place(inUnits(randomPoints(2, 100, 1), {1, thin, 0}), {}, true).domain, Domain::XYPlane);
    EXPECT_EQ(place(inUnits(randomPoints(3, 100, 1), {1, 1, thin}, {0, 0, 20 * thin}), {}, true).domain,
              Domain::Volume);
  }
}

TEST(ThinAxes, ValuesTellAFilmFromNoiseAtAnyAngle) {
  std::uint64_t seed = 0;
  for (const std::size_t count : {200, 3000}) {
    for (const double thin : {1e-7, 1e-11}) {
      for (const double angle : {0.0, 0.7}) {
        const Points own = randomPoints(3, count, ++seed),
                     level = inUnits(own, {1, 1, thin}, {0, 0, -thin / 2});
        const Points points = angle == 0 ? level : turned(3, level, angle);
        for (const Function& followed :
             {along(2), Function([](const Point& p) { return std::pow(p[2] - 0.5, 2); }),
              Function([](const Point& p) { return onTheMap(p) + std::sin(9 * p[2]); }),
              Function([](const Point& p) { return (p[0] - 0.5) * (p[2] - 0.5); })}) {
          EXPECT_EQ(placedWith(points, sampled(own, followed)).domain, Domain::Volume) << seed;
        }
        Values spike(count);
        spike[0] = 1;
        for (const Values& indifferent : {sampled(own, onTheMap), sampled(points, linear),
                                          randomValues(count, 99), spike, Values(count, 1)}) {
          const Placement placement = placedWith(points, indifferent);
          EXPECT_TRUE(placement.planar() && placement.flat && placement.flattenedFields.empty()) << seed;
        }
      }
    }
  }
}

TEST(ThinAxes, AFilmIsNoCurvedSheetForQueriesInIt) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Points own = randomPoints(3, 1200, seed);
    const Points points = turned(3, inUnits(own, {1, 1, (1 + seed % 4) * 1e-9}), 0.5 * (1 + seed));
    const Values values = sampled(own, along(2));
    Purpose purpose;
    purpose.queries = {ArrayView(points)};
    EXPECT_EQ(placeSamples(purpose, {points, {{"v", values}}}, {}).domain, Domain::Volume) << seed;
  }
}

TEST(ThinAxes, CastsThroughAThinSlabStayApartAtAnyAngle) {
  for (const int dimension : {2, 3}) {
    for (const double angle : {0.0, 0.7}) {
      Points own = randomPoints(dimension, 120, 1);
      for (std::size_t i = 0; i < own.size(); ++i) {
        std::copy_n(own[i % 8].begin(), dimension - 1, own[i].begin());
      }
      const Points level = inUnits(own, {1, dimension == 2 ? 1e-10 : 1, 1e-10});
      const Points points = angle == 0 ? level : turned(dimension, level, angle);
      const Values values = randomValues(own.size(), 2);
      EXPECT_LT(difference(interpolate(points, values, points), values), 1e-9) << dimension << " " << angle;
    }
  }
}

TEST(ThinAxes, ClumpsAndSidewaysHolesAreAVolumeIfTheValuesFollowZ) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Points centres = randomPoints(3, 24, seed), offsets = randomPoints(3, 960, seed + 100);
    Points clumps, holes;
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      clumps.push_back(moved({offsets[i]}, 0.01, centres[i % 8])[0]);
      const Point& collar = centres[i % 24];
      holes.push_back({offsets[i][0], collar[1] + 0.2 * collar[0] * offsets[i][0], collar[2]});
    }
    for (const Points& points : {clumps, holes}) {
      EXPECT_EQ(placedWith(points, sampled(points, linear)).domain, Domain::Volume) << seed;
    }
  }
}

TEST(ThinAxes, GroundStaysAMapThoughTheValuesFollowItsHeight) {
  for (const std::size_t count : {300, 1000, 20000}) {
    Points ground = randomPoints(2, count, 1);
    for (Point& point : ground) {
      point[2] = onTheMap(point);
    }
    const Placement placement = placedWith(inUnits(ground, {1e4, 1e4, 300}), sampled(ground, along(2)));
    EXPECT_TRUE(placement.domain == Domain::XYPlane && placement.flattenedFields.empty()) << count;
  }
}

TEST(ThinAxes, AFarLevelPlaneKeepsItsAxes) {
  EXPECT_EQ(place(inUnits(lattice(2, 5), {1, 1, 0}, {0, 0, 1e18}), {}, true).domain, Domain::XYPlane);
}

TEST(ThinAxes, ChanceMakesNoFilmOfAFewSamples) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const std::size_t count = 5 + seed % 40;
    const Points points = inUnits(randomPoints(3, count, seed), {1, 1, 1e-8}, {0, 0, 0.05});
    EXPECT_EQ(placedWith(points, randomValues(count, seed + 1000)).domain, Domain::XYPlane) << seed;
  }
}

TEST(ThinAxes, ATiltOrABowByRoundingIsNoAxis) {
  for (const double size : {6e-17, 4e-8}) {
    Points tilted = randomPoints(2, 300, 1), bowed = tilted;
    for (std::size_t i = 0; i < tilted.size(); ++i) {
      tilted[i][2] = size * tilted[i][1];
      bowed[i][2] = size * std::hypot(bowed[i][0] - 0.5, bowed[i][1] - 0.5);
    }
    for (const Points& points : {tilted, bowed}) {
      const Placement placement = placedWith(points, sampled(points, onTheMap));
      EXPECT_TRUE(placement.domain == Domain::XYPlane && placement.flat) << size;
    }
  }
}

TEST(ThinAxes, AnArrayOfTheCoordinatesMakesNoAxisOfTheirNoise) {
  const Points noisy = inUnits(randomPoints(3, 300, 1), {1, 1, 1e-8}, {0, 0, -5e-9});
  EXPECT_EQ(placeSamples({}, {noisy, {{"position", noisy}}}, {}).domain, Domain::XYPlane);
  Points slice = randomPoints(3, 300, 1);
  for (Point& point : slice) {
    point[2] = std::round(4 * point[2] - 2) * 0x1p-55;
  }
  EXPECT_EQ(placedWith(slice, sampled(slice, along(2))).domain, Domain::XYPlane);
}

TEST(ThinAxes, QueriesOffTheAxisMakeItNoise) {
  const Points points = inUnits(randomPoints(3, 300, 1), {1, 1, 1e-9}),
               queries = randomPoints(2, 20, 2, 0.3, 0.7);
  EXPECT_LT(difference(interpolate(points, sampled(points, along(0)), queries), sampled(queries, along(0))),
            1e-9);
}

TEST(ThinAxes, ADroppedAxisThatTheValuesFollowIsToldOf) {
  for (const std::size_t count : {300, 5000}) {
    const Points cloud = randomPoints(3, count, 1);
    Points casts = cloud, ground = cloud, shell = sphere(count, 1);
    for (std::size_t i = 0; i < count; ++i) {
      casts[i] = {cloud[i % 25][0], cloud[i % 25][1], cloud[i][2]};
      ground[i][2] = onTheMap(ground[i]);
      shell[i] = moved({shell[i]}, 1 + 0.1 * cloud[i][2])[0];
    }
    const Function cooling = [](const Point& point) { return 20 * std::exp(-3 * point[2]) + point[1]; };
    for (const Domain domain : {Domain::LongitudeLatitude, Domain::XYPlane}) {
      const auto flattened = [&](const Points& own, const Function& field) {
        return placedWith(inUnits(own, {40, 30, 4000}), sampled(own, field), domain).flattenedFields;
      };
      EXPECT_EQ(flattened(cloud, cooling), Names{"v"});
      EXPECT_EQ(flattened(casts, cooling), Names{"v"});
      EXPECT_EQ(flattened(cloud, onTheMap), Names{});
      EXPECT_EQ(flattened(casts, onTheMap), Names{});
      EXPECT_EQ(flattened(ground, cooling), Names{});
    }
    const Points slab = turned(3, inUnits(cloud, {1, 0.5, 0.1}), 1);
    const Values heights = sampled(cloud, along(2));
    for (const Placement& placement :
         {placedWith(slab, heights, Domain::BestFitPlane), placedWith(slab, heights, Domain::Line),
          placedWith(cloud, sampled(cloud, along(1)), Domain::XZPlane),
          placedWith(shell, heights, Domain::Sphere)}) {
      ASSERT_EQ(describe({}, placement).size(), 1U) << name(placement.domain);
      EXPECT_NE(describe({}, placement)[0].find("above one another"), std::string::npos);
    }
    EXPECT_EQ(placedWith(shell, sampled(sphere(count, 1), linear), Domain::Sphere).flattenedFields, Names{});
  }
}

TEST(ThinAxes, RanksAgreeWithOneProcess) {
  const Points own = randomPoints(3, 4000, 1), film = inUnits(own, {1, 1, 1e-8}, {0, 0, -5e-9});
  const Values values = sampled(own, along(2));
  onAllRanks([&](Team& team) {
    // The first rank has none.
    const int first = 2000 * (team.rank() > 1) + 1000 * (team.rank() > 2),
              last = std::array{0, 2000, 3000, 4000}[team.rank()];
    const Points points(film.begin() + first, film.begin() + last);
    const Values part(values.begin() + first, values.begin() + last);
    EXPECT_EQ(placeSamples({}, {points, {{"v", part}}}, {}, &team).domain, Domain::Volume);
    EXPECT_EQ(placeSamples({}, {points, {{"v", part}}}, in(Domain::XYPlane), &team).flattenedFields,
              Names{"v"});
  });
}

}  // namespace
}  // namespace natural_neighbor::testing
