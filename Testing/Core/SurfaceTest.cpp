// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

Values onSurface(const Points& samples, const Values& values, const Points& queries, const Points& normals,
                 Method method = Method::Sibson) {
  Values result(queries.size());
  Interpolator({samples, {{"v", values}}}, in(Domain::Surface))
      .evaluate(Queries{queries, normals}, {{result.data()}}, with(method));
  return result;
}

void expectAsCgal(const Points& samples, const Points& queries, const Points& normals) {
  const Interpolator interpolator({samples, {}}, in(Domain::Surface));
  const auto sibson = coordinatesOf(interpolator, queries, {}, normals);
  const auto laplace = coordinatesOf(interpolator, queries, with(Method::Laplace), normals);
  const auto expected = cgalSurface(samples, queries, normals);
  for (std::size_t i = 0; i < queries.size(); ++i) {
    EXPECT_LT(difference({sibson[i]}, {expected[i].coordinates}), 1e-10) << "query " << i;
    std::set<std::size_t> neighbors;
    for (const auto& term : laplace[i]) {
      neighbors.insert(term.first);
    }
    EXPECT_EQ(neighbors, expected[i].neighbors);
  }
}

TEST(Surface, MatchesCgalOnAndOffASphere) {
  const Points samples = sphere(150, 1), directions = sphere(5, 2);
  for (const double radius : {1.0, 0.97, 1.4}) {
    expectAsCgal(samples, moved(directions, radius), directions);
  }
}

TEST(Surface, MatchesCgalOnATorusAndAmongUnevenSamples) {
  Points normals;
  const Points queries = torus(6, 3, &normals);
  expectAsCgal(torus(200, 4), queries, normals);
  // Most of a query's nearest samples are in one cluster, and its neighbors are not.
  Points uneven = sphere(40, 5);
  for (const Point& p : randomPoints(2, 60, 6, 0, 0.01)) {
    uneven.push_back({p[0], p[1], std::sqrt(1 - p[0] * p[0] - p[1] * p[1])});
  }
  const Points beside{{0.06, 0, std::sqrt(1 - 0.0036)}, {0, -0.28, 0.96}};
  expectAsCgal(uneven, beside, beside);
}

TEST(Surface, ErrorFallsAsTheSquareOfTheSpacing) {
  const auto wave = [](const Point& p) { return std::sin(2 * p[0]) * std::cos(p[1]) + p[2] * p[2]; };
  for (const bool onTorus : {false, true}) {
    Points normals = sphere(1000, 7);
    const Points queries = onTorus ? torus(1000, 7, &normals) : normals;
    for (const Points& given : {normals, Points()}) {
      const auto error = [&](std::size_t count, Method method) {
        const Points samples = onTorus ? torus(count, 8) : sphere(count, 8);
        return rmsDifference(onSurface(samples, sampled(samples, wave), queries, given, method),
                             sampled(queries, wave));
      };
      for (const Method method : {Method::Sibson, Method::Laplace}) {
        EXPECT_NEAR(std::log2(error(2000, method) / error(32000, method)) / 2, 2,
                    0.15);  // a quarter of the spacing
      }
    }
  }
}

TEST(Surface, AFlatPatchGivesWhatAPlaneGivesUpToItsRimAndNothingBeyond) {
  const Points queries = joined(moved(lattice(2, 37, 0.25), 1, {-1, -1, 0}), randomPoints(2, 300, 9, -2, 9));
  for (const Points& samples : {lattice(2, 8), joined(lattice(2, 2, 7), randomPoints(2, 100, 10, 0, 7))}) {
    const Values values = randomValues(samples.size(), 11);
    for (const Method method : {Method::Sibson, Method::Laplace}) {
      EXPECT_LT(difference(onSurface(turned(3, samples, 1), values, turned(3, queries, 1), {}, method),
                           interpolate(samples, values, queries, with(method))),
                1e-9);
    }
  }
}

TEST(Surface, ABowlIsValidUpToItsRimAndNotBeyond) {
  const auto ring = [](double latitude, int count) {
    Points points;
    for (int i = 0; i < count; ++i) {
      const double longitude = 2 * M_PI * i / count;
      points.push_back({std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
                        std::sin(latitude)});
    }
    return points;
  };
  Points samples = sphere(2000, 12);
  for (Point& point : samples) {
    point[2] = std::abs(point[2]);
  }
  samples = joined(samples, ring(0, 100));
  for (const double latitude : {1.0, 0.01, 1e-4, 0.0, -0.01, -0.3, -1.0, -1.5}) {
    const Points queries = ring(latitude, 37);
    for (const Points& normals : {queries, Points()}) {
      const Values result = onSurface(samples, sampled(samples, linear), queries, normals);
      EXPECT_EQ(countValid(result), latitude >= 0 ? 37U : 0U) << latitude << " " << normals.size();
      EXPECT_TRUE(latitude < 0 || difference(result, sampled(queries, linear)) < 0.05);
    }
  }
}

TEST(Surface, ExactAtSamplesAndNearestIsNearest) {
  const Points samples = sphere(300, 13);
  const Values values = randomValues(300, 14);
  EXPECT_EQ(onSurface(samples, values, samples, {}), values);
  EXPECT_EQ(onSurface(samples, values, moved(samples, 1.001, {1e-4, 0, 0}), samples, Method::Nearest),
            values);
}

TEST(Surface, WhatItLacksIsRefused) {
  const Points samples = sphere(30, 15);
  const Values values(30, 1);
  EXPECT_TRUE(refuses([&] { onSurface(samples, values, samples, {}, Method::Barycentric); },
                      ErrorCode::Unsupported, "Barycentric"));
  EXPECT_TRUE(refuses(
      [&] {
        Interpolator({samples, {}, values}, in(Domain::Surface));
      },
      ErrorCode::Unsupported, "weights"));
}

}  // namespace
}  // namespace natural_neighbor::testing
