// SPDX-License-Identifier: GPL-3.0-or-later
// Which columns are the coordinates.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "Reader/Layout.h"
#include "Reader/Names.h"

namespace natural_neighbor::reader {

struct Axes {
  std::array<std::size_t, 3> column{kNoColumn, kNoColumn, kNoColumn};
  std::string warning;  ///< if an axis had to be guessed
};

/// Whether a row could be a header: it names X and Y, in the usual ways or as the settings do.
bool namesXAndY(const std::vector<std::string>& names, const Settings& settings);

Axes chooseAxes(const Layout& layout, const Settings& settings);

}  // namespace natural_neighbor::reader
