// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <vector>

namespace natural_neighbor::reader {

/// As users write them. Empty text, or "Automatic", has a thing detected.
struct Settings {
  std::string xColumn, yColumn, zColumn;  ///< a name, or a number from 1; Z may be "None"
  std::string delimiter, decimalSeparator, encoding;
  std::vector<std::string> missingValues;
  bool ontoSphere = false;
};

}  // namespace natural_neighbor::reader
