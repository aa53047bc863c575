// SPDX-License-Identifier: GPL-3.0-or-later
// The methods that use gradients.
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Smooth, MatchesCgalInEveryDomain) {
  for (const Domain domain : {Domain::XYPlane, Domain::Volume, Domain::Surface}) {
    const int dimension = domain == Domain::XYPlane ? 2 : 3;
    const bool curved = domain == Domain::Surface;
    const Points samples = curved ? sphere(150, 1) : randomPoints(dimension, 150, 1);
    const Points queries = curved ? sphere(8, 2) : randomPoints(dimension, 20, 2, 0.3, 0.7);
    const Points gradients = randomPoints(dimension, samples.size(), 3, -5, 5);
    const Values values = randomValues(samples.size(), 4);
    std::vector<Weights> coordinates;
    if (curved) {
      for (const SurfaceResult& result : cgalSurface(samples, queries, queries)) {
        coordinates.push_back(result.coordinates);
      }
    } else {
      coordinates = (dimension == 2 ? cgalSibson2 : cgalSibson3)(samples, queries);
    }
    const Interpolator interpolator({samples, {{"v", values, false, gradients}}}, in(domain));
    for (const Method method : kSmoothMethods) {
      Values found(queries.size());
      interpolator.evaluate(Queries{queries, queries}, {{found.data()}}, with(method));
      for (std::size_t i = 0; i < queries.size(); ++i) {
        EXPECT_NEAR(found[i], cgalSmooth(method, samples, values, gradients, coordinates[i], queries[i]),
                    1e-9)
            << name(method) << " in " << name(domain);
      }
    }
  }
}

class SmoothIn : public ::testing::TestWithParam<int> {
protected:
  static int dimension() { return GetParam(); }
};

