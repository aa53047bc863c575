// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "model/Model.h"

namespace natural_neighbor {

/// The model's fields whose values differ from sample to sample mostly by noise. Of very many fields and
/// components, it looks at the first few.
std::vector<std::size_t> noisyFields(const Model& model);

}  // namespace natural_neighbor
