// SPDX-License-Identifier: GPL-3.0-or-later
// Ranks that each see a part of the samples.
#include "NaturalNeighbor/Sharing.h"

#include <algorithm>
#include <cmath>

#include "support/HardInputs.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

template <class T>
std::vector<T> picked(const std::vector<T>& items, const std::vector<std::size_t>& rows) {
  std::vector<T> result;
  for (std::size_t i = 0; i < rows.size() && !items.empty(); ++i) {
    result.push_back(items[rows[i]]);
  }
  return result;
}

/// Deals the samples to three ranks in turn, and the queries to three by x. Checks each rank's values
/// against those from all samples, and returns the most samples that any rank took.
std::size_t checkShared(const Points& samples, Points queries, const QueryOptions& options,
                        const Values& weights = {}, Values values = {}) {
  values = values.empty() ? randomValues(samples.size(), 1) : values;
  std::sort(queries.begin(), queries.end());
  std::array<std::vector<std::size_t>, kRanks> dealt, taken;
  std::array<Points, kRanks> parts;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    dealt[1 + i % 3].push_back(i);
  }
  for (std::size_t i = 0; i < queries.size(); ++i) {
    parts[3 * i / queries.size()].push_back(queries[i]);
  }

  std::array<SampleOptions, kRanks> shared;
  std::array<std::vector<std::vector<std::size_t>>, kRanks> rows;
  onAllRanks([&](Team& team) {
    const int rank = team.rank();
    const Points points = picked(samples, dealt[rank]);
    shared[rank].placement = std::make_shared<Placement>(place(points, {}, true, &team));
    rows[rank] = shareSamples({points, {{"v", picked(values, dealt[rank])}}, picked(weights, dealt[rank])},
                              shared[rank], {parts[rank]}, options, team, {1, {}})
                     .rows;
  });

  const Interpolator whole({samples, {{"v", values}}, weights});
  std::size_t most = 0;
  for (int rank = 0; rank < kRanks; ++rank) {
    for (int holder = 0; holder < kRanks; ++holder) {
      const std::vector<std::size_t> own = picked(dealt[holder], rows[holder][rank]);
      taken[rank].insert(taken[rank].end(), own.begin(), own.end());
    }
    const Interpolator part(
        {picked(samples, taken[rank]), {{"v", picked(values, taken[rank])}}, picked(weights, taken[rank])},
        shared[rank]);
    EXPECT_LT(difference(evaluate(part, parts[rank], options), evaluate(whole, parts[rank], options)), 1e-9)
        << name(options.method) << ", rank " << rank;
    most = std::max(most, taken[rank].size());
  }
  return most;
}

class SharedIn : public ::testing::TestWithParam<int> {
protected:
  static int dimension() { return GetParam(); }
  Points samples = randomPoints(dimension(), 4000, 2), queries = randomPoints(dimension(), 400, 3, -0.1, 1.1);
};

TEST_P(SharedIn, ARankTakesLittleMoreThanItsPart) {
  const Points many = randomPoints(dimension(), 30000, 2);
  // A third, and on either side a layer of five spacings.
  const double share = 1.0 / 3 + 2 * 5 / std::pow(30000, 1.0 / dimension());
  EXPECT_LT(checkShared(many, lattice(dimension(), 15, 1.0 / 14), {}), share * 30000);
}

TEST_P(SharedIn, AllMethodsAndExtrapolationsHold) {
  checkShared(samples, queries, with(Method::Laplace, GradientFit::Quadratic, Extrapolation::Nearest));
  checkShared(samples, queries, with(Method::FarinC1, GradientFit::Cubic));
  checkShared(samples, moved(queries, 0.2, {1.2, 0, 0}),
              with(Method::Barycentric, GradientFit::Quadratic, Extrapolation::Linear));
  checkShared(samples, queries, with(Method::Nearest));
}

TEST_P(SharedIn, HolesDuplicatesAndWeightsHold) {
  const Points twice = joined(samples, randomPoints(dimension(), 1000, 2));
  const Values holed =
      sampled(twice, [](const Point& p) { return std::hypot(p[0] - 0.5, p[1] - 0.5) < 0.4 ? NAN : wavy(p); });
  checkShared(twice, queries, {});
  checkShared(twice, moved(queries, 0.1, {0.45, 0.45, 0}), with(Method::SibsonC1), {}, holed);
  QueryOptions options;
  options.maximumDistance = 0.03;
  const Values weights = randomValues(twice.size(), 4, -0.001, 0.001);
  checkShared(twice, queries, options, weights);
  options.queryWeight = 0.004;
  checkShared(twice, queries, options, weights);
}

TEST_P(SharedIn, LatticesHoldOnTheirRims) {
  const Points grid = lattice(dimension(), dimension() == 2 ? 60 : 16),
               steps =
                   lattice(dimension(), dimension() == 2 ? 41 : 9, dimension() == 2 ? 59.0 / 40 : 15.0 / 8);
  checkShared(grid, steps, with(Method::Barycentric));
  checkShared(turned(dimension(), grid, 0.4), turned(dimension(), steps, 0.4), {});
  checkShared(turned(dimension(), grid, 0.4), turned(dimension(), steps, 0.4), with(Method::FarinC1));
}

INSTANTIATE_TEST_SUITE_P(Dimensions, SharedIn, ::testing::Values(2, 3));

class Shared : public ::testing::TestWithParam<HardInput> {};

TEST_P(Shared, EqualsTheWhole) {
  checkShared(GetParam().samples, GetParam().queries, {});
}

INSTANTIATE_TEST_SUITE_P(Inputs, Shared, ::testing::ValuesIn(hardInputs()), nameOf);

}  // namespace
}  // namespace natural_neighbor::testing
