// SPDX-License-Identifier: GPL-3.0-or-later
// Regular neighbor coordinates, and classes.
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

QueryOptions weighing(double weight, Method method = Method::Sibson) {
  QueryOptions options = with(method);
  options.queryWeight = weight;
  return options;
}

TEST(Weights, ConstantQueryWeightMatchesCgal) {
  const Points samples = randomPoints(2, 400, 1, 0, 100), queries = randomPoints(2, 400, 2, 0, 100);
  const Values weights = randomValues(400, 3, 0, 30);
  const Interpolator interpolator({samples, {}, weights});
  EXPECT_GT(interpolator.report().hidden, 10U);
  for (const double weight : {0.0, 15.0, 80.0}) {
    EXPECT_LT(difference(coordinatesOf(interpolator, queries, weighing(weight)),
                         cgalRegular2(samples, weights, queries, weight)),
              1e-10);
  }
}

class Weighted : public ::testing::TestWithParam<int> {
protected:
  int dimension = GetParam();
  Points samples = joined(lattice(dimension, 2), randomPoints(dimension, 30, 4));
  Values weights = randomValues(samples.size(), 5, 0, 0.08);
  Values values = randomValues(samples.size(), 6);
  Interpolator interpolator{{samples, {{"v", values}}, weights}};
};

TEST_P(Weighted, BothModesMatchTheDefinition) {
  const Interpolator ofWeights({samples, {{"w", weights}}, weights});
  for (const Point& query : randomPoints(dimension, 6, 7, 0.2, 0.8)) {
    const double between = evaluate(ofWeights, {query}, with(Method::Barycentric))[0];
    for (const Method method : {Method::Sibson, Method::Laplace}) {
      EXPECT_LT(difference(coordinatesOf(interpolator, {query}, weighing(0.1, method)),
                           {normalized(byDefinition(dimension, method, samples, query, weights, 0.1))}),
                1e-10);
      EXPECT_LT(difference(coordinatesOf(interpolator, {query}, with(method)),
                           {normalized(byDefinition(dimension, method, samples, query, weights, between))}),
                1e-10);
    }
  }
}

TEST_P(Weighted, InterpolatedWeightHidesNoQueryAndReproducesLinearFields) {
  const Points queries =
      joined(joined(samples, lattice(dimension, 7, 1.0 / 6)), randomPoints(dimension, 300, 8));
  const Interpolator ofLinear({samples, {{"v", sampled(samples, linear)}}, weights});
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    EXPECT_LT(difference(evaluate(ofLinear, queries, with(method)), sampled(queries, linear)), 1e-10);
  }
  EXPECT_EQ(countValid(evaluate(ofLinear, queries, weighing(-10))), 0U);
}

TEST_P(Weighted, EqualWeightsGiveNaturalNeighbors) {
  const Points queries = randomPoints(dimension, 100, 9);
  const Interpolator equal({samples, {{"v", values}}, Values(samples.size(), 7)});
  EXPECT_EQ(evaluate(equal, queries), interpolate(samples, values, queries));
  EXPECT_EQ(evaluate(equal, queries, weighing(7)), interpolate(samples, values, queries));
}

TEST_P(Weighted, HiddenSamplesContributeNothing) {
  const Point middle{0.5, 0.5, dimension == 3 ? 0.5 : 0};
  const Points more = joined(samples, {middle, samples[0]}),
               queries = joined({middle, samples[0]}, randomPoints(dimension, 100, 10));
  Values moreWeights = weights, moreValues = values;
  moreWeights.insert(moreWeights.end(), {-5, -1});
  moreValues.insert(moreValues.end(), {1e6, 1e6});
  const Interpolator withHidden({more, {{"v", moreValues}}, moreWeights});
  EXPECT_EQ(withHidden.report().hidden, interpolator.report().hidden + 2);
  for (const Method method : {Method::Sibson, Method::Nearest}) {
    EXPECT_LT(difference(evaluate(withHidden, queries, with(method)),
                         evaluate(interpolator, queries, with(method))),
              1e-10);
  }
}

TEST_P(Weighted, TheClassWithTheGreatestSummedCoordinateWins) {
  Values classes(values.size());
  std::transform(values.begin(), values.end(), classes.begin(),
                 [](double value) { return 10 * std::floor(3 * value); });
  const Interpolator voting({samples, {{"class", classes, true}}});
  for (const Point& query : randomPoints(dimension, 10, 11, 0.2, 0.8)) {
    std::map<double, double> votes;
    for (const auto& [sample, measure] : byDefinition(dimension, Method::Sibson, samples, query)) {
      votes[classes[sample]] += measure;
    }
    const auto fewer = [](const auto& a, const auto& b) { return a.second < b.second; };
    EXPECT_EQ(evaluate(voting, {query})[0], std::max_element(votes.begin(), votes.end(), fewer)->first);
  }
}

INSTANTIATE_TEST_SUITE_P(Dimensions, Weighted, ::testing::Values(2, 3), ::testing::PrintToStringParamName());

}  // namespace
}  // namespace natural_neighbor::testing
