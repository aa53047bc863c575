// SPDX-License-Identifier: GPL-3.0-or-later
// The warnings of a job that depend on its settings. Each function gives one or none.
#pragma once

#include <string>
#include <vector>

#include "NaturalNeighbor/Job.h"
#include "tuning/FieldModels.h"

namespace natural_neighbor {

/// Of arrays that look like winds, on a map that comes near a pole.
std::vector<std::string> notesOnPoles(const std::vector<Offer>& arrays, const Settings& settings,
                                      const Placement& placement, const Purpose& expected, Team* team);
/// Of a rim that is asked for, and has no room.
std::vector<std::string> notesOnRim(const FieldModels& models, const QueryOptions& options);
/// Of fields that are mostly noise on any rank.
std::vector<std::string> notesOnNoisy(const std::vector<Field>& fields, const FieldModels& models,
                                      Team* team);

}  // namespace natural_neighbor
