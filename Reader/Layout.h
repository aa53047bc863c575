// SPDX-License-Identifier: GPL-3.0-or-later
// How a table is written, judged by its first rows.
#pragma once

#include <string>
#include <vector>

#include "Reader/Dialects.h"
#include "Reader/Numbers.h"
#include "Reader/Rows.h"
#include "Reader/Settings.h"

namespace natural_neighbor::reader {

struct Layout {
  Dialect dialect = Dialect::Table;
  char delimiter = ',';
  NumberStyle style;
  bool styleIsSure = false;        ///< else those rows had only whole numbers
  std::size_t firstRow = 0;        ///< the offset at which the data starts
  std::vector<std::string> names;  ///< distinct
  std::vector<bool> named;         ///< the header gave the name
  std::vector<bool> numeric;       ///< it has cells, and most are numbers or missing
  std::vector<bool> counting;      ///< its numbers count the rows, or are dates or times that ascend
  bool hasHeader = false;
  bool hasRowNames = false;              ///< the first column, which the header leaves out
  std::vector<std::string_view> header;  ///< its cells, to know it again where files were joined
};

Layout detectLayout(const Text& text, const Settings& settings);

/// Judges the style of numbers anew, by the rows from an offset on.
void detectStyle(const Text& text, std::size_t offset, Layout& layout);

}  // namespace natural_neighbor::reader
