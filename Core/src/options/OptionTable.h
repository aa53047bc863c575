// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

namespace natural_neighbor {

/// The values of the option of that name, in the order of their numbers.
const std::vector<const char*>& choicesOf(const std::string& option);

/// Throws unless `value` is the number of one of those.
void checkChoice(const std::string& option, int value);

}  // namespace natural_neighbor
