// SPDX-License-Identifier: GPL-3.0-or-later
// The rows of data, or one rank's stretch of them.
#pragma once

#include <algorithm>
#include <vector>

#include "Reader/Columns.h"
#include "Reader/Layout.h"

namespace natural_neighbor::reader {

constexpr std::size_t kNowhere = static_cast<std::size_t>(-1);

/// How often something was met, and the offset of the first row with it.
struct Tally {
  std::size_t count = 0, first = kNowhere;
  void add(std::size_t offset, std::size_t times = 1) {
    count += times;
    first = std::min(first, offset);
  }
};

struct Findings {
  std::size_t begin = 0, end = 0;     ///< the offsets of its first row, and of the row after its last
  std::size_t otherStyle = kNowhere;  ///< a row with a number that shows the layout's unsure style wrong
  Tally unplaced;                     ///< rows that lack a coordinate
  Tally commented;                    ///< comments that could be rows with a name that starts like one
  Tally totals;                       ///< rows that sum others up
  Tally guessed, doubtful;  ///< words that were taken for Windows-1252, and those that do not look like it
  std::vector<Tally> numbers, words;  ///< by column
};

struct Body {
  std::vector<double> points;                   ///< 3 a row
  std::vector<std::vector<double>> numbers;     ///< by column
  std::vector<std::vector<std::string>> words;  ///< by column
  Findings findings;
  std::string fault;  ///< what stopped it, with its line
};

/// Reads the rows that start from `begin` to before `end`. Columns that are `textual` go to `words`, the
/// others to `numbers`; a word among those is only tallied.
Body readBody(const Text& text, const Layout& layout, const Axes& axes, const std::vector<bool>& textual,
              const Settings& settings, std::size_t begin, std::size_t end);

}  // namespace natural_neighbor::reader
