// SPDX-License-Identifier: GPL-3.0-or-later
// A triangulation that is made in tiles, or from a larger one, is the one that CGAL makes in one piece.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "NaturalNeighbor/CrossValidation.h"
#include "support/Fixtures.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

SampleOptions within(int dimension) {
  return in(dimension == 2 ? Domain::XYPlane : Domain::Volume);
}

/// 9,000 or so: one tile on one thread, and three on three.
Points awkward(int dimension, int kind) {
  Points grid = lattice(dimension, dimension == 2 ? 96 : 21);
  const Points random = randomPoints(dimension, 9100, kind);
  Points points = random;
  switch (kind) {
    case 1:
      return grid;
    case 2:
      return turned(dimension, grid, 0.4);
    case 3:  // clusters of very different sizes, far apart
      for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] = moved({points[i]}, std::pow(0.03, i % 4), {3.0 * (i % 4), i % 4 == 1 ? 5.0 : 0.0, 0})[0];
      }
      return points;
    case 4:  // in layers
      for (Point& point : points) {
        point[dimension - 1] =
            4 * std::floor(3 * point[dimension - 1]) + (dimension == 2 ? 0.05 * point[1] : 0);
      }
      return points;
    default:
      return points;
  }
}

class Tiles : public ::testing::TestWithParam<int> {};

TEST_P(Tiles, GiveTheSameCellsAndBits) {
  const int dimension = GetParam();
  for (int kind = 0; kind < 6; ++kind) {
    const Points samples = awkward(dimension, kind);
    const Values values = randomValues(samples.size(), 1);
    const Values weights =
        kind == 5 ? randomValues(samples.size(), 2, 0, dimension == 2 ? 3e-4 : 5e-3) : Values();
    Points queries;
    for (std::size_t i = 0; i + 1 < samples.size(); i += 23) {
      queries.push_back(moved({samples[i]}, 0.7, moved({samples[i + 1]}, 0.3)[0])[0]);
    }
    const auto run = [&](int threads) {
      const Interpolator interpolator({samples, {{"v", values}}, weights}, within(dimension), {threads, {}});
      Values found = evaluate(interpolator, queries, with(Method::Barycentric));
      Values gradients(3 * samples.size());  // each depends on all cells around its sample
      interpolator.derivatives({{gradients.data()}});
      found.insert(found.end(), gradients.begin(), gradients.end());
      return found;
    };
    const Values whole = run(1);
    EXPECT_EQ(std::memcmp(run(3).data(), whole.data(), whole.size() * sizeof(double)), 0) << kind;
  }
}

TEST_P(Tiles, FieldsThatEachMissAFewSamplesGetWhatTheyWouldAlone) {
  const int dimension = GetParam();
  const Points random = randomPoints(dimension, 1200, 1);
  for (const Points& samples :
       {joined(random, Points(random.begin(), random.begin() + 200)),
        lattice(dimension, dimension == 2 ? 33 : 9, dimension == 2 ? 1.0 / 32 : 0.125)}) {
    std::vector<Values> columns;
    std::vector<Field> fields;
    for (std::uint64_t field = 0; field < 4; ++field) {
      Values& values = columns.emplace_back(randomValues(samples.size(), field));
      std::replace_if(
          values.begin(), values.end(), [&](double value) { return value < 0.01 * field; }, NAN);
      values[0] = field == 2 ? NAN : values[0];  // of a lattice, a corner
    }
    fields.reserve(columns.size());
    for (const Values& values : columns) {
      fields.push_back({"v", values});
    }
    const Interpolator all({samples, fields}, within(dimension));
    const Points queries = randomPoints(dimension, 3000, 7, -0.02, 1.02);
    for (const Method method : {Method::Sibson, Method::Barycentric, Method::Nearest, Method::FarinC1}) {
      const QueryOptions options =
          with(method, GradientFit::Quadratic,
               method == Method::Sibson ? Extrapolation::HullProjection : Extrapolation::None);
      std::vector<Values> found(4, Values(queries.size()));
      all.evaluate(Queries{queries}, {{found[0].data(), found[1].data(), found[2].data(), found[3].data()}},
                   options);
      for (std::size_t field = 0; field < 4; ++field) {
        const Interpolator alone({samples, {fields[field]}}, within(dimension));
        EXPECT_LT(difference(found[field], evaluate(alone, queries, options)), 1e-9) << name(method) << field;
      }
    }
  }
}

