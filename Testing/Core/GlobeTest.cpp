// SPDX-License-Identifier: GPL-3.0-or-later
// Random lines on a sphere, which cross and touch one another.
#include <algorithm>
#include <cmath>
#include <random>

#include "NaturalNeighbor/Boundaries.h"
#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

/// A walk whose steps are about so long, which comes back to its start.
Points walkOnSphere(std::size_t count, double step, std::uint64_t seed) {
  Points walk = sphere(count, seed);
  for (std::size_t at = 1; at < count; ++at) {
    Point& point = walk[at] = moved({walk[at]}, step, walk[at - 1])[0];
    point = moved({point}, 1 / std::hypot(point[0], point[1], point[2]))[0];
  }
  walk.push_back(walk[0]);
  return walk;
}

TEST(Globe, TurningRandomLinesTurnsTheResult) {
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    Points points = sphere(seed % 2 == 0 ? 40 : 600, seed);
    const Points queries = sphere(500, 100 + seed),
                 walk = walkOnSphere(seed % 4 < 2 ? 8 : 60, seed % 4 < 2 ? 0.5 : 0.15, seed);
    points.erase(
        std::remove_if(points.begin(), points.end(),
                       [&](const Point& point) { return seed % 5 < 2 && point[2] * walk[0][2] < 0; }),
        points.end());
    const Values values = sampled(points, wavy);
    const auto resultAfter = [&](double angle) {
      auto lines = std::make_shared<Boundaries>();
      (seed % 3 == 0 ? lines->boundary : lines->faults) = Chains{turned(3, walk, angle), {walk.size()}};
      SampleOptions options = in(Domain::Sphere);
      options.boundaries = lines;
      const Points own = turned(3, points, angle);
      return evaluate(Interpolator({own, {{"v", values}}}, options), turned(3, queries, angle));
    };
    const Values expected = resultAfter(0);
    EXPECT_LT(difference(resultAfter(0.3 * static_cast<double>(seed)), expected), 1e-6) << seed;
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    for (const double value : expected) {
      ASSERT_FALSE(value < *lowest || value > *highest) << seed;
    }
  }
}

}  // namespace
}  // namespace natural_neighbor::testing
