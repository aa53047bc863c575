// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <optional>

#include "placement/Survey.h"

namespace natural_neighbor {

/// Whether the convex hull of `samples` holds any of `queries`, as `view` sees both. Nothing if that
/// could not be settled in a few passes. No hull is built: each pass finds a plane that rules queries out.
std::optional<bool> holdsAny(const Cloud& samples, const Vectors& drawn, const Cloud& queries,
                             const View& view);

}  // namespace natural_neighbor
