// SPDX-License-Identifier: GPL-3.0-or-later
// The rim, Automatic, and the arrays beside the values.
#include <algorithm>

#include "NaturalNeighbor/CrossValidation.h"
#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

class InDimension : public ::testing::TestWithParam<int> {};

TEST_P(InDimension, TheRimKeepsQuadraticsAndValidity) {
  const Points samples = randomPoints(GetParam(), 120, 1), queries = randomPoints(GetParam(), 600, 2);
  const Values values = sampled(samples, quadratic);
  const Interpolator interpolator({samples, {{"v", values}}});
  QueryOptions options = with(Method::FarinC1, GradientFit::Spline);
  const Values plain = evaluate(interpolator, queries, options);
  options.smoothRim = true;
  EXPECT_LT(difference(evaluate(interpolator, queries, options), plain), 1e-8);
  const CrossValidation check = crossValidate({samples, {{"v", values}}}, {}, options);
  EXPECT_LT(check.scores[0][static_cast<int>(Method::FarinC1)].maximum, 1e-7);
  options.extrapolation = Extrapolation::Smooth;
  EXPECT_EQ(countValid(evaluate(interpolator, moved(queries, 40), options)), queries.size());
}

TEST_P(InDimension, TheRimKeepsASlopeAcrossLevels) {
  // The copies of so few samples are rows along which the field is level.
  const Function across = [](const Point& p) { return 3 + 2 * p[1] - 1.5 * p[2]; };
  SampleOptions repeated = in(GetParam() == 2 ? Domain::XYPlane : Domain::Volume);
  repeated.period = {1, 0, 0};
  QueryOptions options;
  options.smoothRim = true;
  const Points queries = randomPoints(GetParam(), 200, 99);
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Points samples = randomPoints(GetParam(), 3, seed);
    const Values values = sampled(samples, across);
    const Interpolator interpolator({samples, {{"v", values}}}, repeated);
    EXPECT_LT(difference(evaluate(interpolator, queries, options), evaluate(interpolator, queries)), 1e-8)
        << seed;
  }
}

TEST_P(InDimension, AutomaticFindsAQuadraticWithItsGradient) {
  const Points samples = randomPoints(GetParam(), 80, 1),
               queries = randomPoints(GetParam(), 200, 2, 0.3, 0.7);
  const Values values = sampled(samples, quadratic);
  const Samples all{samples, {{"v", values}}};
  const QueryOptions options = with(Method::Automatic);
  Values found(queries.size()), errors(queries.size()), gradients(3 * queries.size());
  Interpolator(all, tuned(all, {}, options, true))
      .evaluate(Queries{queries}, {{found.data()}, nullptr, {gradients.data()}, {errors.data()}}, options);
  EXPECT_LT(difference(found, sampled(queries, quadratic)), 1e-9);
  EXPECT_LT(difference(errors, Values(queries.size())), 1e-8);
  for (std::size_t i = 0; i < queries.size(); ++i) {
    EXPECT_NEAR(gradients[3 * i + 1], quadraticGradient(queries[i])[1], 1e-6);
  }
}

TEST_P(InDimension, AFieldWithTooFewValuesIsNullAndHindersNoOther) {
  const Points samples = lattice(GetParam(), 2), queries = randomPoints(GetParam(), 20, 2, 0.4, 0.6);
  const Values values = sampled(samples, linear);
  const QueryOptions options = with(Method::Automatic);
  for (const int known : {0, GetParam()}) {
    Values few(samples.size(), NAN), blank(queries.size()), found(queries.size());
    std::copy_n(values.begin(), known, few.begin());
    const Samples all{samples, {{"few", few}, {"v", values}}};
    Interpolator(all, tuned(all, {}, options, true))
        .evaluate(Queries{queries}, {{blank.data(), found.data()}}, options);
    EXPECT_TRUE(std::all_of(blank.begin(), blank.end(), [](double value) { return std::isnan(value); }));
    EXPECT_LT(difference(found, sampled(queries, linear)), 1e-9);
    EXPECT_EQ(crossValidate(all, {}, options).scores[0][0].count, 0U);
  }
}

INSTANTIATE_TEST_SUITE_P(Tuning, InDimension, ::testing::Values(2, 3));

}  // namespace
}  // namespace natural_neighbor::testing