TEST_P(SmoothIn, ReproducesQuadricsUpToAndOnTheHull) {
  const Function spherical = [](const Point& p) {
    return linear(p) + 2 * (p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
  };
  const Points corners = lattice(dimension(), 2), inside = randomPoints(dimension(), 100, 2);
  const Points queries = joined(inside, lattice(dimension(), 8, 1.0 / 7));
  for (const Points& samples :
       {joined(corners, randomPoints(dimension(), 200, 1)), lattice(dimension(), 6, 0.2)}) {
    for (const Method method : kSmoothMethods) {
      const bool anyQuadratic = method == Method::FarinC1 || method == Method::Quadratic;
      for (const GradientFit fit : kFits) {
        const Function function = anyQuadratic && fit != GradientFit::Sibson ? quadratic : spherical;
        const Points at = turned(dimension(), samples, 0.3), there = turned(dimension(), queries, 0.3);
        EXPECT_LT(difference(interpolate(at, sampled(at, function), there, with(method, fit)),
                             sampled(there, function)),
                  1e-9)
            << name(method) << ", fit " << static_cast<int>(fit);
      }
    }
  }
}

TEST_P(SmoothIn, ReproducesQuadraticsWithWeights) {
  const Points samples = joined(lattice(dimension(), 2), randomPoints(dimension(), 200, 1));
  const Points queries = randomPoints(dimension(), 100, 2);
  const Interpolator interpolator(
      {samples, {{"v", sampled(samples, quadratic)}}, randomValues(samples.size(), 3, 0, 0.004)});
  for (const Method method : {Method::FarinC1, Method::Quadratic}) {
    EXPECT_LT(difference(evaluate(interpolator, queries, with(method)), sampled(queries, quadratic)), 1e-9);
  }
}

/// The slopes on the two sides of a point differ by O(step) where a function is C1, and by O(1) at a crease.
TEST_P(SmoothIn, HasNoCreaseAtOrBetweenSamples) {
  const Points inner = randomPoints(dimension(), 30, 1, 0.1, 0.9),
               samples = joined(lattice(dimension(), 2), inner);
  const Interpolator interpolator({samples, {{"v", randomValues(samples.size(), 2)}}});
  const auto kink = [&](Method method, const Points& at) {
    constexpr double kStep = 1e-7;
    const Point step{0.6 * kStep, 0.8 * kStep, 0};
    const Values middle = evaluate(interpolator, at, with(method));
    const Values ahead = evaluate(interpolator, moved(at, 1, step), with(method));
    const Values behind = evaluate(interpolator, moved(at, 1, {-step[0], -step[1], 0}), with(method));
    double worst = 0;
    for (std::size_t i = 0; i < at.size(); ++i) {
      worst = std::max(worst, std::abs(ahead[i] - 2 * middle[i] + behind[i]) / kStep);
    }
    return worst;
  };
  for (const Method method : {Method::SibsonC1, Method::SibsonC1Square, Method::FarinC1}) {
    EXPECT_LT(kink(method, joined(inner, randomPoints(dimension(), 300, 3, 0.1, 0.9))), 2e-3) << name(method);
  }
  EXPECT_GT(kink(Method::Sibson, inner), 1);
  EXPECT_GT(kink(Method::Quadratic, inner), 1);
}

TEST_P(SmoothIn, AZeroGradientStandsAndAMissingOneIsFitted) {
  const Points inner = randomPoints(dimension(), 40, 1, 0.1, 0.9),
               samples = joined(inner, lattice(dimension(), 2));
  Points gradients(samples.size(), {NAN, 0, 0});
  gradients[0] = {0, 0, 0};
  const Interpolator interpolator({samples, {{"v", sampled(samples, linear), false, gradients}}});
  const Values near =
      evaluate(interpolator, moved({inner[0], inner[1]}, 1, {1e-7, 0, 0}), with(Method::FarinC1));
  EXPECT_NEAR((near[0] - linear(inner[0])) / 1e-7, 0, 1e-3);
  EXPECT_NEAR((near[1] - linear(inner[1])) / 1e-7, 2, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(Dimensions, SmoothIn, ::testing::Values(2, 3));

TEST(Smooth, BeatsSibsonOnASphere) {
  const Points samples = sphere(3000, 1), queries = sphere(500, 2);
  const Interpolator interpolator({samples, {{"v", sampled(samples, wavy)}}}, in(Domain::Surface));
  const auto error = [&](Method method) {
    return rmsDifference(evaluate(interpolator, queries, with(method)), sampled(queries, wavy));
  };
  for (const Method method : kSmoothMethods) {
    EXPECT_LT(error(method), 0.5 * error(Method::Sibson)) << name(method);
  }
}

/// The strip is far thinner than its rows are apart, so ghosts lie between the rows.
TEST(Rim, KeepsAPlaneInAThinStripOfRows) {
  QueryOptions options;
  options.smoothRim = true;
  for (const int dimension : {2, 3}) {
    for (const double width : {1e-1, 1e-2, 1e-4}) {
      for (const double crooked : {0.0, 1e-4, 3e-3, 0.05, 0.3, 1.0}) {
        const auto inStrip = [&](Points points) {
          for (Point& point : points) {
            point = {point[0], width * point[1], width * point[2]};
          }
          return turned(dimension, points, 100 * width);
        };
        Points samples = lattice(dimension, dimension == 2 ? 6 : 4, dimension == 2 ? 0.2 : 1.0 / 3);
        const Values shifts = randomValues(samples.size(), 1, 0, crooked * width / 5);
        for (std::size_t at = 0; at < samples.size(); ++at) {
          samples[at][0] += shifts[at];
        }
        samples = inStrip(samples);
        const Points queries = inStrip(randomPoints(dimension, 100, 2, 0.1, 0.9));
        const Interpolator interpolator({samples, {{"v", sampled(samples, linear)}}},
                                        in(dimension == 2 ? Domain::XYPlane : Domain::Volume));
        // A fit's normal equations square the strip's proportions.
        EXPECT_LT(difference(evaluate(interpolator, queries, options), sampled(queries, linear)),
                  1e-9 + 1e-13 / (width * width))
            << dimension << " " << width << " " << crooked;
      }
    }
  }
}

}  // namespace
}  // namespace natural_neighbor::testing
