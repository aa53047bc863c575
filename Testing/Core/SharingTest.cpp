// SPDX-License-Identifier: GPL-3.0-or-later
// Ranks that each see a part of the samples.
#include "NaturalNeighbor/Sharing.h"

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Job.h"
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
                        const Values& weights = {}, Values values = {}, const SampleOptions& given = {}) {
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
    shared[rank].placement = std::make_shared<Placement>(place(points, given, true, &team));
    rows[rank] = shareSamples({points, {{"v", picked(values, dealt[rank])}}, picked(weights, dealt[rank])},
                              shared[rank], {parts[rank]}, options, team, {1, {}})
                     .rows;
  });

  const Interpolator whole({samples, {{"v", values}}, weights}, given);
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

TEST_P(SharedIn, AClusterAndAFewFarSamplesHold) {
  // A rank bins its samples by the span of a few of them, which most of the far ones lie beyond.
  const Points mixed = joined(joined(randomPoints(dimension(), 12000, 5, 0.4, 0.41), samples),
                              randomPoints(dimension(), 30, 6, -20, 20));
  const Points places = joined(joined(randomPoints(dimension(), 200, 7, 0.39, 0.42), queries),
                               randomPoints(dimension(), 60, 8, -15, 15));
  SampleOptions given;
  given.domain = dimension() == 2 ? Domain::XYPlane : Domain::Volume;
  checkShared(mixed, places, {}, {}, {}, given);
  checkShared(mixed, places, {}, {},
              sampled(mixed, [](const Point& p) { return p[1] < 0.403 ? NAN : wavy(p); }), given);
}

TEST_P(SharedIn, LatticesHoldOnTheirRims) {
  const Points grid = lattice(dimension(), dimension() == 2 ? 60 : 16),
               steps =
                   lattice(dimension(), dimension() == 2 ? 41 : 9, dimension() == 2 ? 59.0 / 40 : 15.0 / 8);
  checkShared(grid, steps, with(Method::Barycentric));
  checkShared(turned(dimension(), grid, 0.4), turned(dimension(), steps, 0.4), {});
  checkShared(turned(dimension(), grid, 0.4), turned(dimension(), steps, 0.4), with(Method::FarinC1));
}

TEST_P(SharedIn, ARimHoldsAndNeedsNoGathering) {
  const int side = dimension() == 2 ? 40 : 9;
  samples.resize(dimension() == 2 ? 1500 : 800);
  QueryOptions rimmed = with(Method::FarinC1);
  rimmed.smoothRim = true;
  checkShared(joined(samples, moved(samples, 1, {1e-13, 0, 0})), queries, rimmed);
  if (dimension() == 2) {  // enough that a fit's four rings are narrow beside a rank's 0.4 of the square
    EXPECT_LT(checkShared(randomPoints(2, 30000, 2), queries, rimmed), 0.7 * 30000);
  }
  checkShared(turned(dimension(), lattice(dimension(), side, 1.0 / (side - 1)), 0.4),
              turned(dimension(), queries, 0.4), rimmed);
  checkShared(samples, moved(queries, 2, {-0.5, -0.5, 0}),
              with(Method::Sibson, GradientFit::Quadratic, Extrapolation::Smooth));
}

/// A point, and then its value.
using Sample = std::array<double, 4>;

class MovingSource final : public SampleSource {
public:
  MovingSource(const std::vector<Sample>& own, Team* team) : team_(team) { add(own); }

  Samples points() override { return {points_, {}}; }
  std::vector<Offer> arrays() override { return {{"v"}}; }
  std::vector<Field> fields() override { return {{"v", values_}}; }
  bool takesElevation() override { return false; }
  void share(const std::vector<std::vector<std::size_t>>& rows) override {
    std::vector<std::vector<Sample>> sent(rows.size());
    for (std::size_t rank = 0; rank < rows.size(); ++rank) {
      for (const std::size_t row : rows[rank]) {
        sent[rank].push_back({points_[row][0], points_[row][1], points_[row][2], values_[row]});
      }
    }
    points_.clear();
    values_.clear();
    for (const std::vector<Sample>& list : exchangeLists(*team_, sent)) {
      add(list);
    }
  }

private:
  void add(const std::vector<Sample>& more) {
    for (const auto& [x, y, z, value] : more) {
      points_.push_back({x, y, z});
      values_.push_back(value);
    }
  }

  Team* team_;
  Points points_;
  Values values_;
};

