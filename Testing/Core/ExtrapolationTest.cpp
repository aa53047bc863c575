// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

class Outside : public ::testing::TestWithParam<int> {
protected:
  static QueryOptions by(Extrapolation extrapolation, Method method = Method::Sibson) {
    return with(method, GradientFit::Quadratic, extrapolation);
  }

  static Points intoTheBox(Points points) {
    for (Point& point : points) {
      for (double& x : point) {
        x = std::clamp(x, 0.0, 1.0);
      }
    }
    return points;
  }

  Points samples = joined(lattice(GetParam(), 4, 1.0 / 3), randomPoints(GetParam(), 60, 1));
  Points queries = randomPoints(GetParam(), 200, 2, -1, 2);
  Values values = randomValues(samples.size(), 3);
  Interpolator interpolator{{samples, {{"v", values}}}};
};

TEST_P(Outside, NearestTakesTheNearestSample) {
  Values expected = evaluate(interpolator, queries);
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const Values distances = sampled(samples, [&](const Point& p) {
      return std::hypot(p[0] - queries[i][0], p[1] - queries[i][1], p[2] - queries[i][2]);
    });
    if (std::isnan(expected[i])) {
      expected[i] = values[std::min_element(distances.begin(), distances.end()) - distances.begin()];
    }
  }
  EXPECT_LT(difference(evaluate(interpolator, queries, by(Extrapolation::Nearest)), expected), 1e-12);
}

TEST_P(Outside, HullProjectionTakesTheClosestPointOfTheHull) {
  for (const Method method :
       {Method::Sibson, Method::Laplace, Method::FarinC1, Method::Barycentric, Method::Nearest}) {
    EXPECT_LT(difference(evaluate(interpolator, queries, by(Extrapolation::HullProjection, method)),
                         evaluate(interpolator, intoTheBox(queries), with(method))),
              1e-9)
        << name(method);
  }
}

TEST_P(Outside, LinearReproducesLinearFields) {
  for (const Method method :
       {Method::Sibson, Method::Laplace, Method::SibsonC1, Method::FarinC1, Method::Barycentric}) {
    EXPECT_LT(
        difference(interpolate(samples, sampled(samples, linear), queries, by(Extrapolation::Linear, method)),
                   sampled(queries, linear)),
        1e-9)
        << name(method);
  }
}

TEST_P(Outside, ValuesAreContinuousAcrossTheHull) {
  const Points cloud = randomPoints(GetParam(), 100, 4);
  const Interpolator irregular({cloud, {{"v", randomValues(100, 5)}}});
  const auto along = [&](const Point& end, double share) {
    return moved(moved({end}, share), 1, moved({{0.5, 0.5, 0.5}}, 1 - share)[0]);
  };
  for (const Point& end : randomPoints(GetParam(), 10, 6, 1, 3)) {
    double inside = 0, outside = 1;
    while (outside - inside > 1e-11) {
      (countValid(evaluate(irregular, along(end, (inside + outside) / 2))) == 1 ? inside : outside) =
          (inside + outside) / 2;
    }
    for (const Extrapolation kind : {Extrapolation::HullProjection, Extrapolation::Linear}) {
      for (const Method method : {Method::Sibson, Method::FarinC1}) {
        EXPECT_LT(difference(evaluate(irregular, along(end, inside - 1e-10), by(kind, method)),
                             evaluate(irregular, along(end, outside + 1e-10), by(kind, method))),
                  1e-5);
      }
    }
  }
}

TEST_P(Outside, MaximumDistanceStillHolds) {
  QueryOptions options = by(Extrapolation::Linear);
  options.maximumDistance = 0.5;
  const Values found = evaluate(interpolator, {{-0.4, 0, 0}, {-0.6, 0, 0}}, options);
  EXPECT_TRUE(std::isfinite(found[0]) && std::isnan(found[1]));
}

INSTANTIATE_TEST_SUITE_P(Dimensions, Outside, ::testing::Values(2, 3));

TEST(BeyondARim, AnyExtrapolationIsTheNearestSample) {
  const Points samples = lattice(2, 5);
  const Interpolator interpolator({samples, {{"v", sampled(samples, linear)}}}, in(Domain::Surface));
  EXPECT_EQ(evaluate(interpolator, {{7, 2.1, 0}},
                     with(Method::FarinC1, GradientFit::Quadratic, Extrapolation::Linear)),
            Values{linear({4, 2, 0})});
}

}  // namespace
}  // namespace natural_neighbor::testing
