// SPDX-License-Identifier: GPL-3.0-or-later
// The constrained triangulation is held to its definition, and the shortcuts beside lines to the long way.
#include <algorithm>
#include <cmath>

#include "NaturalNeighbor/Boundaries.h"
#include "domains/Constrain.h"
#include "domains/Predicates.h"
#include "support/Fixtures.h"
#include "walls/Zones.h"

namespace natural_neighbor::testing {
namespace {

/// Each cell is counter-clockwise, has its centre, and is Delaunay with all that it sees.
void expectConstrainedDelaunay(const Sites& points, const LargeArray<Cell<2>>& cells) {
  const auto at = [&](Index point) { return points.positions[point]; };
  for (Index index = 0; index < cells.size(); ++index) {
    const Cell<2>& cell = cells[index];
    const auto [a, b, c] = cell.vertex;
    ASSERT_GT(exactOrientation(FacetPoints<2>{&points.positions[a], &points.positions[b]}, at(c)), 0);
    const std::array<double, 2> centre = exactCentre<2>(points, cell.vertex);
    ASSERT_LE(std::hypot(centre[0] - cell.centre[0], centre[1] - cell.centre[1]),
              1e-14 * std::hypot(centre[0], centre[1]));
    for (int facet = 0; facet < 3; ++facet) {
      const Link link = cell.link[facet];
      if (link.isOutside()) {
        continue;
      }
      const Cell<2>& other = cells[link.cell()];
      ASSERT_EQ(other.link[link.facet()].cell(), index);
      ASSERT_EQ(other.link[link.facet()].isBorder(), link.isBorder());
      ASSERT_EQ(other.vertex[(link.facet() + 1) % 3], cell.vertex[(facet + 2) % 3]);
      ASSERT_TRUE(link.isBorder() ||
                  !exactConflict(std::array<WeightedPoint, 3>{{{at(a), 0}, {at(b), 0}, {at(c), 0}}},
                                 {at(other.vertex[link.facet()]), 0}));
    }
  }
}

/// That of the edges with a cell on both sides.
double lengthOfBorders(const Sites& points, const LargeArray<Cell<2>>& cells) {
  double twice = 0;
  for (const Cell<2>& cell : cells) {
    for (int facet = 0; facet < 3; ++facet) {
      const Vector edge =
          points.positions[cell.vertex[(facet + 1) % 3]] - points.positions[cell.vertex[(facet + 2) % 3]];
      twice += cell.link[facet].isBorder() && !cell.link[facet].isOutside() ? edge.norm() : 0;
    }
  }
  return twice / 2;
}

class WallsAmongPoints : public ::testing::TestWithParam<int> {};

/// From a few short walls, which take a small patch, to a tangle of long ones, which takes all cells.
TEST_P(WallsAmongPoints, GiveTheConstrainedDelaunayTriangulation) {
  const int seed = GetParam();
  const double scale = std::pow(1e3, seed % 3 - 1);
  const Points among = seed % 2 == 0 ? randomPoints(2, 900, seed) : lattice(2, 30, 1.0 / 29);
  for (const auto& [count, length] : {std::pair(3, 0.01), {12, 0.2}, {40, 0.1}, {30, 0.7}}) {
    const Points middles = randomPoints(2, count, seed + 50, 0.4, 0.6);
    const Values angles = randomValues(count, seed + 90, 0, 3);
    Points all = joined(among, {among[7]});
    std::vector<Edge> walls;
    for (int wall = 0; wall < count; ++wall) {
      walls.push_back({static_cast<Index>(all.size()), static_cast<Index>(all.size() + 1)});
      const Points ends = turned(2, {{-length / 2, 0, 0}, {length / 2, 0, 0}}, angles[wall]);
      all = joined(all, moved(ends, 1, middles[wall]));
    }
    walls.push_back({walls[0][1], walls[0][0]});
    walls.push_back({7, static_cast<Index>(among.size())});
    Sites points;
    for (const Point& point : moved(turned(2, all, seed < 4 ? 0 : seed), scale, {9 * scale, 0, 0})) {
      points.positions.push_back(toVector(point));
    }
    const LargeArray<Cell<2>> cells = constrain(points, walls, Runner());
    expectConstrainedDelaunay(points, cells);
    EXPECT_NEAR(lengthOfBorders(points, cells) / scale, count * length, 1e-10) << count;
    std::size_t onHull = 0;
    for (const Cell<2>& cell : cells) {
      onHull += std::count_if(cell.link.begin(), cell.link.end(), [](Link link) { return link.isOutside(); });
    }
    EXPECT_EQ(cells.size() + onHull + 2, 2 * (points.size() - 1)) << count;  // Euler's, but for the twin
  }
}

/// A batch of an image goes by the plain triangulation where it is far from the lines. One query alone never
/// does.
TEST_P(WallsAmongPoints, AnImageHasWhatEachOfItsPointsGetsAlone) {
  const int seed = GetParam();
  const Points samples = randomPoints(2, 2500, seed);
  Points coast;
  for (int at = 0; at < 600; ++at) {
    const double angle = at * M_PI / 300, radius = 0.4 + 0.07 * std::sin((3 + seed) * angle);
    coast.push_back({0.5 + radius * std::cos(angle), 0.5 + radius * std::sin(angle), 0});
  }
  SampleOptions options;
  options.boundaries =
      std::make_shared<Boundaries>(Boundaries{{},
                                              seed % 2 == 0 ? Chains{coast, {coast.size()}} : Chains(),
                                              {randomPoints(2, 2, seed + 9), {2}},
                                              {},
                                              {}});
  const Interpolator interpolator({samples, {{"v", randomValues(samples.size(), 1)}}}, options);
  constexpr std::size_t kSide = 400;
  const double step = 1.4 / kSide;
  const Grid grid{{-0.2, -0.2, 0}, {{{step, 0, 0}, {0, step, 0}, {0, 0, 1}}}, {kSide, kSide, 1}};
  Values image(grid.size()), found, alone;
  const Statistics statistics = interpolator.evaluate(grid, {{image.data()}});
  EXPECT_LT(statistics.single, grid.size() / 2);
  for (std::size_t id = seed; id < grid.size(); id += 211) {
    const std::size_t row = id / kSide;
    found.push_back(image[id]);
    alone.push_back(evaluate(interpolator, {{-0.2 + step * (id % kSide), -0.2 + step * row, 0}})[0]);
  }
  EXPECT_GT(countValid(alone), alone.size() / 5);
  EXPECT_LT(difference(found, alone), 1e-9);
}

TEST_P(WallsAmongPoints, NoCalmBoxMeetsATroubledOne) {
  const auto boxesOf = [](const Points& corners, double size) {
    std::vector<BoxTree::Box> boxes;
    for (const Point& corner : corners) {
      boxes.push_back(BoxTree::around(toVector(corner), size));
    }
    return boxes;
  };
  const auto troubled = boxesOf(randomPoints(2, 20, GetParam(), -0.2, 1.2), 0.02);
  const Zones zones(
      {Vector::Zero(), Vector(1, 1.0 / (1 + GetParam() % 2), 0)}, 4000, troubled.size(),
      [&](Index at) { return troubled[at]; }, Runner());
  int calm = 0;
  for (const BoxTree::Box& box : boxesOf(randomPoints(2, 500, 77, -0.3, 1.3), 0.01 * GetParam())) {
    const bool meets = std::any_of(troubled.begin(), troubled.end(),
                                   [&](const BoxTree::Box& other) { return other.intersects(box); });
    EXPECT_FALSE(meets && zones.isCalm(box));
    calm += zones.isCalm(box) ? 1 : 0;
  }
  EXPECT_GT(calm, 100);
}

INSTANTIATE_TEST_SUITE_P(Seeds, WallsAmongPoints, ::testing::Range(0, 6));

}  // namespace
}  // namespace natural_neighbor::testing
