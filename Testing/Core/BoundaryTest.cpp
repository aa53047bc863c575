// SPDX-License-Identifier: GPL-3.0-or-later
// Lines, outlines, periods and angles, on seeded random cases.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/CrossValidation.h"
#include "NaturalNeighbor/Tessellation.h"
#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

SampleOptions within(const Boundaries& boundaries) {
  SampleOptions options;
  options.boundaries = std::make_shared<Boundaries>(boundaries);
  return options;
}

class RandomLines : public ::testing::TestWithParam<int> {};

TEST_P(RandomLines, EachSideOfAFaultKeepsItsPlane) {
  const double angle = 0.9 * GetParam(), scale = std::pow(30.0, GetParam() - 2);
  const auto placed = [&](const Points& points) {
    return moved(turned(2, points, angle), scale, {5 * scale, 0, 0});
  };
  const Function thrown = [](const Point& p) { return p[0] < 0.45 ? linear(p) : 9 - p[1]; };
  const Points samples = joined(lattice(2, 2), randomPoints(2, 200, GetParam())),
               queries = randomPoints(2, 500, 99);
  const Values values = sampled(samples, thrown);
  const std::vector<Field> fields{{"v", values}};
  const Points points = placed(samples);
  const SampleOptions options = within({{}, {}, {placed({{0.45, -3, 0}, {0.45, 40, 0}}), {2}}, {}, {}});
  const Interpolator interpolator({points, fields}, options);
  for (const Method method : {Method::SibsonC1, Method::FarinC1, Method::Cubic, Method::HiyoshiC2}) {
    EXPECT_LT(difference(evaluate(interpolator, placed(queries), with(method)), sampled(queries, thrown)),
              1e-9)
        << name(method);
  }
  const CrossValidation check = crossValidate({points, fields}, options);
  EXPECT_LT(check.scores[0][static_cast<int>(Method::FarinC1)].maximum, 1e-8);
}

TEST_P(RandomLines, ATangleKeepsTheSamplesAndTheirRange) {
  const Points samples = randomPoints(2, 150, GetParam()), queries = randomPoints(2, 800, 99, -0.1, 1.1);
  const Values values = randomValues(samples.size(), 1);
  Boundaries lines{
      {}, {turned(2, {{2, 2, 0}, {-2, 2, 0}, {-2, -2, 0}, {2, -2, 0}}, GetParam()), {4}}, {}, {}, {}};
  lines.faults = {joined(randomPoints(2, 6, GetParam() + 20, -0.5, 1.5), {samples[0], samples[1]}), {3, 8}};
  lines.breaklines = {randomPoints(2, 5, GetParam() + 40), {5}};
  lines.values["v"] = randomValues(5, 2);
  const Interpolator interpolator({samples, {{"v", values}}}, within(lines));
  EXPECT_LT(difference(evaluate(interpolator, samples), values), 1e-12);
  const Values found = evaluate(interpolator, queries);
  EXPECT_GT(countValid(found), 700U);

  EXPECT_TRUE(std::none_of(found.begin(), found.end(), [](double value) { return value < 0 || value > 1; }));
  EXPECT_EQ(countValid(evaluate(interpolator, queries, with(Method::FarinC1))), countValid(found));
  EXPECT_GT(tessellate({samples, {}}, within(lines)).cells.size(), 140U);
  EXPECT_GT(crossValidate({samples, {{"v", values}}}, within(lines)).scores[0][0].count, 120U);
}

TEST_P(RandomLines, ACornerThatIsLeftOutIsExtrapolatedTo) {
  const Points samples = turned(2, lattice(2, 6), GetParam());
  const Values values = sampled(samples, linear);
  const SampleOptions options =
      within({{}, {}, {turned(2, {{2.5, -1, 0}, {2.5, 3, 0}}, GetParam()), {2}}, {}, {}});
  const CrossValidation check =
      crossValidate({samples, {{"v", values}}}, options, with(Method::FarinC1, {}, Extrapolation::Linear));
  EXPECT_LT(difference(check.scores[0][static_cast<int>(Method::FarinC1)].predictions, values), 1e-8);
}

TEST_P(RandomLines, OneRowOfSamplesHasNoSlopeAcrossIt) {
  const double angle = 1.55 - 0.7 * GetParam();
  const Points samples = lattice(2, 5), queries = moved(randomPoints(2, 50, 99), 0.4, {2, 0.05, 0});
  const Values values = sampled(samples, linear);
  const Points points = turned(2, samples, angle);
  const Interpolator interpolator(
      {points, {{"v", values}}},
      within({{}, {}, {turned(2, {{-1, 0.5, 0}, {9, 0.5, 0}}, angle), {2}}, {}, {}}));
  EXPECT_LT(difference(evaluate(interpolator, turned(2, queries, angle), with(Method::FarinC1)),
                       sampled(queries,
                               [](const Point& p) {
                                 return linear({p[0], 0, 0});
                               })),
            1e-9);
}

