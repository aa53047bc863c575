// SPDX-License-Identifier: GPL-3.0-or-later
#include <cmath>

#include "support/HardInputs.h"

namespace natural_neighbor::testing {
namespace {

class Hard : public ::testing::TestWithParam<HardInput> {};

TEST_P(Hard, SibsonMatchesCgalOnExactNumbers) {
  const HardInput& input = GetParam();
  const auto expected = (input.dimension == 2 ? cgalSibson2 : cgalSibson3)(input.samples, input.queries);
  for (const Weights& weights : expected) {
    ASSERT_FALSE(weights.empty());
  }
  EXPECT_LT(difference(coordinatesOf(Interpolator({input.samples, {}}, in(input.domain())), input.queries),
                       expected),
            1e-10);
}

TEST_P(Hard, CoordinatesReproduceTheQuery) {
  const HardInput& input = GetParam();
  const Interpolator interpolator({input.samples, {}}, in(input.domain()));
  const double size = interpolator.placement().bounds.upper[0] - interpolator.placement().bounds.lower[0];
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    const auto all = coordinatesOf(interpolator, input.queries, with(method));
    for (std::size_t query = 0; query < all.size(); ++query) {
      ASSERT_FALSE(all[query].empty());
      for (int axis = 0; axis < 3; ++axis) {
        double miss = 0;
        for (const auto& [sample, weight] : all[query]) {
          miss += weight * (input.samples[sample][axis] - input.queries[query][axis]);
        }
        ASSERT_LT(std::abs(miss), 1e-11 * size) << name(method) << ", query " << query;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Inputs, Hard, ::testing::ValuesIn(hardInputs()), nameOf);

}  // namespace
}  // namespace natural_neighbor::testing
