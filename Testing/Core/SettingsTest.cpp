// SPDX-License-Identifier: GPL-3.0-or-later
#include <gmock/gmock.h>

#include "NaturalNeighbor/Selection.h"
#include "support/Fixtures.h"

namespace natural_neighbor::testing {
namespace {

TEST(Settings, OptionsAreSetByNameInEitherSpelling) {
  Settings settings;
  settings.set("Method", "Farin C1");
  settings.set("domain", "longitude_latitude");
  settings.set("axis_scale", "1 2.5 1e3");
  settings.set("Extrapolation", "2");
  settings.set("null_value", "-inf");
  settings.set("UseNullValue", "1");
  EXPECT_EQ(settings.queries.method, Method::FarinC1);
  EXPECT_EQ(settings.samples.domain, Domain::LongitudeLatitude);
  EXPECT_EQ(settings.samples.axisScale, (Point{1, 2.5, 1000}));
  EXPECT_EQ(settings.queryOptions().extrapolation, Extrapolation::HullProjection);
  EXPECT_EQ(settings.queryOptions().nullValue, -INFINITY);

  Settings copy;
  for (const auto& [option, value] : settings.list()) {
    copy.set(option, value);
  }
  EXPECT_EQ(copy.list(), settings.list());
}

TEST(Settings, WhatIsUnknownIsRefusedWithTheWayOut) {
  for (const auto& wrong : std::vector<std::array<std::string, 3>>{{"Metod", "Sibson", "Method, GradientFit"},
                                                                   {"Method", "kriging", "Sibson, Laplace"},
                                                                   {"Method", "80", "Sibson, Laplace"},
                                                                   {"AxisScale", "1 2", "1 1 1"},
                                                                   {"NumberOfThreads", "1.5", "whole"},
                                                                   {"CellSize", "1,5", "1,5"}}) {
    EXPECT_TRUE(refuses([&] { Settings().set(wrong[0], wrong[1]); }, ErrorCode::InvalidArgument, wrong[2]));
  }
}

TEST(Settings, TheDefaultsAreThoseThatAreDeclared) {
  struct Declared {
    const char* name;
    std::vector<const char*> choices;
    const char* value;
    int (*in)(Settings&);
  };
#define fieldOf(field) static_cast<int>(sizeof(field))
  const std::vector<Declared> declared{
#include "OptionTable.inc"
  };
#undef fieldOf
  Settings settings;
  for (const Declared& option : declared) {
    settings.set(option.name, option.value);
  }
  EXPECT_EQ(settings.list(), Settings().list());
}

TEST(Selection, ClassesAreRankedInAscendingOrder) {
  const std::vector<std::string> labels{"shale", "", "granite", "shale"};
  const ClassRanks classes(
      4, [&](std::size_t i) { return labels[i].empty() ? std::nullopt : std::optional(labels[i]); });
  EXPECT_THAT(classes.ranks, ::testing::ElementsAre(1, ::testing::IsNan(), 0, 1));
  EXPECT_THAT(classes.examples, ::testing::ElementsAre(2, 0));
}

}  // namespace
}  // namespace natural_neighbor::testing
