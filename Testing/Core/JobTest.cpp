// SPDX-License-Identifier: GPL-3.0-or-later
// A job pays only for the samples that its queries need, and for the choices whose causes have changed.
#include "NaturalNeighbor/Job.h"

#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Warnings.h"
#include "support/Fixtures.h"
#include "support/PlainSource.h"

namespace natural_neighbor::testing {
namespace {

struct Done {
  Values values;
  std::vector<std::string> notes, choices;
  bool partial = false, tuned = false;
};

std::size_t countOf(const Points& points) {
  return points.size();
}
std::size_t countOf(const Grid& grid) {
  return grid.size();
}
Queries asked(const Points& points) {
  return {points};
}
Grid asked(const Grid& grid) {
  return grid;
}

template <class Where>
Done run(const Samples& samples, const Settings& settings, const Where& where, Cache* cache = nullptr,
         int threads = 0) {
  PlainSource source(samples);
  Job job(settings, source, cache);
  Done done{Values(countOf(where)), {}, {}};
  job.expect(where);
  job.plan(Work::Resampling, {threads, [&](double) { return done.tuned = true; }});
  job.prepare({threads, {}, [&](const Phase& phase) {
                 done.partial = done.partial || std::string(phase.name) == "part";
               }});
  job.evaluate(asked(where), {{done.values.data()}}, {threads, {}});
  done.notes = job.takeNotes();
  done.choices = job.choices();
  return done;
}

Settings settingsOf(int dimension, const QueryOptions& queries = {}) {
  Settings settings;
  settings.samples.domain = dimension == 2 ? Domain::XYPlane : Domain::Volume;
  settings.queries = queries;
  return settings;
}

/// From outside the unit square or cube, through it and out again.
Points lineThrough(int dimension, std::uint64_t seed) {
  const Points ends = randomPoints(dimension, 2, seed);
  Points line;
  for (int step = -20; step <= 220; ++step) {
    const double along = step / 200.0;
    line.push_back({along, ends[0][1] + along * (ends[1][1] - ends[0][1]),
                    ends[0][2] + along * (ends[1][2] - ends[0][2])});
  }
  return line;
}

Points samplesOf(const std::string& kind, int dimension) {
  if (kind == "lattice" || kind == "turned") {
    const int side = dimension == 2 ? 150 : 28;
    const Points points = lattice(dimension, side, 1.0 / (side - 1));
    return kind == "lattice" ? points : turned(dimension, points, 0.2);
  }
  Points points = randomPoints(dimension, 21000, 3);
  for (std::size_t i = 0; i < points.size() && kind == "clumps"; ++i) {
    const Point& centre = points[i % 40];
    for (int axis = 0; axis < dimension && i >= 400; ++axis) {
      points[i][axis] = centre[axis] + 0.3 * std::pow(points[i][axis] - 0.5, 3);
    }
  }
  std::copy_n(points.begin(), 30, points.end() - 30);
  return points;
}

class Parts : public ::testing::TestWithParam<std::tuple<const char*, int>> {};

TEST_P(Parts, GiveTheValuesTheValidityAndTheWarningsOfTheWhole) {
  const auto [kind, dimension] = GetParam();
  const Points points = samplesOf(kind, dimension);
  const Values values = randomValues(points.size(), 1);
  const std::vector<float> floats = asFloats(points);
  const Samples samples{kind == std::string("turned") ? ArrayView(floats.data(), points.size(), 3) : points,
                        {{"v", values}}};
  const Interpolator whole(samples, settingsOf(dimension).samples);
  std::vector<QueryOptions> all{with(Method::Sibson),
                                with(Method::Laplace, {}, Extrapolation::HullProjection),
                                with(Method::Barycentric, {}, Extrapolation::Nearest), with(Method::Nearest)};
  all[2].maximumDistance = 0.03;
  if (dimension == 2) {
    all.insert(all.end(), {with(Method::FarinC1, GradientFit::Sibson, Extrapolation::Linear),
                           with(Method::HiyoshiC2, GradientFit::Spline)});
    all.back().keepInRange = true;
  }
  std::size_t partial = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    Points queries = lineThrough(dimension, i);
    queries.insert(queries.end(), points.begin(), points.begin() + 8);
    const Done done = run(samples, settingsOf(dimension, all[i]), queries);
    EXPECT_LT(difference(done.values, evaluate(whole, queries, all[i])), 1e-9) << i;
    EXPECT_EQ(done.notes, describe(whole.report(), whole.placement()));
    partial += done.partial ? 1 : 0;
  }
  // The faces of a cube of floats have so many slivers that the rounds are given up.
  EXPECT_EQ(partial >= 3, kind != std::string("turned") || dimension == 2) << partial;
}

INSTANTIATE_TEST_SUITE_P(Job, Parts,
                         ::testing::Combine(::testing::Values("random", "clumps", "lattice", "turned"),
                                            ::testing::Values(2, 3)),
                         [](const auto& each) {
                           return std::get<0>(each.param) + std::to_string(std::get<1>(each.param));
                         });

TEST(Job, ASliceIsTheSameOnAnyNumberOfThreads) {
  const Points points = samplesOf("random", 3);
  const Values values = sampled(points, wavy);
  const Samples samples{points, {{"v", values}}};
  const Grid slice{{-0.1, -0.1, 0.3}, {{{0.008, 0, 0.001}, {0, 0.008, 0.0005}, {0, 0, 1}}}, {150, 150, 1}};
  const Done done = run(samples, settingsOf(3), slice, nullptr, 1);
  Values expected(slice.size());
  Interpolator(samples).evaluate(slice, {{expected.data()}});
  EXPECT_TRUE(done.partial);
  EXPECT_LT(difference(done.values, expected), 1e-9);
  EXPECT_EQ(difference(done.values, run(samples, settingsOf(3), slice, nullptr, 3).values), 0);
}

TEST(Job, QueriesAllOverOrARimTakeAllSamples) {
  const Points points = samplesOf("random", 2);
  const Values values = sampled(points, wavy);
  QueryOptions rim;
  rim.smoothRim = true;
  EXPECT_FALSE(run({points, {{"v", values}}}, settingsOf(2), randomPoints(2, 5000, 1)).partial);
  EXPECT_FALSE(run({points, {{"v", values}}}, settingsOf(2, rim), lineThrough(2, 1)).partial);
  EXPECT_TRUE(run({points, {{"v", values}}}, settingsOf(2), randomPoints(2, 5000, 1, 0.1, 0.3)).partial);
  EXPECT_EQ(countValid(run({points, {{"v", values}}}, settingsOf(2), randomPoints(2, 50, 1, 2, 3)).values),
            0U);
}

TEST(Job, DraggingEndsInTheWholeAndAMovedSampleIsSeen) {
  Points points = samplesOf("random", 2);
  const Values values = randomValues(points.size(), 1);
  const Samples samples{points, {{"v", values}}};
  const Interpolator whole(samples);
  Cache cache;
  run(samples, settingsOf(2), lineThrough(2, 0), &cache);
  run(samples, settingsOf(2, with(Method::Laplace)), lineThrough(2, 0), &cache);
  EXPECT_EQ(cache.builds(), 1U);
  for (std::uint64_t step = 1; step < 20; ++step) {
    const Points line = lineThrough(2, step);
    EXPECT_LT(difference(run(samples, settingsOf(2), line, &cache).values, evaluate(whole, line)), 1e-9);
  }
  EXPECT_GT(cache.builds(), 2U);
  EXPECT_LT(cache.builds(), 10U);

  cache.clear();
  const Points line = lineThrough(2, 0);
  run(samples, settingsOf(2), line, &cache);
  points[100] = line[100];
  EXPECT_EQ(run(samples, settingsOf(2), line, &cache).values[100], values[100]);
}

TEST(Job, ChoicesAreMadeAgainOnlyIfTheirCausesChange) {
  Points points = randomPoints(2, 150, 1);
  Values values = sampled(points, wavy);
  const Samples samples{points, {{"v", values}}};
  const Points queries = randomPoints(2, 50, 2);
  Settings settings = settingsOf(2, with(Method::Automatic));
  Cache cache;
  const auto tunes = [&] {
    const Done again = run(samples, settings, queries, &cache), fresh = run(samples, settings, queries);
    EXPECT_EQ(difference(again.values, fresh.values), 0);
    EXPECT_EQ(again.choices, fresh.choices);
    return again.tuned;
  };
  EXPECT_TRUE(tunes());
  settings.queries.maximumDistance = 0.1;
  settings.queries.extrapolation = Extrapolation::Nearest;
  EXPECT_FALSE(tunes());
  settings.queries.keepInRange = true;
  EXPECT_TRUE(tunes());
  settings.samples.mergeTolerance = 0.01;
  EXPECT_TRUE(tunes());
  values[7] += 1;
  EXPECT_TRUE(tunes());
  points[7][0] += 1e-9;
  EXPECT_TRUE(tunes());
  EXPECT_FALSE(tunes());
}

}  // namespace
}  // namespace natural_neighbor::testing