TEST_P(RandomLines, ConcaveKeepsEverySampleAndPlanes) {
  const int dimension = 2 + GetParam() % 2;
  const Points samples =
      joined(randomPoints(dimension, 150, GetParam()), randomPoints(dimension, 100, 50, 2, 3));
  const Values values = sampled(samples, linear);
  SampleOptions options;
  options.outline = Outline::Concave;
  const Interpolator interpolator({samples, {{"v", values}}}, options);
  const Points queries = joined(samples, randomPoints(dimension, 100, 99, 0.3, 0.7));
  EXPECT_LT(difference(evaluate(interpolator, queries), sampled(queries, linear)), 1e-9);
  EXPECT_EQ(countValid(evaluate(interpolator, randomPoints(dimension, 100, 99, 1.4, 1.6))), 0U);
}

TEST_P(RandomLines, PeriodicAnglesDoNotDependOnWhereThePeriodsStart) {
  const int dimension = 2 + GetParam() % 2;
  const Points samples = randomPoints(dimension, 8 + 40 * GetParam(), GetParam()),
               queries = randomPoints(dimension, 100, 99, -2, 2);
  Points shifted = samples;
  Values angles = randomValues(samples.size(), 1, 30, 150), wound = angles;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    shifted[i][0] += samples[i][0] < 0.4 ? 3 : 0;
    wound[i] -= 360.0 * static_cast<double>(i % 3);
  }
  SampleOptions options;
  options.period = {1, 1, 1};
  options.domain = dimension == 2 ? Domain::XYPlane : Domain::Volume;
  options.fitsGradients = false;
  const Values found = evaluate(Interpolator({samples, {{"v", angles, false, {}, 360}}}, options), queries);
  EXPECT_EQ(countValid(found), queries.size());
  EXPECT_LT(
      difference(evaluate(Interpolator({shifted, {{"v", wound, false, {}, 360}}}, options), queries), found),
      1e-9);
}

std::pair<Points, Values> tiledByHand(const Points& samples, const Values& values, int dimension, int reach) {
  Points tiled;
  Values repeated;
  for (const Point& steps : lattice(dimension, 2 * reach + 1)) {
    tiled = joined(
        std::move(tiled),
        moved(samples, 1, {steps[0] - reach, steps[1] - reach, dimension == 2 ? 0 : steps[2] - reach}));
    repeated.insert(repeated.end(), values.begin(), values.end());
  }
  return {tiled, repeated};
}

TEST_P(RandomLines, ClumpsInAPeriodEqualTilingByHand) {
  const int dimension = 2 + GetParam() % 2, reach = dimension == 2 ? 3 : 2;
  const Points samples = joined(randomPoints(dimension, dimension == 2 ? 300 : 60, GetParam(), 0.3,
                                             0.3 + 0.03 * (1 + GetParam())),
                                randomPoints(dimension, GetParam() / 2, 50)),
               queries = randomPoints(dimension, 200, 99);
  const Values values = randomValues(samples.size(), 1);
  const auto [tiled, repeated] = tiledByHand(samples, values, dimension, reach);
  SampleOptions options = in(dimension == 2 ? Domain::XYPlane : Domain::Volume);
  options.axisScale = {1, GetParam() < 4 ? 1 : 1.3, 1};
  options.axisRotation = {0, 0, 30};
  const Values expected = evaluate(Interpolator({tiled, {{"v", repeated}}}, options), queries);
  options.period = {1, 1, 1};
  options.fitsGradients = false;
  EXPECT_LT(difference(evaluate(Interpolator({samples, {{"v", values}}}, options), queries), expected), 1e-9);
}

/// Among so many samples, most cells stay when further copies come.
TEST(Period, ManySamplesEqualTilingByHand) {
  const std::vector<std::tuple<int, Points, Method>> cases{
      {2, randomPoints(2, 3000, 1), Method::FarinC1},
      {2, lattice(2, 64, 1.0 / 64), Method::FarinC1},
      {2, randomPoints(2, 2000, 2, 0.4, 0.6), Method::Sibson},
      {3, randomPoints(3, 4000, 3, 0.45, 0.55), Method::Sibson}};
  for (const auto& [dimension, samples, method] : cases) {
    const Values values = randomValues(samples.size(), 1);
    const Points queries = randomPoints(dimension, 300, 99);
    const auto [tiled, repeated] = tiledByHand(samples, values, dimension, 1);
    SampleOptions options = in(dimension == 2 ? Domain::XYPlane : Domain::Volume);
    const Values expected =
        evaluate(Interpolator({tiled, {{"v", repeated}}}, options), queries, with(method));
    options.period = {1, 1, 1};
    options.fitsGradients = method != Method::Sibson;
    EXPECT_LT(difference(evaluate(Interpolator({samples, {{"v", values}}}, options), queries, with(method)),
                         expected),
              1e-9)
        << samples.size();
  }
}

