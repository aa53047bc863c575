// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Evidence.h"

namespace natural_neighbor {

struct Choice {
  Domain domain;
  bool forTheQueries = false;  ///< the samples alone would have it otherwise
};

/// What Domain::Automatic means for some samples.
Choice chooseDomain(Evidence& samples, const Purpose& purpose);

}  // namespace natural_neighbor
