// SPDX-License-Identifier: GPL-3.0-or-later
// Totals do not depend on how their destination is cut into pieces.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "NaturalNeighbor/Boundaries.h"
#include "support/Fixtures.h"
#include "support/PlainSource.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::testing {
namespace {

Settings totalsIn(Domain domain, Method method) {
  Settings settings;
  settings.totalArrays = {"v"};
  settings.samples.domain = domain;
  settings.queries.method = method;
  return settings;
}

/// Each sample has the amount 1.
Values totalsOf(const Points& samples, Piece piece, const Settings& settings, Team* team = nullptr) {
  PlainSource source({samples, {}});
  Job job(settings, source, nullptr, team);
  job.expect(piece.points);
  job.plan(Work::Resampling, {});
  const Values ones(samples.size(), 1);
  Values totals(piece.size());
  piece.totals = {totals.data()};
  job.shareTotals({{"v", ones}}, {piece});
  return totals;
}

Points partOf(const Points& points, std::size_t first, std::size_t last) {
  return {points.data() + first, points.data() + last};
}

/// The ranks have the second quarter of the destination in common, and the first has the later points.
Values totalsOnTwoRanks(const Points& samples, const Points& destination, const Settings& settings) {
  const std::size_t count = destination.size(), third = samples.size() / 3;
  const std::array<Points, 2> own{partOf(samples, 0, third), partOf(samples, third, samples.size())},
      pieces{partOf(destination, count / 4, count), partOf(destination, 0, count / 2)};
  std::array<Values, 2> found;
  onAllRanks(
      [&](Team& team) {
        found[team.rank()] = totalsOf(own[team.rank()], {pieces[team.rank()]}, settings, &team);
      },
      2);
  found[1].resize(count / 4);
  found[1].insert(found[1].end(), found[0].begin(), found[0].end());
  return found[1];
}

Points roughened(Points points, std::uint64_t seed) {
  const Points shifts = randomPoints(3, points.size(), seed, -0.01, 0.01);
  std::transform(points.begin(), points.end(), shifts.begin(), points.begin(),
                 [](const Point& point, const Point& shift) { return moved({point}, 1, shift)[0]; });
  return points;
}

TEST(Totals, PointsThatRanksHaveInCommonDoNotMoveAFittedShape) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const auto tilted = [&](const Points& points) {
      return turned(3, points, 0.4 * static_cast<double>(seed));
    };
    const Points flat = roughened(tilted(randomPoints(2, 300, seed)), seed), round = sphere(300, seed);
    Points line = randomPoints(2, 40, 20 + seed);
    std::for_each(line.begin(), line.end(), [](Point& point) { point[1] = 0; });
    const std::vector<std::tuple<Domain, Points, Points>> cases{
        {Domain::BestFitPlane, flat, tilted(lattice(2, 9, 0.125))},
        {Domain::BestFitPlane, flat, roughened(tilted(randomPoints(2, 80, 10 + seed)), seed)},
        {Domain::Line, flat, roughened(tilted(line), seed)},
        {Domain::Sphere, round, roughened(sphere(200, 10 + seed), seed)},
        {Domain::Surface, torus(300, seed), torus(600, 10 + seed)},
        {Domain::Automatic, round, roughened(sphere(200, 10 + seed), seed)}};
    for (const auto& [domain, samples, destination] : cases) {
      const Method linear = domain == Domain::Surface ? Method::Laplace : Method::Barycentric;
      for (const Method method : {Method::Sibson, linear, Method::Nearest}) {
        const Settings settings = totalsIn(domain, method);
        const Values whole = totalsOf(samples, {destination}, settings);
        EXPECT_NEAR(std::accumulate(whole.begin(), whole.end(), 0.0), 300, 1e-10);
        EXPECT_LT(difference(whole, totalsOnTwoRanks(samples, destination, settings)), 1e-12)
            << "seed " << seed << ", domain " << static_cast<int>(domain) << ", " << static_cast<int>(method);
      }
    }
  }
}

TEST(Totals, BesideALineNoDiagonalOfAnImageIsPreferred) {
  const Grid image{{0, 0, 0}, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}, {9, 9, 1}};
  const Points middle{{1.5, 1.5, 0}};
  auto lines = std::make_shared<Boundaries>();
  lines->faults = Chains{{{6.5, 5, 0}, {6.5, 7, 0}}, {2}};
  Values expected(image.size());
  expected[10] = expected[11] = expected[19] = expected[20] = 0.25;
  for (const Method method : {Method::Sibson, Method::Laplace, Method::Barycentric}) {
    Settings settings = totalsIn(Domain::XYPlane, method);
    settings.samples.boundaries = lines;
    EXPECT_LT(difference(totalsOf(middle, {{}, image}, settings), expected), 1e-12);
  }
}

}  // namespace
}  // namespace natural_neighbor::testing
