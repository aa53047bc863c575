// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

#include "model/Model.h"

namespace natural_neighbor {

/// See Interpolator::explainBlank.
std::string explainBlank(const Model& model, std::size_t valid, const Purpose& purpose,
                         const QueryOptions& options, Team* team);

}  // namespace natural_neighbor