TEST(Faults, ThatShareTheirPointsAreNoRepeats) {
  // Each has two sides of a triangle, and together they close it.
  const Point a{0.2, 0.2, 0}, b{0.8, 0.25, 0}, c{0.45, 0.85, 0};
  const Points samples = joined(lattice(2, 2), randomPoints(2, 300, 1)), queries = randomPoints(2, 500, 2);
  const Values values = sampled(samples, wavy);
  const auto beside = [&](const Chains& faults) {
    return evaluate(Interpolator({samples, {{"v", values}}}, within({{}, {}, faults, {}, {}})), queries);
  };
  EXPECT_LT(difference(beside({{a, b, c, b, c, a}, {3, 6}}), beside({{a, b, c, a}, {4}})), 1e-12);
}

TEST(Faults, SamplesAtTheirBendsAndOnTheHullArePredicted) {
  const Points unturned = lattice(2, 9, 0.125), bent{{0.5, -0.5, 0}, {0.5, 0.5, 0}, {1.1, 1.7, 0}};
  for (int step = 0; step < 8; ++step) {
    const Points samples = turned(2, unturned, 0.8 * step);
    const Values values = sampled(samples, linear);
    const CrossValidation found = crossValidate({samples, {{"v", values}}},
                                                within({{}, {}, {turned(2, bent, 0.8 * step), {3}}, {}, {}}));
    const Score& farin = found.scores[0][static_cast<int>(Method::FarinC1)];
    EXPECT_NEAR(farin.predictions[4], values[4], 1e-9) << step;
    EXPECT_NEAR(farin.predictions[40], values[40], 1e-9) << step;
  }
}

TEST(Cells, AtABendOfAWallKeepTheLargerPart) {
  // The middle sample is closest to both arms at their tip, and its cell reaches past that.
  const Points samples{{-2, -2, 0}, {2, -2, 0}, {2, 2, 0}, {-2, 2, 0}, {0, 0, 0}};
  for (const double side : {-1.0, 1.0}) {
    Points notch{{-2, -2, 0}, {2, -2, 0}, {2, -1.5, 0}, {0.5, 0, 0}, {2, 0.3, 0}, {2, 2, 0}, {-2, 2, 0}};
    std::for_each(notch.begin(), notch.end(), [&](Point& point) { point[1] *= side; });
    const Tessellation found = tessellate({samples, {}}, within({{notch, {notch.size()}}, {}, {}, {}, {}}));
    double farthest = -1;
    for (const Point& corner : found.cells.at(4).corners) {
      farthest = std::max(farthest, corner[0] + side * corner[1]);
    }
    EXPECT_NEAR(farthest, 0.5, 1e-9) << side;  // the steeper arm's line
    EXPECT_TRUE(std::any_of(found.cells[4].corners.begin(), found.cells[4].corners.end(),
                            [&](const Point& corner) { return side * corner[1] < -0.5; }))
        << side;
  }
}

TEST(Period, ASampleOutsideTheBoundaryIsNotPredictedBesideItsOwnCopy) {
  Points samples = randomPoints(2, 40, 1);
  samples.push_back({0.5, 3, 0});
  const Values values(samples.size(), 1);
  SampleOptions options =
      within({{{{-1, -1, 0}, {2, -1, 0}, {2, 1.5, 0}, {-1, 1.5, 0}}, {4}}, {}, {}, {}, {}});
  options.period = {1, 0, 0};
  QueryOptions anywhere;
  anywhere.extrapolation = Extrapolation::Nearest;
  const Values found = crossValidate({samples, {{"v", values}}}, options, anywhere).scores[0][0].predictions;
  EXPECT_NEAR(found.front(), 1, 1e-12);
  EXPECT_TRUE(std::isnan(found.back()));
}

TEST(Period, EachTriangleOfTheTilingIsListedOnce) {
  SampleOptions options = in(Domain::XYPlane);
  options.period = {1, 1, 0};
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Tessellation found = tessellate({randomPoints(2, 60, seed), {}}, options);
    // By Euler's formula, a torus has two triangles for each vertex.
    EXPECT_EQ(found.simplices.size() + found.addedSimplices.size(), 3U * 2 * 60) << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomLines, ::testing::Range(0, 6));

}  // namespace
}  // namespace natural_neighbor::testing
