// SPDX-License-Identifier: GPL-3.0-or-later
// Breaklines that are the contours of a surface. That has no crease along them, so smooth methods round it.
#pragma once

#include "values/ValueTable.h"
#include "walls/Walled.h"

namespace natural_neighbor {

/// Sets the table's `onContours`.
void markContours(const Walled& domain, const SiteMap& map, ValueTable& table);

}  // namespace natural_neighbor
