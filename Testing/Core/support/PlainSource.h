// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Job.h"

namespace natural_neighbor::testing {

/// Samples for a job, with the array "v". They stay on their rank.
struct PlainSource final : SampleSource {
  explicit PlainSource(Samples given) : all(std::move(given)) {}
  Samples points() override { return {all.points, {}}; }
  std::vector<Offer> arrays() override { return {{"v"}}; }
  std::vector<Field> fields() override { return all.fields; }
  bool takesElevation() override { return false; }

  Samples all;
};

}  // namespace natural_neighbor::testing
