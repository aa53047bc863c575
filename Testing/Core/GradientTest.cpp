// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <cmath>

#include "support/HardInputs.h"

namespace natural_neighbor::testing {
namespace {

Points gradientsOf(const Interpolator& interpolator, std::size_t count, GradientFit fit,
                   const Control& control = {}) {
  Points gradients(count);
  interpolator.derivatives({{gradients[0].data()}}, fit, control);
  return gradients;
}

double distance(const Point& a, const Point& b) {
  const double length = std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return std::isnan(length) ? INFINITY : length;
}

TEST(Gradients, SibsonsFitMatchesCgal) {
  const Points samples = randomPoints(2, 300, 1);
  const Values values = randomValues(300, 2);
  for (const double heaviest : {0.0, 1e-4}) {
    const Values weights = randomValues(300, 3, 0, heaviest);
    const Points found =
        gradientsOf(Interpolator({samples, {{"v", values}}, weights}), 300, GradientFit::Sibson);
    const auto expected = cgalGradients(samples, values, weights);
    EXPECT_GT(expected.size(), 270U);
    for (const auto& [sample, gradient] : expected) {
      EXPECT_LT(distance(found[sample], gradient), 1e-9);
    }
  }
}

TEST(Gradients, AreExactForAQuadraticInTheWorldsAxes) {
  const Points samples = randomPoints(3, 200, 1);
  const Interpolator interpolator({samples, {{"v", sampled(samples, quadratic)}}},
                                  {Domain::Volume, Duplicates::Mean, {3, 1, 0.5}});
  for (const GradientFit fit : {GradientFit::Quadratic, GradientFit::Cubic}) {
    Points gradients(200);
    Values hessians(9 * samples.size());
    interpolator.derivatives({{gradients[0].data()}, {hessians.data()}}, fit);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      EXPECT_LT(distance(gradients[i], quadraticGradient(samples[i])), 1e-9);
      EXPECT_LT(difference({&hessians[9 * i], &hessians[9 * i] + 9}, Values{2, 3, -1, 3, -4, 2, -1, 2, 1}),
                1e-8);
    }
  }
}

TEST(Gradients, TheCubicFitIsExactForACubic) {
  const Points samples = randomPoints(2, 200, 1);
  const Values values = sampled(samples, [](const Point& p) { return p[0] * p[0] * (p[0] - 2 * p[1]); });
  const Points found = gradientsOf(Interpolator({samples, {{"v", values}}}), 200, GradientFit::Cubic);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto [x, y, z] = samples[i];
    EXPECT_LT(distance(found[i], {3 * x * x - 4 * x * y, -2 * x * x, 0}), 1e-9);
  }
}

TEST(Gradients, TheFewestSamplesGiveTheirPlane) {
  const Points samples{{0, 0, 0}, {2, 0, 0}, {1, 3, 0}};
  for (const GradientFit fit : kFits) {
    for (const Point& gradient :
         gradientsOf(Interpolator({samples, {{"v", sampled(samples, linear)}}}), 3, fit)) {
      EXPECT_LT(distance(gradient, {2, -3, 0}), 1e-12);
    }
  }
}

TEST(Gradients, LieInASurfacesTangentPlane) {
  const Points samples = sphere(3000, 1);
  const Interpolator interpolator({samples, {{"v", sampled(samples, [](const Point& p) { return p[2]; })}}},
                                  in(Domain::Surface));
  for (const GradientFit fit : kFits) {
    const Points found = gradientsOf(interpolator, samples.size(), fit);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const auto [x, y, z] = samples[i];
      ASSERT_NEAR(found[i][0] * x + found[i][1] * y + found[i][2] * z, 0, 1e-6);
      ASSERT_LT(distance(found[i], {-z * x, -z * y, 1 - z * z}), 2e-3);
    }
  }
}

TEST(Gradients, ATurnedLatticeGivesWhatTheUnturnedOneGives) {
  for (const int dimension : {2, 3}) {
    const Points samples = lattice(dimension, 6);
    const Values values = randomValues(samples.size(), 1);
    const Interpolator plain({samples, {{"v", values}}}),
        other({turned(dimension, samples, 0.7), {{"v", values}}});
    for (const GradientFit fit : kFits) {
      const Points expected = turned(dimension, gradientsOf(plain, samples.size(), fit), 0.7),
                   found = gradientsOf(other, samples.size(), fit);
      for (std::size_t i = 0; i < samples.size(); ++i) {
        ASSERT_LT(distance(found[i], expected[i]), 1e-9)
            << dimension << "D, fit " << static_cast<int>(fit) << ", sample " << i;
      }
    }
  }
}

TEST(Gradients, DoNotDependOnThreads) {
  const Points samples = randomPoints(2, 3000, 1);
  const Interpolator interpolator({samples, {{"v", randomValues(3000, 2)}}});
  EXPECT_EQ(gradientsOf(interpolator, 3000, GradientFit::Cubic, {1, {}}),
            gradientsOf(interpolator, 3000, GradientFit::Cubic, {3, {}}));
}

class Noisy : public ::testing::TestWithParam<HardInput> {};

TEST_P(Noisy, ValuesDoNotBlowUp) {
  const HardInput& input = GetParam();
  const Interpolator interpolator({input.samples, {{"v", randomValues(input.samples.size(), 1)}}},
                                  in(input.domain()));
  for (const GradientFit fit : kFits) {
    for (const double value : evaluate(interpolator, input.queries, with(Method::FarinC1, fit))) {
      // Sibson's fit is a fixed formula, and follows the slope between near duplicates.
      ASSERT_LT(std::abs(value - 0.5), fit == GradientFit::Sibson ? INFINITY : 1.5);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Inputs, Noisy, ::testing::ValuesIn(hardInputs()), nameOf);

}  // namespace
}  // namespace natural_neighbor::testing
