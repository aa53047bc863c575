// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

enum class Answer { No, Perhaps, Yes };

/// Whether Z is a function of X and Y, but for a little noise. In doubt it is not, if the values follow Z.
/// It is Perhaps where more samples would tell.
Answer isHeightField(const Cloud& cloud, const Vectors& drawn, const std::function<bool(bool)>& valuesFollow);

}  // namespace natural_neighbor
