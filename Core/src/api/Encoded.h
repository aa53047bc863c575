// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Job.h"
#include "regridding/EastNorth.h"

namespace natural_neighbor {

struct Job::Encoded {
  Samples samples;
  SampleOptions options;
  std::shared_ptr<const EastNorth> eastNorth;  ///< null if they are as the caller has them
  std::shared_ptr<EastNorth::Store> store;
};

}  // namespace natural_neighbor
