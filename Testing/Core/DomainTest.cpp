// SPDX-License-Identifier: GPL-3.0-or-later
// Spheres and lines, and the choice of a domain. Testing/ParaView sweeps more shapes, and has SciPy's oracle.
#include <algorithm>
#include <cmath>
#include <random>

#include "NaturalNeighbor/CrossValidation.h"
#include "NaturalNeighbor/Tessellation.h"
#include "support/Fixtures.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

TEST(Automatic, DependsOnNeitherOrderNorRanks) {
  Points hills = randomPoints(2, 3000, 1);
  for (Point& point : hills) {
    point[2] = 0.02 * std::sin(5 * point[0]) * std::cos(4 * point[1]);
  }
  struct Case {
    Points samples, queries;
    Domain domain;
  };
  for (Case each : std::vector<Case>{
           {hills, randomPoints(2, 50, 2), Domain::XYPlane},
           {torus(3000, 3), torus(50, 4), Domain::Surface},
           {moved(sphere(2000, 5), 3, {1, 2, 3}), moved(sphere(50, 6), 3, {1, 2, 3}), Domain::Sphere},
           {randomPoints(3, 2000, 7, 1, 2), randomPoints(2, 50, 8, 1, 2), Domain::XYPlane},
           {randomPoints(3, 2000, 7), randomPoints(3, 50, 8), Domain::Volume}}) {
    const Placement whole = placeFor({true, {each.queries}}, each.samples, {});
    EXPECT_EQ(whole.domain, each.domain);
    std::shuffle(each.samples.begin(), each.samples.end(), std::mt19937(1));
    onAllRanks([&](Team& team) {
      const auto partOf = [&](const Points& points) {
        const auto end = [&](int rank) {
          return points.begin() +
                 static_cast<int>(points.size()) * rank * (rank - 1) / (kRanks * (kRanks - 1));
        };
        return Points(end(team.rank()), end(team.rank() + 1));
      };
      const Points queries = partOf(each.queries);
      const Placement shared = placeFor({true, {queries}}, partOf(each.samples), {}, &team);
      EXPECT_EQ(shared.domain, whole.domain);
      EXPECT_EQ(shared.origin, whole.origin);
      EXPECT_EQ(shared.radius, whole.radius);
    });
  }
}

TEST(Sphere, AnOctahedronsFaceCentreTakesAThirdFromEachCorner) {
  const Points corners{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
  const Interpolator interpolator({corners, {}}, in(Domain::Sphere));
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    EXPECT_LT(difference(coordinatesOf(interpolator, {{2, 2, 2}}, with(method)),
                         {{{0, 1.0 / 3}, {1, 1.0 / 3}, {2, 1.0 / 3}}}),
              1e-14);
  }
  EXPECT_TRUE(interpolator.coordinates(Point{0, 0, 0}).empty());
}

TEST(Sphere, PacketsGiveWhatSingleQueriesGive) {
  Points map;
  for (const Point& point : lattice(2, 19, 10)) {
    map.push_back({2 * point[0] - 180, point[1] - 90, 0});
  }
  const Grid grid{{-40, 30, 0}, {{{2.5, 0, 0}, {0, 1.25, 0}, {0, 0, 1}}}, {48, 49, 1}};
  for (const Points& samples :
       {map, randomPoints(2, 400, 1, -85, 85), moved(randomPoints(2, 60, 2), 20, {0, 40, 0})}) {
    const Values values = randomValues(samples.size(), 3);
    const Interpolator interpolator({samples, {{"v", values}}}, in(Domain::LongitudeLatitude));
    for (const Method method : {Method::Sibson, Method::FarinC1}) {
      Values image(grid.size()), single;
      const Statistics statistics = interpolator.evaluate(grid, {{image.data()}}, with(method));
      for (std::size_t i = 0; i < grid.size(); ++i) {
        const std::size_t row = i / 48;
        single.push_back(
            evaluate(interpolator, {{-40 + 2.5 * (i % 48), 30 + 1.25 * row, 0}}, with(method))[0]);
      }
      EXPECT_LT(difference(image, single), 1e-9);
      EXPECT_TRUE(statistics.valid < grid.size() || 4 * statistics.single < 3 * grid.size());
    }
  }
}