/// The values, gradients and errors in one quarter of the image, or in each of them; and the samples held.
std::pair<std::vector<Values>, std::size_t> imageOf(const std::vector<Sample>& own, const Settings& settings,
                                                    Team* team) {
  MovingSource source(own, team);
  Job job(settings, source, nullptr, team);
  job.plan(Work::Image, {1, {}});
  std::vector<Grid> quarters;
  for (int part = team ? team->rank() : 0; part < (team ? team->rank() + 1 : kRanks); ++part) {
    Grid& grid = quarters.emplace_back(job.image().grid());
    grid.first[0] = part * static_cast<std::ptrdiff_t>(grid.dimensions[0] /= kRanks);
    job.expect(grid);
  }
  job.prepare({1, {}});
  std::vector<Values> results;
  for (const Grid& grid : quarters) {
    double* all = results.emplace_back(5 * grid.size()).data();
    Output output{{all}};
    output.errors.resize(settings.computeError ? 1 : 0, all + grid.size());
    output.gradients.resize(settings.computeGradient ? 1 : 0, all + 2 * grid.size());
    job.evaluate(grid, output, {1, {}});
  }
  return {results, source.points().points.size()};
}

/// Checks four ranks, of which one has no samples, against one. Returns the largest share that a rank held.
double checkJob(const Points& points, const Function& function,
                const std::map<std::string, std::string>& options) {
  Settings settings;
  settings.samplingDimensions = {24, 12, points[0][2] == 0 ? 1 : 6};
  for (const auto& [name, value] : options) {
    settings.set(name, value);
  }
  std::array<std::vector<Sample>, kRanks + 1> dealt;
  for (std::size_t i = 0; i < points.size(); ++i) {
    dealt[1 + i % 3].push_back(dealt[kRanks].emplace_back(
        Sample{points[i][0], points[i][1], points[i][2], function(points[i]) + (i < 3 ? 0.5 : 0)}));
  }
  const std::vector<Values> expected = imageOf(dealt[kRanks], settings, nullptr).first;
  std::array<std::size_t, kRanks> held{};
  onAllRanks([&](Team& team) {
    const auto [found, count] = imageOf(dealt[team.rank()], settings, &team);
    EXPECT_LT(difference(found[0], expected[team.rank()]), settings.computeGradient ? 1e-7 : 1e-9)
        << options.begin()->first;
    held[team.rank()] = count;
  });
  return static_cast<double>(*std::max_element(held.begin(), held.end())) /
         static_cast<double>(points.size());
}

double stepped(const Point& point) {
  return wavy(point) + (point[1] > 0.5 ? 3 : 0);
}

TEST_P(SharedIn, APeriodARangeGradientsAndCellsNeedNoGathering) {
  const auto expectAtMost = [](double most, double share) {
    EXPECT_TRUE(share < most || dimension() == 3) << share;  // in so small a volume, the margins fill it
  };
  samples.resize(dimension() == 2 ? 4000 : 600);
  const Points twins = joined(samples, randomPoints(dimension(), 40, 2)),
               few = randomPoints(dimension(), 100, 4);
  expectAtMost(0.5, checkJob(moved(twins, 1, {-3.3, 0, 0}), wavy, {{"Period", "1 1 1"}}));
  expectAtMost(0.6, checkJob(twins, wavy, {{"ComputeGradient", "1"}}));
  expectAtMost(0.96, checkJob(twins, wavy, {{"MergeInCells", "1"}}));
  expectAtMost(0.96, checkJob(twins, stepped, {{"KeepInRange", "1"}, {"Extrapolation", "Hull Projection"}}));
  checkJob(joined(moved(few, 0.1), moved(few, 0.05, {1.6, 0.7, 0})), wavy,
           {{"Period", "1 1 1"}, {"MaximumDistance", "0.3"}});
  EXPECT_EQ(checkJob(few, wavy, {{"Period", "1 0 0"}, {"Extrapolation", "Nearest"}}), 1);
  EXPECT_EQ(checkJob(joined(few, few), stepped, {{"KeepInRange", "1"}}), 1);
}

TEST_P(SharedIn, AChannelNeedsNoGathering) {
  samples.resize(dimension() == 2 ? 4000 : 600);
  const double share = checkJob(samples, wavy, {{"Period", "1 0 0"}});
  EXPECT_TRUE(share < 0.5 || dimension() == 3) << share;
  checkJob(samples, wavy, {{"Period", "0 1 1"}, {"Method", "Farin C1"}});
  checkJob(moved(lattice(dimension(), 8, 0.125), 1, {0, 0, dimension() - 2.0}), wavy, {{"Period", "1 0 1"}});
}

