// SPDX-License-Identifier: GPL-3.0-or-later
#include <cmath>

#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

using Dimensions = std::array<int, 3>;

TEST(Placement, AutomaticFollowsTheSamples) {
  const Points plane = randomPoints(2, 50, 1), cloud = randomPoints(3, 50, 2);
  EXPECT_EQ(place(moved(plane, 1, {0, 0, 7}), {}, true).domain, Domain::XYPlane);
  EXPECT_EQ(place(Points{{0, 2, 0}, {1, 2, 0}, {0, 2, 1}}, {}, true).domain, Domain::XZPlane);
  EXPECT_EQ(place(Points{{1e-17, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {}, true).domain, Domain::YZPlane);
  EXPECT_EQ(place(moved(turned(3, plane, 1), 1, {5e6, 4e6, 100}), {}, true).domain, Domain::BestFitPlane);
  EXPECT_EQ(place(cloud, {}, true).domain, Domain::Volume);
  EXPECT_EQ(place(cloud, {}, false).domain, Domain::XYPlane);
  EXPECT_EQ(place(joined(plane, {{0.5, 0.5, 1e-9}}), {}, true).domain, Domain::XYPlane);
  EXPECT_EQ(place(joined(plane, moved(plane, 1, {0, 0, 1e-9})), {}, true).domain, Domain::Volume);
}

TEST(Placement, AnObliquePlaneGivesWhatALevelOneGives) {
  const Points samples = lattice(2, 9), queries = lattice(2, 33, 0.25);
  const Values values = randomValues(samples.size(), 3);
  for (const double angle : {0.3, 1.0, 2.0}) {
    EXPECT_LT(difference(interpolate(turned(3, samples, angle), values, turned(3, queries, angle)),
                         interpolate(samples, values, queries)),
              1e-10);
  }
}

TEST(ImageLayout, ChoosesNearSquareCells) {
  const Placement plane = place(Points{{0, 0, 3}, {100, 0, 3}, {0, 50, 3}}, {}, true);
  const ImageLayout layout = layOutImage(plane, {});
  EXPECT_EQ(layout.dimensions, (Dimensions{512, 257, 1}));
  EXPECT_EQ(layout.origin, (Point{0, 0, 3}));
  EXPECT_GT(layout.spacing[2], 0);
  EXPECT_EQ(layOutImage(plane, {{}, {11, 0, 9}}).dimensions, (Dimensions{11, 6, 1}));
  EXPECT_EQ(layOutImage(plane, {{}, {5, 5, 5}, 10}).dimensions, (Dimensions{11, 6, 1}));
  EXPECT_EQ(layOutImage(plane, {{}, {}, 30}).dimensions, (Dimensions{5, 3, 1}));
  const Points box{{0, 0, 0}, {127, 0, 0}, {0, 60, 0}, {0, 0, 1}};
  EXPECT_EQ(layOutImage(place(box, {Domain::Volume, Duplicates::Mean, {1, 1, 20}}, true), {}).dimensions,
            (Dimensions{128, 61, 21}));
}

TEST(ImageLayout, RefusesWhatCannotBeAnImage) {
  const Placement plane = place(lattice(2, 2), {}, true);
  EXPECT_TRUE(refuses([&] { layOutImage(plane, {{}, {}, 1e-12}); }, ErrorCode::TooLarge, "CellSize"));
  EXPECT_TRUE(refuses([&] { layOutImage(plane, {{}, {}, -1}); }, ErrorCode::InvalidArgument, "CellSize"));
  EXPECT_TRUE(refuses(
      [&] {
        layOutImage(plane, {Box{{1, 0, 0}, {0, 1, 0}}});
      },
      ErrorCode::InvalidArgument, "SamplingBounds"));
}

}  // namespace
}  // namespace natural_neighbor::testing
