// SPDX-License-Identifier: GPL-3.0-or-later
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

class Cached : public ::testing::Test {
protected:
  /// Checks that the cache changes no bit, and returns how many triangulations were built.
  std::size_t builds() {
    const Samples all{samples, {{"v", values}}, weights};
    const std::size_t before = cache.builds();
    const Points queries = randomPoints(2, 200, 9);
    EXPECT_EQ(difference(evaluate(Interpolator(all, options, {}, &cache), queries, with(Method::FarinC1)),
                         evaluate(Interpolator(all, options), queries, with(Method::FarinC1))),
              0);
    return cache.builds() - before;
  }

  void SetUp() override { ASSERT_EQ(builds(), 1U); }

  Points samples = joined(randomPoints(3, 100, 1), randomPoints(3, 5, 1));
  Values values = randomValues(105, 2), weights;
  SampleOptions options = in(Domain::XYPlane);
  Cache cache;
};

TEST_F(Cached, NewValuesHeightsAndRulesKeepTheTriangulation) {
  EXPECT_EQ(builds(), 0U);
  values[50] = 7;
  EXPECT_EQ(builds(), 0U);
  samples[50][2] = 9;
  options.duplicates = Duplicates::Maximum;
  EXPECT_EQ(builds(), 0U);
}

TEST_F(Cached, AnyChangeOfTheSitesBuildsAgain) {
  samples[50][0] = std::nextafter(samples[50][0], 1);
  EXPECT_EQ(builds(), 1U);
  samples[103][1] += 0.001;  // a duplicate no more
  EXPECT_EQ(builds(), 1U);
  std::swap(samples[20], samples[21]);
  EXPECT_EQ(builds(), 1U);
  values[30] = NAN;
  EXPECT_EQ(builds(), 1U);
  options.axisScale = {1, 0.7, 1};
  EXPECT_EQ(builds(), 1U);
  options.domain = Domain::Volume;
  EXPECT_EQ(builds(), 1U);
  options.domain = Domain::Surface;
  EXPECT_EQ(builds(), 1U);
}

TEST_F(Cached, ClearForgetsTheTriangulation) {
  builds();
  EXPECT_EQ(builds(), 0U);
  cache.clear();
  EXPECT_EQ(builds(), 1U);
}

TEST_F(Cached, WeightsArePartOfTheSites) {
  weights = randomValues(105, 3, 0, 0.001);
  weights[100] = 0;
  EXPECT_EQ(builds(), 1U);
  EXPECT_EQ(builds(), 0U);
  weights[100] = weights[0];
  EXPECT_EQ(builds(), 1U);
  weights.clear();
  EXPECT_EQ(builds(), 1U);
}

}  // namespace
}  // namespace natural_neighbor::testing
