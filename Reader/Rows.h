// SPDX-License-Identifier: GPL-3.0-or-later
// From characters to rows of cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "Reader/Text.h"

namespace natural_neighbor::reader {

constexpr std::size_t kLongestRow = std::size_t{1} << 20;  ///< bytes
constexpr std::size_t kMostColumns = 10000;
constexpr char kSpaces = ' ';  ///< as a delimiter: any run of spaces and tabs

struct Row {
  std::size_t begin = 0, end = 0;       ///< offsets; the next row starts at `end`
  std::vector<std::string_view> cells;  ///< trimmed, and without their quotes
  bool comment = false;                 ///< the cells are what follows its mark
  const char* fault = nullptr;          ///< why it cannot be read, if so
  bool quoted = false;                  ///< some cell was

  /// Among spaces, how many cells are data for sure. A later one that starts with # starts a comment.
  std::size_t width = kMostColumns;

  /// How many cells it has, without the empty ones at its end.
  std::size_t filled() const;
};

/// Reads the row at `begin`. With `quotesSpanLines` false, a row is always one line.
/// A comment after the data is no part of the cells.
void readRow(const Text& text, std::size_t begin, char delimiter, Row& row, bool quotesSpanLines = true);

/// The start of the first line at or after an offset.
std::size_t nextLineStart(const Text& text, std::size_t offset);

/// A cell as UTF-8, with doubled quotes made single.
std::string textOf(const Text& text, const Row& row, std::size_t cell);

}  // namespace natural_neighbor::reader
