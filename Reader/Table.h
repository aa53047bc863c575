// SPDX-License-Identifier: GPL-3.0-or-later
// Points and values from a text table, as people save them. What is broken or ambiguous throws `Error`.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "NaturalNeighbor/Team.h"
#include "Reader/Settings.h"
#include "Reader/Source.h"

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
  std::vector<std::string> layout{};  ///< what was detected, as "Delimiter: Comma" and so on
};

/// With a `team`, each rank gets a stretch of the rows, and all get the same columns.
Table readTable(Source& source, const Settings& settings, Team* team = nullptr);

inline Table readTable(std::string_view bytes, const Settings& settings, Team* team = nullptr) {
  Source source(bytes);
  return readTable(source, settings, team);
}

struct Heading {
  std::vector<std::string> names;       ///< of the columns of numbers
  std::array<std::string, 3> detected;  ///< those that the axes would get if they were not set; or empty
};

/// From the first rows alone.
Heading readHeading(Source& source, const Settings& settings);

}  // namespace natural_neighbor::reader
