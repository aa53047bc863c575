// SPDX-License-Identifier: GPL-3.0-or-later
// Which columns are the coordinates.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "Reader/Settings.h"

namespace natural_neighbor::reader {

constexpr std::size_t kNoColumn = static_cast<std::size_t>(-1);

struct Axes {
  std::array<std::size_t, 3> column{kNoColumn, kNoColumn, kNoColumn};
  std::string warning;  ///< if X or Y was not found by name
};

/// Whether a row could be a header: it names X and Y, in the usual ways or as the settings do.
bool namesXAndY(const std::vector<std::string>& names, const Settings& settings);

Axes chooseAxes(const std::vector<std::string>& names, const std::vector<bool>& numeric, bool hasHeader,
                const Settings& settings);

}  // namespace natural_neighbor::reader