/// Among them are samples, the middles of edges, and points on, just off and far from the hull.
Points queriesAround(const Points& samples) {
  Points queries = randomPoints(2, 700, 7, -0.05, 1.05);
  for (std::size_t i = 0; i + 1 < samples.size(); i += i < 40 ? 1 : 7) {
    const Point middle = moved({samples[i]}, 0.5, moved({samples[i + 1]}, 0.5)[0])[0];
    const double off = std::pow(0.1, i % 13) * (i % 2 == 0 ? 1 : -1);
    queries.insert(queries.end(), {samples[i], middle, moved({middle}, 1, {0, off, 0})[0]});
  }
  return queries;
}

TEST(ManyFields, WithScatteredGapsAndWideOnesGetWhatTheyWouldAlone) {
  constexpr std::size_t kCount = 24;
  const Points random = randomPoints(2, 1100, 1), grid = lattice(2, 33, 1.0 / 32);
  for (const Points& samples : {random, joined(random, Points(random.begin(), random.begin() + 200)), grid,
                                turned(2, grid, 0.4), moved(turned(2, grid, 0.1), 1, {4e5, 6e6, 0})}) {
    const Points queries = queriesAround(samples);
    std::vector<Values> columns(kCount), found(kCount, Values(queries.size()));
    std::vector<Field> fields;
    Output output;
    for (std::size_t field = 0; field < kCount; ++field) {
      columns[field] = randomValues(samples.size(), field);
      const Point& middle = samples[field % 8 * 4];
      for (std::size_t i = 0; i < samples.size(); ++i) {
        const double way = std::hypot(samples[i][0] - middle[0], samples[i][1] - middle[1]);
        const bool missing = field % 2 == 0 ? columns[field][i] < 0.03 : way < 0.0048 * field;
        columns[field][i] = missing ? NAN : columns[field][i];
      }
      fields.push_back({"v", columns[field]});
      output.fields.emplace_back(found[field].data());
    }
    const Interpolator all({samples, fields}, within(2));
    for (const Method method : {Method::Sibson, Method::Laplace, Method::FarinC1}) {
      all.evaluate(Queries{queries}, output, with(method));
      for (std::size_t field = 0; field < kCount; field += method == Method::FarinC1 ? 7 : 1) {
        const Interpolator alone({samples, {fields[field]}}, within(2));
        EXPECT_LT(difference(found[field], evaluate(alone, queries, with(method))), 1e-9)
            << name(method) << field << " of " << samples.size() << " from " << samples[1][0];
      }
    }
  }
}

