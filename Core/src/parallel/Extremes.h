// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "parallel/Holdings.h"

namespace natural_neighbor {

/// This rank's rows among those that set a field's range once samples within `merged` are one. Nothing, on
/// all ranks, if those cannot be told without merging all: for angles, or if the extreme samples all have
/// twins.
std::optional<std::vector<std::size_t>> rowsOfRange(const ArrayView& points,
                                                    const std::vector<bool>& included, const Field& field,
                                                    const Holdings& own, const Frame& frame, double merged,
                                                    Team& team);

/// This rank's rows at the sites of a field's least and greatest sample. They set each `Column::span`.
std::vector<std::size_t> rowsOfSpan(const OwnPoints& points, const Field& field, const Holdings& own,
                                    double merged, Team& team);

}  // namespace natural_neighbor
