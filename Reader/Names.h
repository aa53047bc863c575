// SPDX-License-Identifier: GPL-3.0-or-later
// What the names of columns say.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace natural_neighbor::reader {

constexpr std::size_t kNoColumn = static_cast<std::size_t>(-1);

struct NamedAxes {
  std::array<std::size_t, 3> column{kNoColumn, kNoColumn, kNoColumn};
  bool sure = true;            ///< else the names could as well be those of a vector
  bool besideDegrees = false;  ///< they are east and north, and others are longitude and latitude
};

/// With `ontoSphere`, longitude and latitude go before all others.
NamedAxes findAxes(const std::vector<std::string>& names, bool ontoSphere);

/// Whether a name is that of an id, a counter or a time.
bool namesNoPlace(const std::string& name);

}  // namespace natural_neighbor::reader
