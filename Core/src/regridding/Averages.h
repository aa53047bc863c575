// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "NaturalNeighbor/Regridding.h"
#include "regridding/Landmarks.h"

namespace natural_neighbor {

/// What there is to be averaged.
struct Averaged {
  template <class Places>
  using Evaluate = std::function<void(const Places&, const Output&, const QueryOptions&, const Control&)>;

  const std::vector<Field>& fields;  ///< for their shapes and kinds
  const Landmarks& landmarks;
  QueryOptions options;
  bool takesNormals;
  Evaluate<Queries> atPoints;
  Evaluate<Grid> onGrid;
};

/// The means over the valid part of each cell.
Statistics averageOver(const Cells& cells, const Averaged& what, const Output& output,
                       const Control& control);

}  // namespace natural_neighbor
