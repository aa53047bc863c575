// SPDX-License-Identifier: GPL-3.0-or-later
// Duplicates, missing values, scaling, and samples that cannot work.
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Samples, DuplicatesFollowTheRule) {
  const Points samples{{0, 0, 0}, {1, 1, 0}, {4, 0, 0}, {1, 1, 5}, {0, 4, 0}, {1, 1, 9}, {-0.0, 0, 0}};
  const Values values{1, 5, 1, 12, 1, 1, 1};
  for (const auto& [rule, expected] : {std::pair(Duplicates::Mean, 6.0),
                                       {Duplicates::First, 5.0},
                                       {Duplicates::Minimum, 1.0},
                                       {Duplicates::Maximum, 12.0}}) {
    const Interpolator interpolator({samples, {{"v", values}}}, {Domain::XYPlane, rule});
    EXPECT_EQ(evaluate(interpolator, {{1, 1, 0}})[0], expected);
    EXPECT_EQ(interpolator.report().conflicting, 3U);
  }
}

TEST(Samples, ThoseAboveOneAnotherCoincideInAnObliquePlane) {
  const Points plane = randomPoints(2, 50, 1);
  const Points samples =
      turned(3, joined(moved(plane, 1, {0, 0, 0.01}), moved(plane, 1, {0, 0, -0.01})), 0.8);
  Values values(100, 1);
  std::fill_n(values.begin(), 50, 3);
  const Interpolator interpolator({samples, {{"v", values}}}, in(Domain::BestFitPlane));
  EXPECT_EQ(evaluate(interpolator, samples), Values(100, 2));
}

TEST(Samples, AMissingValueEqualsADeletedRowForThatFieldAlone) {
  Points samples = randomPoints(2, 100, 2);
  const Points queries = randomPoints(2, 300, 3);
  const Values whole = randomValues(100, 4);
  Values holed = whole;
  holed[99] = NAN;
  holed[98] = INFINITY;
  samples[97][1] = NAN;
  const Interpolator interpolator({samples, {{"holed", holed}, {"whole", whole}}});
  Values first(300), second(300);
  interpolator.evaluate(Queries{queries}, {{first.data(), second.data()}});
  EXPECT_EQ(interpolator.report().missing, 2U);
  EXPECT_EQ(interpolator.report().nonFinite, 1U);

  Values kept = whole;
  samples.erase(samples.begin() + 97);
  kept.erase(kept.begin() + 97);
  EXPECT_EQ(difference(second, interpolate(samples, kept, queries)), 0);
  samples.resize(97);
  kept.resize(97);
  EXPECT_EQ(difference(first, interpolate(samples, kept, queries)), 0);
}

TEST(Samples, AFieldWithNoValuesIsNullAndNamed) {
  const Points samples = lattice(2, 3), queries{{0.5, 0.5, 0}};
  const Interpolator interpolator({samples, {{"empty", Values(9, NAN)}, {"full", Values(9, 2)}}});
  double empty = 0, full = 0;
  char valid = 0;
  interpolator.evaluate(Queries{queries}, {{&empty, &full}, &valid});
  EXPECT_TRUE(std::isnan(empty));
  EXPECT_EQ(full, 2);
  EXPECT_EQ(valid, 1);
  EXPECT_EQ(interpolator.report().unusableFields, std::vector<std::string>{"empty"});
}

TEST(Samples, AxisScaleEqualsScaledCoordinates) {
  const auto stretch = [](Points points) {
    for (Point& point : points) {
      point[1] *= 30;
    }
    return points;
  };
  const Points samples = randomPoints(2, 100, 5), queries = randomPoints(2, 100, 6);
  const Values values = randomValues(100, 7);
  const Interpolator scaled({samples, {{"v", values}}}, {Domain::Automatic, Duplicates::Mean, {1, 30, 1}});
  EXPECT_LT(difference(evaluate(scaled, queries), interpolate(stretch(samples), values, stretch(queries))),
            1e-12);
}

TEST(Samples, MaximumDistanceAndNullValue) {
  QueryOptions options;
  options.maximumDistance = 5;
  options.nullValue = -9;
  EXPECT_EQ(interpolate(lattice(2, 2, 100), {1, 1, 1, 1},
                        {{3, 4, 0}, {3, 4.001, 0}, {-1, 0, 0}, {NAN, 0, 0}, {1e300, 0, 0}}, options),
            (Values{1, -9, -9, -9, -9}));
}

TEST(Samples, WhatCannotWorkIsRefused) {
  const auto build = [](const Points& points, const SampleOptions& options = {}) {
    return [=] { Interpolator({points, {{"v", Values(points.size(), 1)}}}, options); };
  };
  const Points line = turned(2, {{0, 0, 0}, {1, 0, 0}, {2.3, 0, 0}, {7, 0, 0}}, 0.3);
  EXPECT_TRUE(refuses(build({}), ErrorCode::TooFewSamples, "no samples"));
  EXPECT_TRUE(refuses(build({{0, 0, 0}, {1, 0, 0}, {1, 0, 0}}, in(Domain::XYPlane)), ErrorCode::TooFewSamples,
                      "at least 3"));
  EXPECT_TRUE(refuses(build(line, in(Domain::XYPlane)), ErrorCode::Degenerate, "collinear"));
  EXPECT_TRUE(
      refuses(build(turned(3, line, 1), in(Domain::BestFitPlane)), ErrorCode::Degenerate, "collinear"));
  EXPECT_TRUE(refuses(build(lattice(2, 3), in(Domain::XZPlane)), ErrorCode::Degenerate, "XZ Plane"));
  EXPECT_TRUE(refuses(build(lattice(2, 3), in(Domain::Volume)), ErrorCode::Degenerate, "coplanar"));
  EXPECT_TRUE(refuses(build(lattice(2, 3), {Domain::Automatic, Duplicates::Mean, {1, 0, 1}}),
                      ErrorCode::InvalidArgument, "AxisScale"));
  EXPECT_TRUE(refuses(
      [] {
        interpolate(lattice(2, 3), {1, 2}, {});
      },
      ErrorCode::InvalidArgument, "2 values for 9"));
  EXPECT_TRUE(
      refuses([] { interpolate(lattice(2, 2), Values(4, NAN), {}); }, ErrorCode::TooFewSamples, "NaN"));
}

}  // namespace
}  // namespace natural_neighbor::testing
