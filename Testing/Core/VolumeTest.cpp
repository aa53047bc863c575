// SPDX-License-Identifier: GPL-3.0-or-later
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Volume, SibsonMatchesCgalInsideAndOutside) {
  const Points samples = randomPoints(3, 500, 1), queries = randomPoints(3, 60, 2);
  EXPECT_LT(difference(coordinatesOf(Interpolator({samples, {}}, in(Domain::Volume)), queries),
                       cgalSibson3(samples, queries)),
            1e-10);
}

TEST(Volume, LaplaceAndStolenVolumesMatchTheirDefinitions) {
  const Points samples = joined(moved(lattice(3, 2), 10), randomPoints(3, 30, 3, 0, 10));
  const Interpolator interpolator({samples, {}}, in(Domain::Volume));
  for (const Point& query : randomPoints(3, 8, 4, 2, 8)) {
    EXPECT_LT(difference(coordinatesOf(interpolator, {query}, with(Method::Laplace)),
                         {normalized(byDefinition(3, Method::Laplace, samples, query))}),
              1e-10);
    const Weights volumes = byDefinition(3, Method::Sibson, samples, query);
    for (const Neighbor& neighbor : interpolator.coordinates(query)) {
      EXPECT_NEAR(neighbor.stolenMeasure, volumes.at(neighbor.sample), 1e-9);
    }
  }
}

TEST(Volume, TurnedLatticeGivesWhatTheUnturnedOneGivesOnItsFacesToo) {
  const Points samples = lattice(3, 6);
  Points queries = joined(lattice(3, 11, 0.5), randomPoints(3, 200, 5, 0, 5));
  for (const Point& p : randomPoints(2, 100, 6, 0, 5)) {
    queries.insert(queries.end(), {p, {5, p[0], p[1]}, {p[0], 0, p[1]}, {5, 5, p[0]}});
  }
  const Values values = randomValues(samples.size(), 7);
  for (const Method method : {Method::Sibson, Method::Laplace}) {
    const Values plain = interpolate(samples, values, queries, with(method));
    ASSERT_EQ(countValid(plain), queries.size());
    for (const double angle : {M_PI / 6, M_PI / 2, 1e-9, 1.0, 2.5, 4.0}) {
      const Points from = turned(3, samples, angle), to = turned(3, queries, angle);
      EXPECT_LT(difference(interpolate(from, values, to, with(method)), plain), 1e-9) << angle;
      EXPECT_LT(difference(interpolate(from, sampled(from, linear), to, with(method)), sampled(to, linear)),
                1e-9);
    }
    const auto aboutZ = [](const Points& points) {
      return moved(turned(2, points, 0.3), 0.1, {5e6, 4e6, 100});
    };
    EXPECT_LT(difference(interpolate(aboutZ(samples), values, aboutZ(queries), with(method)), plain), 1e-6);
  }
}

TEST(Volume, FloatLatticeHasNoHolesOnItsFaces) {
  const Points samples = lattice(3, 7), queries = lattice(3, 19, 1.0 / 3);
  const Values values = randomValues(samples.size(), 8);
  const std::vector<float> from = asFloats(turned(3, samples, 0.7)), to = asFloats(turned(3, queries, 0.7));
  Values result(queries.size());
  Interpolator({ArrayView(from.data(), samples.size(), 3), {{"v", values}}})
      .evaluate(Queries{ArrayView(to.data(), queries.size(), 3)}, {{result.data()}});
  EXPECT_LT(difference(result, interpolate(samples, values, queries)), 1e-5);  // floats are 1e-6 apart here
}

TEST(Volume, AFlatFaceHasTheCoordinatesOfItsPlane) {
  const Points face = joined(lattice(2, 2), randomPoints(2, 60, 9)), queries = randomPoints(2, 100, 10);
  const Points samples = joined(face, moved(randomPoints(3, 50, 11), 1, {0, 0, 0.01}));
  const Interpolator interpolator({turned(3, samples, 1.3), {}}, in(Domain::Volume));
  EXPECT_LT(difference(coordinatesOf(interpolator, turned(3, queries, 1.3)), cgalSibson2(face, queries)),
            1e-10);
}

TEST(Volume, VeryFlatCloudsWorkWithAndWithoutAxisScale) {
  const auto flatten = [](Points points) {
    for (Point& point : points) {
      point[2] /= 1000;
    }
    return points;
  };
  const Points cube = joined(lattice(3, 2), randomPoints(3, 1000, 12)), inCube = randomPoints(3, 500, 13);
  const Values values = sampled(cube, linear), rough = randomValues(cube.size(), 14);
  EXPECT_LT(difference(interpolate(flatten(cube), values, flatten(inCube)), sampled(inCube, linear)), 1e-9);
  const Interpolator scaled({flatten(cube), {{"v", rough}}},
                            {Domain::Automatic, Duplicates::Mean, {1, 1, 1000}});
  EXPECT_LT(difference(evaluate(scaled, flatten(inCube)), interpolate(cube, rough, inCube)), 1e-9);
}

Points skewLines(int count) {
  Points points;
  for (const double t : randomValues(count, 15, -1, 1)) {
    points.insert(points.end(), {{t, 0, 0}, {0, t, 1}});
  }
  return points;
}

TEST(Volume, SkewLinesWorkUpToALimitAndAreRefusedPastIt) {
  const Points few = skewLines(100), queries = moved(randomPoints(3, 10, 16, -0.1, 0.1), 1, {0, 0, 0.5});
  EXPECT_LT(difference(interpolate(few, sampled(few, linear), queries), sampled(queries, linear)), 1e-9);
  EXPECT_TRUE(refuses(
      [] {
        Interpolator({skewLines(100000), {}}, in(Domain::Volume));
      },
      ErrorCode::TooLarge, "skew lines"));
}

}  // namespace
}  // namespace natural_neighbor::testing