TEST_P(Tiles, EachOfManyFieldsIsValidInItsOwnHullAlone) {
  const int dimension = GetParam();
  const Points samples =
      joined(moved(lattice(dimension, 2), 3, {-1, -1, 2.0 - dimension}), randomPoints(dimension, 1000, 1));
  const Points queries = randomPoints(dimension, 200, 2, -0.4, 1.4);
  constexpr std::size_t kCount = 70;
  std::vector<Values> columns(kCount, sampled(samples, wavy)), found(kCount, Values(queries.size()));
  std::vector<Field> fields;
  Output output;
  for (std::size_t field = 0; field < kCount; ++field) {
    columns[field][field % 4] = columns[field][10 + field] = NAN;
    fields.push_back({"v", columns[field]});
    output.fields.emplace_back(found[field].data());
  }
  const Interpolator all({samples, fields}, within(dimension));
  for (const Method method : {Method::Sibson, Method::Nearest}) {
    all.evaluate(Queries{queries}, output, with(method));
    for (std::size_t field = 0; field < kCount; field += 23) {
      const Interpolator alone({samples, {fields[field]}}, within(dimension));
      EXPECT_LT(difference(found[field], evaluate(alone, queries, with(method))), 1e-9)
          << name(method) << field;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Dimensions, Tiles, ::testing::Values(2, 3));

TEST(TimeSeries, KeepsItsWeightsAndChangesNoBit) {
  Points normals;
  const Points onTorus = torus(300, 2, &normals);
  for (const Domain domain : {Domain::XYPlane, Domain::Volume, Domain::Surface}) {
    const bool curved = domain == Domain::Surface;
    const Points samples = curved ? torus(2000, 1) : randomPoints(3, 2000, 1);
    Points queries =
        curved ? onTorus
               : joined(randomPoints(3, 3000, 2, 0.4, 0.6), Points(samples.begin(), samples.begin() + 30));
    Cache cache;
    for (int step = 0; step < 7; ++step) {
      queries[5][0] += step == 4 ? 1e-3 : 0;
      const Values values = randomValues(samples.size(), step);
      const QueryOptions options = with(step == 3 ? Method::FarinC1 : Method::Sibson);
      Values found(queries.size());
      const Statistics statistics = Interpolator({samples, {{"v", values}}}, in(domain), {}, &cache)
                                        .evaluate(Queries{queries}, {{found.data()}}, options);
      EXPECT_EQ(
          difference(found, evaluate(Interpolator({samples, {{"v", values}}}, in(domain)), queries, options)),
          0);
      EXPECT_EQ(statistics.single == 0, step == 2 || step == 3 || step == 6) << name(domain) << step;
    }
  }
}

/// Only some of these steps are painted, which leaves other pixels to be solved one at a time.
TEST(TimeSeries, OnAnImageChangesNoBitWhenItsMethodOrItsArraysChange) {
  const Points samples = joined(randomPoints(2, 2000, 1), lattice(2, 9, 0.125));
  const Grid grid{{0, 0, 0}, {{{1.0 / 200, 0, 0}, {0, 1.0 / 200, 0}, {0, 0, 1}}}, {201, 201, 1}};
  Cache cache;
  for (int step = 0; step < 10; ++step) {
    const int components = step == 5 ? 2 : 1;
    const Values values = randomValues(components * samples.size(), step, 0, step == 7 ? 1e250 : 1);
    const Samples given{samples, {{"v", ArrayView(values.data(), samples.size(), components)}}};
    const QueryOptions options = with(step == 3 ? Method::FarinC1 : Method::Sibson);
    Values found(components * grid.size()), expected(found.size());
    const Statistics statistics =
        Interpolator(given, in(Domain::XYPlane), {}, &cache).evaluate(grid, {{found.data()}}, options);
    EXPECT_GT(Interpolator(given, in(Domain::XYPlane)).evaluate(grid, {{expected.data()}}, options).single,
              0U);
    EXPECT_EQ(difference(found, expected), 0) << step;
    EXPECT_TRUE(step != 2 || statistics.single == 0);
  }
}

/// Nearly all of these stay in packets, though each is near the plane of some facet.
TEST(Boreholes, StayInPacketsAndGiveWhatSingleQueriesGet) {
  Points samples;
  const Points collars = joined(randomPoints(2, 8, 1), lattice(2, 2)),
               dips = randomPoints(2, 12, 2, -0.2, 0.2);
  for (std::size_t hole = 0; hole < collars.size(); ++hole) {
    for (int i = 0; i < 120; ++i) {
      samples.push_back({collars[hole][0] + dips[hole][0] * i / 120,
                         collars[hole][1] + dips[hole][1] * i / 120, i / 120.0});
    }
  }
  const Interpolator interpolator({samples, {{"v", randomValues(samples.size(), 3)}}}, in(Domain::Volume));
  const Points queries = randomPoints(3, 1024, 4, 0.45, 0.55);
  for (const Method method : {Method::Sibson, Method::Laplace}) {
    Values found(queries.size());
    EXPECT_LT(interpolator.evaluate(Queries{queries}, {{found.data()}}, with(method)).single, 20U);
    for (std::size_t i = 0; i < queries.size(); i += 7) {
      EXPECT_NEAR(found[i], evaluate(interpolator, {queries[i]}, with(method))[0], 1e-10);
    }
  }
}

TEST(Ranks, ShareDerivativesAndCrossValidation) {
  const Points points = joined(randomPoints(2, 300, 1), randomPoints(2, 20, 1));
  const Values values = randomValues(points.size(), 2);
  const Samples samples{points, {{"v", values}}};
  const auto run = [&](Team* team) {
    Values all(12 * points.size());
    Interpolator(samples).derivatives({{all.data()}, {&all[3 * points.size()]}}, GradientFit::Cubic, {1, {}},
                                      team);
    const CrossValidation found = crossValidate(samples, {}, {}, {1, {}}, {}, team);
    for (const Score& score : found.scores[0]) {
      all.insert(all.end(), score.predictions.begin(), score.predictions.end());
    }
    return all;
  };
  const Values alone = run(nullptr);
  onAllRanks([&](Team& team) { EXPECT_EQ(difference(run(&team), alone), 0); });
}

TEST(Phases, AreToldInOrderAndMostlyShared) {
  const Points samples = randomPoints(2, 20000, 1);
  std::vector<std::string> names;
  Control control;
  control.timing = [&](const Phase& phase) {
    names.emplace_back(phase.name);
    EXPECT_LE(phase.serialSeconds, phase.seconds);
  };
  evaluate(Interpolator({samples, {{"v", sampled(samples, linear)}}}, {}, control), samples, {}, control);
  EXPECT_EQ(names, (std::vector<std::string>{"checking", "sorting", "merging", "boxes", "tiles", "joining",
                                             "hull", "values", "sorting queries", "evaluation"}));
}

}  // namespace
}  // namespace natural_neighbor::testing