TEST(Sphere, MergedSamplesAreDrawnAtOnePlace) {
  Points samples = sphere(500, 3);
  samples.insert(samples.end(), {{0, 0, 0.9}, {0, 0, 1.3}});
  SampleOptions options = in(Domain::Sphere);
  options.mergeTolerance = 1e-2;
  const TessellationMesh mesh = tessellateAsMesh({samples, {}}, options);
  for (const std::size_t twin : {500, 501}) {
    EXPECT_NEAR(std::hypot(mesh.points[twin][0], mesh.points[twin][1]), 0, 1e-2);
    EXPECT_NEAR(mesh.points[twin][2], 1.1, 1e-4);
  }
}

TEST(Sphere, FewSamplesAndSamplesOnOneCircle) {
  for (const int count : {3, 4, 12}) {
    Points ring;
    for (int i = 0; i < count; ++i) {
      ring.push_back({360.0 * i / count, 60, 0});
    }
    const Interpolator interpolator({ring, {}}, in(Domain::LongitudeLatitude));
    const std::vector<Neighbor> neighbors = interpolator.coordinates(Point{10, 90, 0});
    ASSERT_EQ(neighbors.size(), count);
    EXPECT_NEAR(neighbors[1].coordinate, 1.0 / count, 1e-12);
    EXPECT_TRUE(interpolator.coordinates(Point{10, 50, 0}).empty());
    EXPECT_EQ(tessellate({ring, {}}, in(Domain::LongitudeLatitude)).simplices.size(), 3 * (count - 2));
  }
  const Points equator{{0, 0, 0}, {100, 0, 0}, {200, 0, 0}, {300, 0, 0}};
  EXPECT_TRUE(refuses(
      [&] {
        Interpolator({equator, {}}, in(Domain::LongitudeLatitude));
      },
      ErrorCode::Degenerate, "great circle"));
}

TEST(CrossValidation, OnSpheresAndLinesIsWhatDeletingTheRowGives) {
  Points line;
  for (const double along : randomValues(15, 3)) {
    line.push_back({along, 2 * along, 1 - along});
  }
  for (const auto& [samples, domain] : {std::pair(sphere(40, 1), Domain::Sphere),
                                        {randomPoints(2, 40, 2, 0, 50), Domain::LongitudeLatitude},
                                        {line, Domain::Line}}) {
    const Values values = sampled(samples, wavy);
    const CrossValidation result = crossValidate({samples, {{"v", values}}}, in(domain));
    for (std::size_t row = 0; row < samples.size(); row += 3) {
      Points others = samples;
      Values rest = values;
      others.erase(others.begin() + row);
      rest.erase(rest.begin() + row);
      const Interpolator without({others, {{"v", rest}}}, in(domain));
      for (const Score& score : result.scores[0]) {
        EXPECT_LT(difference({score.predictions[row]}, evaluate(without, {samples[row]}, with(score.method))),
                  1e-8)
            << name(domain) << ", " << name(score.method) << ", row " << row;
      }
    }
  }
}

TEST(Merging, TheCacheFollowsTheTolerance) {
  const Points samples = randomPoints(2, 300, 1), queries = randomPoints(2, 50, 2, 0.2, 0.8);
  const Values values = randomValues(300, 3);
  Cache cache;
  SampleOptions options;
  for (const double tolerance : {0.0, 0.05, 0.05, 0.1}) {
    options.mergeTolerance = tolerance;
    EXPECT_EQ(evaluate(Interpolator({samples, {{"v", values}}}, options, {}, &cache), queries),
              evaluate(Interpolator({samples, {{"v", values}}}, options), queries));
  }
  EXPECT_EQ(cache.builds(), 3U);
}

}  // namespace
}  // namespace natural_neighbor::testing
