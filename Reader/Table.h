// SPDX-License-Identifier: GPL-3.0-or-later
// Points and values from a text table, as people save them. What is broken or ambiguous throws `Error`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "NaturalNeighbor/Team.h"
#include "Reader/Settings.h"

namespace natural_neighbor::reader {

struct Column {
  std::string name;
  bool textual = false;
  std::vector<double> numbers;     ///< NaN where missing
  std::vector<std::string> words;  ///< in UTF-8; empty where missing
};

struct Table {
  std::vector<double> points;  ///< x, y and z of each row
  std::vector<Column> columns;
  std::string warning;
};

/// With a `team`, each rank gets a stretch of the rows, and all get the same columns.
Table readTable(std::string_view bytes, const Settings& settings, Team* team = nullptr);

}  // namespace natural_neighbor::reader
