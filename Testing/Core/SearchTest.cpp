// SPDX-License-Identifier: GPL-3.0-or-later
// Searches that share or skip work find what trying everything does.
#include <hwy/targets.h>

#include <algorithm>
#include <set>

#include "domains/Predicates.h"
#include "domains/WholeCentre.h"
#include "domains/Wide.h"
#include "rim/Ghosts.h"
#include "support/Fixtures.h"
#include "support/Targets.h"

namespace natural_neighbor::testing {
namespace {

Sites sitesAt(const Points& points) {
  Sites sites;
  std::transform(points.begin(), points.end(), std::back_inserter(sites.positions), toVector);
  return sites;
}

TEST(Searches, FindTheSameFromAnyItem) {
  for (const std::size_t count : {1, 8, 9, 100, 333}) {
    const std::vector<Vector> points = sitesAt(randomPoints(3, count, count)).positions;
    const BoxTree tree(count, [&](BoxTree::Box& box, Index at) { box.extend(points[at]); });
    Index near = 0;
    for (const Vector& centre : sitesAt(randomPoints(3, 30, 5, -1, 2)).positions) {
      std::multiset<Index> found, expected;
      const auto addTo = [&](std::multiset<Index>& set, Index at) {
        if ((points[at] - centre).squaredNorm() <= 0.9) {
          set.insert(at);
        }
      };
      tree.forEachWithin(
          centre, 0.9, [&](Index at) { addTo(found, at); }, near = (near + 37) % count);
      for (Index at = 0; at < count; ++at) {
        addTo(expected, at);
      }
      EXPECT_EQ(found, expected) << count;
    }
  }
}

TEST(Searches, EachGhostHasItsClosestPointOfTheHull) {
  for (const double thickness : {1.0, 0.2}) {
    Points points = randomPoints(3, 150, 3);
    std::for_each(points.begin(), points.end(), [&](Point& point) { point[2] *= thickness; });
    const Triangulated<3> domain(sitesAt(turned(3, points, 0.7)), {Vector::Zero(), Vector::Zero()}, Runner());
    const std::vector<Ghost> ghosts = placeGhosts(domain, Runner());
    EXPECT_GT(ghosts.size(), 100U);
    for (const Ghost& ghost : ghosts) {
      const Vector offset = domain.hull().closest(ghost.position, kInfinity)->offset;
      ASSERT_LT((ghost.position - offset - ghost.foot).norm(), 1e-7 * offset.norm());
    }
  }
}

/// On a turned lattice doubles cannot tell, and on an unturned one nothing can.
TEST(Searches, SpheresInLanesAgreeWithExactNumbersOnEveryInstructionSet) {
  const std::int64_t distinct = (hwy::SupportedTargets() & compiledTargets() & ~HWY_EMU128) | HWY_SCALAR;
  for (std::int64_t targets = distinct; targets != 0; targets &= targets - 1) {
    hwy::SetSupportedTargetsForTest((targets & -targets) | HWY_SCALAR);
    for (std::size_t count = 0; count <= SphereTests::kMost; ++count) {
      const Point point{1.1, 2.3, 0.7};
      SphereTests tests;
      std::uint32_t inside = 0, ties = 0;
      for (std::size_t cell = 0; cell < count; ++cell) {
        const bool tie = cell % 5 == 4;
        const Points cube{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}};
        const Points given = cell % 5 == 0 ? randomPoints(3, 4, cell + count, 0, 3)
                                           : moved(tie ? cube : turned(3, cube, cell + count), 0.25, point);
        std::vector<Vector> at = sitesAt(given).positions;
        if (exactOrientation(FacetPoints<3>{&at[0], &at[1], &at[2]}, at[3]) < 0) {
          std::swap(at[0], at[1]);
        }
        for (int entry = 0; entry < 12; ++entry) {
          tests.corners[entry / 3][entry % 3][cell] = at[entry / 3][entry % 3];
        }
        const std::array<WeightedPoint, 4> corners{{{at[0], 0}, {at[1], 0}, {at[2], 0}, {at[3], 0}}};
        inside |= exactConflict(corners, {toVector(point), 0}) ? 1U << cell : 0;
        ties |= tie ? 1U << cell : 0;
      }
      const SphereTests::Sides sides = tests.sidesOf(point, count);
      EXPECT_EQ(sides.inside, inside) << count;
      EXPECT_EQ(sides.outside, ((1U << count) - 1) & ~inside & ~ties) << count;
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

/// A turned square is flat but for rounding. Corners near the origin have more digits than whole numbers
/// take.
TEST(Searches, CentresAgreeWithExactNumbersInFlatCellsOfAnySize) {
  std::size_t whole = 0;
  constexpr std::size_t kTrials = 2000;
  for (std::size_t seed = 0; seed < kTrials; ++seed) {
    const Values dice = randomValues(3, seed);
    const double size = std::pow(10, 24 * dice[0] - 12), shift = size * std::pow(10, 10 * dice[1] - 6);
    const Points square{
        {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, seed % 2 == 0 ? 0 : std::pow(10, -16 * dice[2])}};
    const Sites sites =
        sitesAt(moved(turned(3, square, 0.1 + dice[2]), size, {shift, -0.7 * shift, 0.3 * shift}));
    Cell<3> cell{{0, 1, 2, 3}, {}, {}};
    const Vector exact = toVector(exactCentre<3>(sites, cell.vertex));
    if (!exact.allFinite()) {
      continue;
    }
    setCentres(sites, &cell, 1);
    EXPECT_LE((cell.centreOffset() - exact).norm(), 6 * kEpsilon * exact.norm()) << seed;
    if (const auto centre = wholeCentre(sites, cell.vertex)) {
      EXPECT_LE((toVector(*centre) - exact).norm(), 6 * kEpsilon * exact.norm()) << seed;
      ++whole;
    }
  }
  EXPECT_GT(whole, kTrials / 3);
  EXPECT_LT(whole, kTrials * 3 / 4);
}

}  // namespace
}  // namespace natural_neighbor::testing
