// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

#include "Fixtures.h"

namespace natural_neighbor::testing {

/// Samples on which floating-point geometry tends to fail, and queries strictly inside their hull.
struct HardInput {
  std::string name;
  int dimension;
  Points samples;
  Points queries;

  Domain domain() const { return dimension == 2 ? Domain::XYPlane : Domain::Volume; }
};

std::vector<HardInput> hardInputs();

inline std::string nameOf(const ::testing::TestParamInfo<HardInput>& info) {
  return info.param.name;
}

}  // namespace natural_neighbor::testing
