// SPDX-License-Identifier: GPL-3.0-or-later
// The SIMD kernels against the checked path, which a lone query always takes.
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/HardInputs.h"
#include "support/Targets.h"

namespace natural_neighbor::testing {
namespace {

Grid gridOver(int dimension, const Points& points, int side) {
  const Placement placement = place(points, in(dimension == 2 ? Domain::XYPlane : Domain::Volume), true);
  return layOutImage(placement, {{}, {side, side, dimension == 3 ? side : 1}}).grid();
}

/// The greatest difference over some of a grid's points, on any instruction set that this machine has.
double worstDifference(const Interpolator& interpolator, const Grid& grid, const QueryOptions& options,
                       std::size_t checks, int components = 1) {
  const std::size_t stride = (grid.size() / checks) | 1U;
  Values expected;
  for (std::size_t id = 0; id < grid.size(); id += stride) {
    Grid one = grid;
    const auto [nx, ny, nz] = grid.dimensions;
    one.dimensions = {1, 1, 1};
    one.first[0] += static_cast<std::ptrdiff_t>(id % nx);
    one.first[1] += static_cast<std::ptrdiff_t>(id / nx % ny);
    one.first[2] += static_cast<std::ptrdiff_t>(id / nx / ny);
    expected.resize(expected.size() + components);
    EXPECT_EQ(
        interpolator.evaluate(one, {{&expected[expected.size() - components]}}, options, {1, {}}).single, 1U);
  }
  double worst = 0;
  // All others fall back on the plain one, which has two names.
  const std::int64_t distinct = (hwy::SupportedTargets() & compiledTargets() & ~HWY_EMU128) | HWY_SCALAR;
  for (std::int64_t targets = distinct; targets != 0; targets &= targets - 1) {
    hwy::SetSupportedTargetsForTest((targets & -targets) | HWY_SCALAR);
    Values all(grid.size() * components), found;
    interpolator.evaluate(grid, {{all.data()}}, options);
    for (std::size_t id = 0; id < grid.size(); id += stride) {
      found.insert(found.end(), &all[id * components], &all[id * components] + components);
    }
    worst = std::max(worst, difference(found, expected));
  }
  hwy::SetSupportedTargetsForTest(0);
  return worst;
}

class Packets : public ::testing::TestWithParam<HardInput> {};

TEST_P(Packets, EqualTheCheckedPath) {
  const HardInput& input = GetParam();
  const Interpolator interpolator({input.samples, {{"v", randomValues(input.samples.size(), 1)}}},
                                  in(input.domain()));
  const int side = input.samples.size() > 700 ? (input.dimension == 2 ? 9 : 5)
                   : input.dimension == 2     ? 57
                                              : 9;
  for (const Points* region : {&input.samples, &input.queries}) {
    for (const Method method :
         {Method::Sibson, Method::Laplace, Method::FarinC1, Method::Barycentric, Method::Nearest}) {
      EXPECT_LT(worstDifference(interpolator, gridOver(input.dimension, *region, side), with(method), 300),
                1e-9)
          << name(method);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Inputs, Packets, ::testing::ValuesIn(hardInputs()), nameOf);

class PacketsIn : public ::testing::TestWithParam<int> {
protected:
  static int dimension() { return GetParam(); }
  Points samples = randomPoints(dimension(), 150, 1);
  Grid grid = gridOver(dimension(), samples, dimension() == 2 ? 90 : 14);
};

TEST_P(PacketsIn, ServeAllMethodsWeightsComponentsAndClasses) {
  const Values pairs = randomValues(2 * samples.size(), 2);
  const Values classes =
      sampled(samples, [](const Point& p) { return std::floor(std::fmod(1000 * p[0], 3)); });
  for (const Values& weights : {Values(), randomValues(samples.size(), 3, 0, 0.01)}) {
    const Interpolator numbers({samples, {{"v", ArrayView(pairs.data(), samples.size(), 2)}}, weights});
    const Interpolator labels({samples, {{"c", classes, true}}, weights});
    for (int method = 0; method <= static_cast<int>(Method::Nearest); ++method) {
      QueryOptions options = with(static_cast<Method>(method), GradientFit::Quadratic,
                                  method % 3 == 1 ? Extrapolation::Linear : Extrapolation::None);
      options.queryWeight = method % 4 == 0 ? std::optional(0.001 * method) : std::nullopt;
      EXPECT_LT(worstDifference(numbers, grid, options, 300, 2), 1e-9) << name(options.method);
      EXPECT_EQ(worstDifference(labels, grid, options, 300), 0) << name(options.method);
    }
  }
}

TEST_P(PacketsIn, TakeNearlyAllOfAFineImageAndNoneOfACoarseOne) {
  Values values(grid.size());
  const Interpolator few({samples, {{"v", sampled(samples, linear)}}});
  for (const Method method : {Method::Sibson, Method::Laplace, Method::SibsonC1}) {
    EXPECT_LT(few.evaluate(grid, {{values.data()}}, with(method)).single, grid.size() / 20);
  }
  const Points many = randomPoints(dimension(), 20000, 4);
  const Grid coarse = gridOver(dimension(), samples, dimension() == 2 ? 8 : 4);
  EXPECT_GT(Interpolator({many, {{"v", sampled(many, linear)}}}).evaluate(coarse, {{values.data()}}).single,
            50U);
}

/// Lattices shaken by any amount and squeezed by any factor have every kind of sliver and near tie.
TEST_P(PacketsIn, EqualTheCheckedPathNearEveryDegeneracy) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const Values dice = randomValues(3, seed);
    Points points = lattice(dimension(), dimension() == 2 ? 9 : 4);
    const Points shake = randomPoints(dimension(), points.size(), seed, 0, std::pow(10, -14 * dice[0]));
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i] = {points[i][0] + shake[i][0], (points[i][1] + shake[i][1]) * std::pow(10, -4 * dice[1]),
                   points[i][2] + shake[i][2]};
    }
    points = turned(dimension(), points, seed % 2 == 0 ? 0 : std::pow(10, -6 * dice[2]));
    const Interpolator interpolator({points, {{"v", randomValues(points.size(), seed)}}});
    EXPECT_LT(worstDifference(interpolator, gridOver(dimension(), points, dimension() == 2 ? 41 : 7),
                              with(seed % 3 == 0 ? Method::Laplace : Method::Sibson), 2000),
              1e-9)
        << "seed " << seed;
  }
}

