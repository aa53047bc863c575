// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Plane, SibsonMatchesCgalInsideAndOutside) {
  const Points samples = randomPoints(2, 2000, 1), queries = randomPoints(2, 2000, 2, -0.05, 1.05);
  EXPECT_LT(difference(coordinatesOf(Interpolator({samples, {}}), queries), cgalSibson2(samples, queries)),
            1e-10);
}

TEST(Plane, LaplaceAndStolenAreasMatchTheirDefinitions) {
  const Points samples = randomPoints(2, 60, 3, 0, 100);
  const Interpolator interpolator({samples, {}});
  for (const Point& query : randomPoints(2, 50, 4, 25, 75)) {
    EXPECT_LT(difference(coordinatesOf(interpolator, {query}, with(Method::Laplace)),
                         {normalized(byDefinition(2, Method::Laplace, samples, query))}),
              1e-10);
    const Weights areas = byDefinition(2, Method::Sibson, samples, query);
    for (const Neighbor& neighbor : interpolator.coordinates(query)) {
      EXPECT_NEAR(neighbor.stolenMeasure, areas.at(neighbor.sample), 1e-9);
    }
  }
}

TEST(Plane, BarycentricGivesTheShapeFunctionsOfATin) {
  const QueryOptions tin = with(Method::Barycentric);
  EXPECT_NEAR(interpolate({{2, 1, 0}, {11, 4, 0}, {3, 8, 0}}, {18, 27, 25}, {{6, 4, 0}}, tin)[0], 23.5,
              1e-13);
  const Points queries{{7, 2, 0}, {5, 0, 0}, {10, 1, 0}, {4, 2, 0}, {10, 5, 0}};
  EXPECT_LT(difference(interpolate({{0, 0, 0}, {10, 0, 0}, {10, 5, 0}}, {10, 20, 30}, queries, tin),
                       sampled(queries, [](const Point& p) { return p[0] + 2 * p[1] + 10; })),
            1e-13);
}

TEST(Plane, NearestMatchesASearchOfAllSamples) {
  const Points samples = randomPoints(2, 500, 5), queries = randomPoints(2, 500, 6, 0.1, 0.9);
  const Values values = randomValues(500, 7);
  const Values expected = sampled(queries, [&](const Point& q) {
    const Values distance =
        sampled(samples, [&](const Point& p) { return std::hypot(p[0] - q[0], p[1] - q[1]); });
    return values[std::min_element(distance.begin(), distance.end()) - distance.begin()];
  });
  EXPECT_EQ(interpolate(samples, values, queries, with(Method::Nearest)), expected);
  EXPECT_TRUE(std::isnan(interpolate(samples, values, {{2, 2, 0}}, with(Method::Nearest))[0]));
}

TEST(Plane, TurnedLatticeGivesWhatTheUnturnedOneGivesOnItsRimToo) {
  const Points samples = lattice(2, 20), queries = lattice(2, 77, 0.25);
  const Values values = randomValues(samples.size(), 8);
  for (const Method method : {Method::Sibson, Method::Laplace}) {
    const Values plain = interpolate(samples, values, queries, with(method));
    ASSERT_EQ(countValid(plain), queries.size());
    EXPECT_NEAR(plain[1], 0.75 * values[0] + 0.25 * values[1], 1e-15);
    for (const double angle : {M_PI / 6, M_PI / 4, M_PI / 2, 1e-9, 1.0, 2.5}) {
      EXPECT_LT(
          difference(interpolate(turned(2, samples, angle), values, turned(2, queries, angle), with(method)),
                     plain),
          1e-10);
      const auto far = [&](const Points& points) {
        return moved(turned(2, points, angle), 0.1, {5e6, 4e6, 0});
      };
      EXPECT_LT(difference(interpolate(far(samples), values, far(queries), with(method)), plain), 1e-6);
    }
  }
}

TEST(Plane, FloatLatticeHasNoHolesOnItsRim) {
  const auto placed = [](const Points& points) {
    return asFloats(moved(turned(2, points, 0.7), 1, {30, -20, 0}));
  };
  const Points samples = lattice(2, 15), queries = lattice(2, 57, 0.25);
  const Values values = randomValues(samples.size(), 9);
  const std::vector<float> floatSamples = placed(samples), floatQueries = placed(queries);
  Values result(queries.size());
  Interpolator({ArrayView(floatSamples.data(), samples.size(), 3), {{"v", values}}})
      .evaluate(Queries{ArrayView(floatQueries.data(), queries.size(), 3)}, {{result.data()}});
  EXPECT_LT(difference(result, interpolate(samples, values, queries)), 1e-4);  // floats are 4e-6 apart here
}

TEST(Plane, QueriesAlongASlantedEdgeAreValidButNotThoseClearlyBeyondIt) {
  const Points samples{{0.1, 0.2, 0}, {7.3, 3.1, 0}, {2, 9, 0}, {3, 4, 0}};
  Points queries;
  Values expected;
  for (const double t : randomValues(500, 10)) {
    queries.push_back({0.1 + t * 7.2, 0.2 + t * 2.9, 0});
    expected.push_back(1 + t);
  }
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    EXPECT_LT(difference(interpolate(samples, {1, 2, 50, -70}, queries, with(method)), expected), 1e-12);
    EXPECT_EQ(
        countValid(interpolate(samples, {1, 2, 50, -70}, moved(queries, 1, {0, -1e-12, 0}), with(method))),
        0U);
  }
}

TEST(Plane, GridGivesWhatItsPointsGive) {
  const Points samples = randomPoints(2, 400, 11);
  const Interpolator interpolator({samples, {{"v", randomValues(400, 12)}}});
  const Grid grid{
      {0.4, 0.1, 3}, {{{0.011, 0.004, 0}, {-0.005, 0.013, 0.1}, {0.01, 0, 1}}}, {83, 70, 3}, {-20, 5, -1}};
  Points queries;
  for (int k = -1; k < 2; ++k) {
    for (int j = 5; j < 75; ++j) {
      for (int i = -20; i < 63; ++i) {
        queries.push_back({0.4 + 0.011 * i - 0.005 * j + 0.01 * k, 0.1 + 0.004 * i + 0.013 * j, 0});
      }
    }
  }
  Values values(grid.size());
  std::vector<char> valid(grid.size(), 7);
  interpolator.evaluate(grid, {{values.data()}, valid.data()});
  EXPECT_LT(difference(values, evaluate(interpolator, queries)), 1e-10);
  for (std::size_t i = 0; i < values.size(); ++i) {
    ASSERT_EQ(valid[i], std::isnan(values[i]) ? 0 : 1);
  }
}

}  // namespace
}  // namespace natural_neighbor::testing
