// SPDX-License-Identifier: GPL-3.0-or-later
// Threads, progress and cancellation.
#include <algorithm>
#include <cstring>
#include <thread>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Control, SameBitsOnAnyNumberOfThreads) {
  for (const int dimension : {2, 3}) {
    const Points samples = joined(randomPoints(dimension, 9000, 1), lattice(dimension, 11, 0.1));
    const Points queries = randomPoints(dimension, dimension == 2 ? 15000 : 5000, 2);
    const Values values = randomValues(samples.size(), 3);
    const auto run = [&](int threads) {
      const Interpolator interpolator({samples, {{"v", values}}}, {}, {threads, {}});
      const Grid grid = layOutImage(interpolator.placement(), {{}, {dimension == 2 ? 201 : 21, 0, 0}}).grid();
      Values all;
      for (const Method method : {Method::Sibson, Method::Laplace}) {
        Values result = evaluate(interpolator, queries, with(method), {threads, {}});
        result.resize(queries.size() + grid.size());
        interpolator.evaluate(grid, {{result.data() + queries.size()}}, with(method), {threads, {}});
        all.insert(all.end(), result.begin(), result.end());
      }
      return all;
    };
    const Values serial = run(1);
    for (const int threads : {2, 5}) {
      EXPECT_EQ(std::memcmp(run(threads).data(), serial.data(), serial.size() * sizeof(double)), 0);
    }
  }
}

TEST(Control, ProgressRisesToOneOnTheCallingThread) {
  const Points samples = randomPoints(2, 30000, 4);
  Values shares;
  const Control control{2, [&, caller = std::this_thread::get_id()](double share) {
                          EXPECT_EQ(std::this_thread::get_id(), caller);
                          shares.push_back(share);
                          return true;
                        }};
  const Interpolator interpolator({samples, {{"v", sampled(samples, linear)}}}, {}, control);
  EXPECT_GT(shares.size(), 10U);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  shares.clear();
  evaluate(interpolator, samples, {}, control);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);
}

TEST(Control, CancellingThrowsAndLeavesTheInterpolatorWhole) {
  const Points samples = randomPoints(2, 30000, 5);
  const Values values = sampled(samples, linear);
  const Control cancel{2, [](double share) { return share < 0.3; }};
  EXPECT_TRUE(refuses([&] { Interpolator({samples, {}}, {}, cancel); }, ErrorCode::Cancelled, ""));
  const Interpolator interpolator({samples, {{"v", values}}});
  EXPECT_TRUE(refuses([&] { evaluate(interpolator, samples, {}, cancel); }, ErrorCode::Cancelled, ""));
  EXPECT_EQ(evaluate(interpolator, samples), values);
}

}  // namespace
}  // namespace natural_neighbor::testing