/// Such a query is on many spheres, and some of those are of cells that its sample is no corner of.
TEST_P(PacketsIn, GiveTheSamplesOfALatticeTheirValuesAmongOtherQueries) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Point shift = seed % 2 == 0 ? Point{4e4, -7e3, 0} : Point{0.37, 11.1, 0};
    const Points samples = moved(lattice(dimension(), 4, randomValues(1, seed, 0.3, 0.35)[0]), 1, shift);
    const Values values = randomValues(samples.size(), seed);
    Values found = evaluate(Interpolator({samples, {{"v", values}}}),
                            joined(samples, moved(randomPoints(dimension(), 64, seed), 1, shift)));
    found.resize(samples.size());
    EXPECT_LT(difference(found, values), 1e-9) << "seed " << seed;
  }
}

/// Over a part of the unit square, or more than all of it. Its axes may be exchanged, and may descend.
Grid anyImage(std::uint64_t seed, std::size_t queries, const std::array<int, 2>& plane) {
  const Values dice = randomValues(6, seed);
  const double aspect = std::pow(6, 2 * dice[0] - 1), size = 0.3 + 1.2 * dice[1];
  const std::array<std::size_t, 2> indices{seed % 3, (seed + 1 + seed / 3 % 2) % 3};
  Grid grid;
  grid.steps = {};
  for (int axis = 0; axis < 2; ++axis) {
    const std::size_t index = indices[axis];
    const double count = std::ceil(std::sqrt(queries) * (axis == 0 ? aspect : 1 / aspect));
    const double step = (dice[2 + axis] < 0.5 ? size : -size) / count;
    grid.dimensions[index] = static_cast<std::size_t>(count);
    grid.first[index] = static_cast<std::ptrdiff_t>(200 * dice[4 + axis]) - 100;
    grid.steps[index][plane[axis]] = step;
    grid.origin[plane[axis]] = 0.5 - step * (static_cast<double>(grid.first[index]) + count / 2);
  }
  grid.steps[3 - indices[0] - indices[1]][3 - plane[0] - plane[1]] = 1;
  return grid;
}

/// The images' sizes give tasks of all sizes, and the samples range from few to too many to be painted.
TEST(Canvases, EqualTheCheckedPathOnImagesOfAnyShape) {
  const std::array<Domain, 3> domains{Domain::XYPlane, Domain::XZPlane, Domain::YZPlane};
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const std::size_t which = seed / 2 % 3;
    const std::array<int, 2> plane{which == 2 ? 1 : 0, which == 0 ? 1 : 2};
    Points samples = randomPoints(2, std::size_t{8} << 3 * (seed % 4), seed);
    for (Point& sample : samples) {
      const Point flat = std::exchange(sample, {});
      sample[plane[0]] = flat[0];
      sample[plane[1]] = flat[1];
    }
    const Interpolator interpolator({samples, {{"v", randomValues(samples.size(), seed)}}},
                                    in(domains[which]));
    const Grid grid = anyImage(seed, std::size_t{300} << (19 - seed) / 2 << (seed == 0 ? 1 : 0), plane);
    EXPECT_LT(
        worstDifference(interpolator, grid, with(seed % 5 == 0 ? Method::Laplace : Method::Sibson), 300),
        1e-9)
        << "seed " << seed;
  }
}

/// As where rain or a plume ends. Neighbors lie less than 0.15 apart.
TEST(Canvases, KeepLevelRegionsExactBesideHugeValues) {
  const Points samples = randomPoints(2, 3000, 1, -0.1, 1.1);
  const auto level = [](const Point& point) { return point[0] < 0.3 ? 0.1 : point[0] < 0.7 ? 1e12 : -1; };
  const Grid grid{{0, 0, 0}, {{{1e-2, 0, 0}, {0, 5e-4, 0}, {0, 0, 1}}}, {100, 2000, 1}};
  Values found(grid.size());
  Interpolator({samples, {{"v", sampled(samples, level)}}}).evaluate(grid, {{found.data()}});
  for (std::size_t id = 0; id < grid.size(); id += id % 100 == 14 ? 86 : 1) {
    ASSERT_NEAR(found[id], 0.1, 1e-15) << id;
  }
}

TEST(Canvases, GiveALinearFieldOfAnySize) {
  const Points samples = randomPoints(2, 3000, 1, -0.1, 1.1);
  const Grid grid{{0, 0, 0}, {{{1e-2, 0, 0}, {0, 1e-2, 0}, {0, 0, 1}}}, {100, 100, 1}};
  for (const double size : {1e-280, 1e199, 1e201, 1e307}) {
    Values found(grid.size());
    Interpolator({samples, {{"v", sampled(samples, [&](const Point& point) { return size * point[0]; })}}})
        .evaluate(grid, {{found.data()}});
    for (std::size_t id = 0; id < grid.size(); ++id) {
      ASSERT_NEAR(found[id] / size, 1e-2 * static_cast<double>(id % 100), 1e-9) << size << " " << id;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Dimensions, PacketsIn, ::testing::Values(2, 3));

}  // namespace
}  // namespace natural_neighbor::testing
