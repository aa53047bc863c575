// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/CrossValidation.h"

#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

struct Case {
  std::string name;
  Domain domain;
  Points samples;
  double heaviest = 0;
};

template <class T>
std::vector<T> without(std::vector<T> items, std::size_t index) {
  if (!items.empty()) {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
  }
  return items;
}

class LeaveOneOut : public ::testing::TestWithParam<Case> {};

TEST_P(LeaveOneOut, EqualsReallyDeletingTheSample) {
  const Points& samples = GetParam().samples;
  const Values values = randomValues(samples.size(), 1);
  const Values weights =
      randomValues(GetParam().heaviest > 0 ? samples.size() : 0, 2, 0, GetParam().heaviest);
  const SampleOptions domain = in(GetParam().domain);
  for (const QueryOptions& options :
       {with(Method::Sibson), with(Method::Sibson, GradientFit::Cubic, Extrapolation::Linear),
        with(Method::Sibson, GradientFit::Sibson, Extrapolation::Nearest)}) {
    const auto scores = crossValidate({samples, {{"v", values}}, weights}, domain, options).scores.at(0);
    const Domain kind = GetParam().domain;
    const bool withHiyoshi = weights.empty() && (kind == Domain::XYPlane || kind == Domain::Line);
    ASSERT_EQ(scores.size(), kind == Domain::Surface ? 8U : withHiyoshi ? 10U : 9U);
    for (std::size_t row = static_cast<std::size_t>(options.gradientFit); row < samples.size(); row += 3) {
      const Interpolator rest({without(samples, row), {{"v", without(values, row)}}, without(weights, row)},
                              domain);
      for (const Score& score : scores) {
        ASSERT_LT(difference({score.predictions[row]},
                             evaluate(rest, {samples[row]},
                                      with(score.method, options.gradientFit, options.extrapolation))),
                  1e-9)
            << name(score.method) << ", fit " << static_cast<int>(options.gradientFit) << ", sample " << row;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Samples, LeaveOneOut,
    ::testing::Values(Case{"Plane", Domain::XYPlane, randomPoints(2, 90, 3)},
                      Case{"Lattice", Domain::XYPlane, lattice(2, 7)},
                      Case{"Duplicates", Domain::XYPlane,
                           joined(randomPoints(2, 40, 3), randomPoints(2, 20, 3))},
                      Case{"WeightedPlane", Domain::XYPlane, randomPoints(2, 90, 4), 0.01},
                      Case{"WeightedDuplicates", Domain::XYPlane,
                           joined(randomPoints(2, 40, 3), randomPoints(2, 20, 3)), 0.005},
                      Case{"Volume", Domain::Volume, randomPoints(3, 60, 5)},
                      Case{"Lattice3", Domain::Volume, lattice(3, 4)},
                      Case{"WeightedVolume", Domain::Volume, randomPoints(3, 60, 6), 0.05},
                      Case{"Sphere", Domain::Surface, sphere(90, 7)}),
    [](const auto& info) { return info.param.name; });

TEST(CrossValidation, KeepsALinearFieldWhereGhostsHideAWeightedQuery) {
  QueryOptions options = with(Method::Sibson, GradientFit::Quadratic, Extrapolation::Smooth);
  std::size_t predicted = 0;
  for (const int dimension : {2, 3}) {
    for (const double queryWeight : {-0.003, -0.01, -0.03, -0.1}) {
      options.queryWeight = queryWeight;
      const Points samples = randomPoints(dimension, 60, 11);
      const Values values = sampled(samples, linear), weights = randomValues(samples.size(), 2, 0, 0.001);
      const Values found =
          crossValidate({samples, {{"v", values}}, weights}, {}, options).scores.at(0).at(0).predictions;
      for (std::size_t row = 0; row < samples.size(); ++row) {
        EXPECT_FALSE(std::abs(found[row] - values[row]) > 1e-9) << queryWeight << ", sample " << row;
      }
      predicted += countValid(found);
    }
  }
  EXPECT_GT(predicted, 100U);
}

TEST(CrossValidation, ScoresTheSamplesThatAllMethodsPredict) {
  // Only the middle is inside the hull of the others, which predict 1 for it.
  const Points samples = joined(lattice(2, 2), {{0.5, 0.5, 0}});
  const auto result = crossValidate({samples, {{"v", Values{1, 1, 1, 1, -2}}}});
  for (const Score& score : result.scores.at(0)) {
    EXPECT_EQ(score.count, 1U);
    EXPECT_LT(difference({score.rootMeanSquare, score.meanAbsolute, score.bias, score.maximum},
                         Values{3, 3, -3, 3}),
              1e-12);
  }
}

}  // namespace
}  // namespace natural_neighbor::testing
