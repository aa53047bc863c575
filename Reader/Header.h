// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Reader/Layout.h"

namespace natural_neighbor::reader {

/// Finds where the data starts among a table's first `rows`, and the header among titles, comments and
/// units above it. The layout comes with its delimiter, and with `numeric` for the columns of the data.
void detectHeader(const Text& text, const std::vector<Row>& rows, const Preamble& preamble,
                  const Settings& settings, Layout& layout);

}  // namespace natural_neighbor::reader
