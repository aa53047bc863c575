// SPDX-License-Identifier: GPL-3.0-or-later
// What must hold for any samples.
#include <rapidcheck.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

struct Trial {
  Points samples, queries;
  Values values;
  std::uint64_t seed;
};

class Property : public ::testing::TestWithParam<std::tuple<int, Method>> {
protected:
  static int dimension() { return std::get<0>(GetParam()); }
  static Method method() { return std::get<1>(GetParam()); }

  static Values interpolated(const Points& samples, const Values& values, const Points& queries) {
    return interpolate(samples, values, queries, with(method()));
  }

  /// Checks a property on the same 40 cases each time, unless RC_PARAMS asks for others.
  /// With `ties`, some cases have their samples and queries on a lattice.
  static void forAll(bool ties, const std::function<void(const Trial&)>& property) {
    setenv("RC_PARAMS", "seed=1 max_success=40", 0);
    EXPECT_TRUE(rc::check([&] {
      const auto seed = *rc::gen::arbitrary<std::uint32_t>();
      const auto count = *rc::gen::inRange<std::size_t>(1, 150);
      Trial c{joined(lattice(dimension(), 2), randomPoints(dimension(), count, seed, -0.2, 1.2)),
              randomPoints(dimension(), 40, seed + 1ULL),
              {},
              seed};
      if (ties && *rc::gen::arbitrary<bool>()) {
        snap(c.samples, 8);
        snap(c.queries, 16);
      }
      c.values = randomValues(c.samples.size(), seed + 2ULL);
      property(c);
    }));
  }

private:
  static void snap(Points& points, double steps) {
    for (Point& point : points) {
      std::transform(point.begin(), point.end(), point.begin(),
                     [&](double x) { return std::round(x * steps) / steps; });
    }
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
  }
};

TEST_P(Property, PartitionOfUnity) {
  forAll(true, [](const Trial& c) {
    for (const Weights& weights :
         coordinatesOf(Interpolator({c.samples, {{"v", c.values}}}), c.queries, with(method()))) {
      double total = 0;
      for (const auto& term : weights) {
        RC_ASSERT(term.second > 0);
        total += term.second;
      }
      RC_ASSERT(std::abs(total - 1) < 1e-14);
    }
  });
}

TEST_P(Property, LinearPrecision) {
  forAll(true, [](const Trial& c) {
    const Function function =
        method() == Method::Nearest ? Function([](const Point&) { return 0.3; }) : linear;
    RC_ASSERT(difference(interpolated(c.samples, sampled(c.samples, function), c.queries),
                         sampled(c.queries, function)) < 1e-10);
  });
}

TEST_P(Property, ExactAtSamples) {
  forAll(true, [](const Trial& c) { RC_ASSERT(interpolated(c.samples, c.values, c.samples) == c.values); });
}

TEST_P(Property, InvariantUnderRigidMotionAndScaling) {
  // Ties between triangulations, or between nearest samples, cannot survive rounding.
  forAll(method() != Method::Barycentric && method() != Method::Nearest, [](const Trial& c) {
    const Values numbers = randomValues(3, c.seed);
    const double scale = std::pow(10, 20 * numbers[0] - 10);
    const auto move = [&](const Points& points) {
      return moved(turned(dimension(), points, 6 * numbers[1]), scale, {5 * numbers[2] * scale, -scale, 0});
    };
    // The corners of the unit square or cube are such a tie, so they are moved apart.
    Points samples = c.samples;
    for (std::size_t i = 0; method() == Method::Barycentric && i < samples.size(); ++i) {
      samples[i] =
          moved({samples[i]}, 1.1 + 0.01 * c.values[i], {-0.05, -0.05, dimension() == 3 ? -0.05 : 0})[0];
    }
    RC_ASSERT(difference(interpolated(move(samples), c.values, move(c.queries)),
                         interpolated(samples, c.values, c.queries)) < 1e-9);
  });
}

TEST_P(Property, InvariantUnderTheOrderOfSamples) {
  forAll(true, [](const Trial& c) {
    Trial shuffled = c;
    std::shuffle(shuffled.samples.begin(), shuffled.samples.end(), std::mt19937_64(c.seed));
    std::shuffle(shuffled.values.begin(), shuffled.values.end(), std::mt19937_64(c.seed));
    RC_ASSERT(interpolated(shuffled.samples, shuffled.values, c.queries) ==
              interpolated(c.samples, c.values, c.queries));
  });
}

std::string nameOfCase(const ::testing::TestParamInfo<Property::ParamType>& info) {
  std::string text =
      std::string(std::get<0>(info.param) == 2 ? "Plane" : "Volume") + name(std::get<1>(info.param));
  text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
  return text;
}

INSTANTIATE_TEST_SUITE_P(Methods, Property,
                         ::testing::Combine(::testing::Values(2, 3),
                                            ::testing::Values(Method::Sibson, Method::Laplace,
                                                              Method::Barycentric, Method::Nearest)),
                         nameOfCase);

}  // namespace
}  // namespace natural_neighbor::testing