TEST(Ranks, SmoothMethodsAndChoicesNeedNoGathering) {
  const Points some = randomPoints(2, 2000, 1);
  EXPECT_LT(checkJob(some, stepped, {{"KeepInRange", "1"}, {"Method", "Farin C1"}}), 0.9);
  EXPECT_LT(checkJob(some, wavy, {{"Method", "Automatic"}, {"Period", "1 1 1"}}), 0.9);
  EXPECT_LT(checkJob(randomPoints(2, 13000, 1), wavy, {{"ComputeError", "1"}}), 0.6);
  EXPECT_LT(checkJob(some, [](const Point& p) { return std::sin(20 * p[0] + 3 * p[1]); },
                     {{"AutomaticAnisotropy", "1"}, {"MaximumDistance", "0.02"}}),
            0.9);
  EXPECT_LT(checkJob(some, wavy, {{"Method", "Automatic"}}), 0.9);
}

double noisy(const Point& point) {
  return wavy(point) + 0.1 * std::sin(1e7 * point[0] + 3e7 * point[1]);
}

TEST(Ranks, SmoothingNeedsNoGathering) {
  const Points some = randomPoints(2, 5000, 1);
  const std::pair<std::string, std::string> smooths{"Smoothing", "Automatic"},
      length{"SmoothingLength", "0.023"};
  EXPECT_LT(checkJob(some, noisy, {smooths, length}), 0.7);
  EXPECT_LT(checkJob(some, noisy, {smooths, length, {"Period", "1 1 0"}}), 0.7);
  checkJob(some, noisy,
           {{"Smoothing", "Robust"}, length, {"Method", "Farin C1"}, {"Extrapolation", "Smooth"}});
  checkJob(randomPoints(3, 1500, 1), noisy, {smooths, {"SmoothingLength", "0.07"}});
  checkJob(randomPoints(2, 13000, 1), [](const Point& p) { return noisy(p) - wavy(p) + p[0]; }, {smooths});
  Points holed = some;
  holed.erase(std::remove_if(holed.begin(), holed.end(),
                             [](const Point& p) { return std::hypot(p[0] - 0.5, p[1]) < 0.4; }),
              holed.end());
  checkJob(holed, noisy, {smooths, length});
}

TEST(Ranks, ALayerThatIsTooThinForARimGivesWhatOneRankDoes) {
  for (const double thickness : {2e-3, 1e-5}) {
    Points layer = randomPoints(3, 3000, 1);
    std::for_each(layer.begin(), layer.end(), [&](Point& point) { point[2] *= thickness; });
    const auto field = [=](const Point& point) { return wavy({point[0], point[1], point[2] / thickness}); };
    checkJob(layer, field, {{"Domain", "Volume"}, {"Extrapolation", "Smooth"}});
  }
}

TEST(Ranks, ARimDoesNotDependOnWhetherARankHasThePeak) {
  const auto peak = [](const Point& p) { return std::hypot(p[0] - 0.15, p[1] - 0.5) < 0.04 ? 1e3 : 0; };
  const auto terraces = [&](const Point& p) {
    return peak(p) + (std::sin(40 * p[0] + 9 * p[1]) > 0 ? 1 : 0);
  };
  const Points even = randomPoints(2, 4000, 1);
  Points stations = even;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    stations[i][1] = i % 8 == 0 ? 1e-8 * stations[i][1] : 0.03 + stations[i][1];
  }
  for (const auto& rim : {std::pair("SmoothRim", "1"), std::pair("Extrapolation", "Smooth")}) {
    std::map<std::string, std::string> options{rim, {"SamplingDimensions", "96 192 1"}};
    EXPECT_LT(checkJob(even, terraces, options), 1);
    EXPECT_LT(checkJob(joined(even, even), terraces, options), 1);
    EXPECT_LT(checkJob(
                  stations, [&](const Point& p) { return peak(p) + 1e-3 * noisy(p); }, options),
              1);
    options["MergeInCells"] = "1";
    EXPECT_LT(checkJob(even, terraces, options), 1);
  }
}

TEST(Ranks, CellsAroundAHoleAndOnTheHullAreMergedWhole) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Points ring = randomPoints(2, 5000, seed);
    const auto inHole = [](const Point& p) {
      return std::abs(std::hypot(p[0] - 0.5, p[1] - 0.5) - 0.45) > 0.05;
    };
    ring.erase(std::remove_if(ring.begin(), ring.end(), inHole), ring.end());
    checkJob(ring, wavy, {{"MergeInCells", "1"}, {"SamplingDimensions", "64 64 1"}});
  }
}

INSTANTIATE_TEST_SUITE_P(Dimensions, SharedIn, ::testing::Values(2, 3));

class Shared : public ::testing::TestWithParam<HardInput> {};

TEST_P(Shared, EqualsTheWhole) {
  checkShared(GetParam().samples, GetParam().queries, {});
}

INSTANTIATE_TEST_SUITE_P(Inputs, Shared, ::testing::ValuesIn(hardInputs()), nameOf);

}  // namespace
}  // namespace natural_neighbor::testing
