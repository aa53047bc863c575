// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Layout.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "Reader/Header.h"

namespace natural_neighbor::reader {
namespace {

/// Up to 1,000 rows that are no comments, with the last few comments before each. None is empty.
std::vector<Row> firstRows(const Text& text, std::size_t offset, char delimiter, bool quotesSpanLines) {
  std::vector<Row> rows;
  Row row;
  for (std::size_t count = 0, bytes = 0, comments = 0;
       offset < text.view().size() && count < 1000 && bytes < 2 * kLongestRow; offset = row.end) {
    readRow(text, offset, delimiter, row, quotesSpanLines);
    if (row.end - row.begin > kLongestRow || (row.cells.size() > kMostColumns && !row.comment)) {
      text.fail(row.begin, row.fault);
    }
    if (row.filled() == 0 || startsSection(text, row, Dialect::Table)) {
      continue;
    }
    comments = row.comment ? comments + 1 : 0;
    if (comments > 8) {
      rows.erase(rows.end() - 8);
    }
    count += !row.comment;
    bytes += row.comment ? 0 : row.end - row.begin;
    rows.push_back(row);
  }
  return rows;
}

/// What the rows look like that have two numbers or more.
struct Trial {
  Trial(const Text& text, std::size_t offset, char tried) : delimiter(tried) {
    for (const Row& row : firstRows(text, offset, delimiter, false)) {
      const auto count = std::count_if(row.cells.begin(), row.cells.end(), isNumberInAnyStyle);
      if (!row.comment && count >= 2) {
        ++rows;
        ++widths[row.cells.size()];
        numbers += count;
        strayCommas += std::count_if(row.cells.begin(), row.cells.end(), [&](std::string_view cell) {
          return !row.quoted && cell.find(',') != std::string_view::npos && !isNumberInAnyStyle(cell);
        });
        words += static_cast<std::ptrdiff_t>(row.filled()) - count;
      }
    }
  }

  char delimiter;
  std::ptrdiff_t rows = 0, numbers = 0, words = 0, strayCommas = 0;
  std::map<std::size_t, std::size_t> widths;
};

char detectDelimiter(const Text& text, std::size_t offset) {
  const std::array trials{Trial(text, offset, '\t'), Trial(text, offset, ';'), Trial(text, offset, '|'),
                          Trial(text, offset, ','), Trial(text, offset, kSpaces)};
  const Trial& spaces = trials.back();
  const auto most = std::max_element(trials.begin(), trials.end(),
                                     [](const Trial& a, const Trial& b) { return a.rows < b.rows; });
  for (const Trial& trial : trials) {
    // Tabs may only line columns up, and commas may be decimal.
    const bool yields =
        spaces.rows >= trial.rows &&
        (trial.delimiter == '\t'
             ? spaces.widths.size() == 1 &&
                   (trial.widths.size() > 1 || (spaces.words == 0 && spaces.numbers > trial.numbers))
             : trial.delimiter == ',' && spaces.strayCommas == 0 && spaces.words < trial.words);
    if (2 * trial.rows > most->rows && !yields) {
      return trial.delimiter;
    }
  }
  return ',';
}

char chosenDelimiter(const std::string& setting) {
  static const std::map<std::string, char> names{
      {"comma", ','},      {"semicolon", ';'}, {"tab", '\t'},          {"\\t", '\t'},
      {"spaces", kSpaces}, {"space", kSpaces}, {"whitespace", kSpaces}};
  if (const auto found = names.find(lowerCase(setting)); found != names.end()) {
    return found->second;
  }
  if (setting.size() != 1 || setting.find_first_of("\"\r\n") == 0) {
    refuse("Delimiter '" + setting +
           "' is unknown. Use Automatic, Comma, Semicolon, Tab, Spaces, or one character.");
  }
  return setting[0];
}

char chosenDecimal(const std::string& setting) {
  const std::string name = lowerCase(setting);
  if (name != "." && name != "point" && name != "dot" && name != "period" && name != "," && name != "comma") {
    refuse("DecimalSeparator '" + setting + "' is unknown. Use Automatic, Point or Comma.");
  }
  return name == "," || name == "comma" ? ',' : '.';
}

/// By the rows with numbers. Their later half, where no title or header is, has the say.
std::vector<bool> numericColumns(const std::vector<Row>& rows, const MissingValues& missing) {
  std::vector<const Row*> body;
  for (const Row& row : rows) {
    if (!row.comment && std::count_if(row.cells.begin(), row.cells.end(), isNumberInAnyStyle) >= 2) {
      body.push_back(&row);
    }
  }
  if (body.empty()) {
    refuse("No row has two numbers, so there are no points. Check the file, and Delimiter and Encoding.");
  }

  std::map<std::size_t, std::size_t> widths;
  std::vector<int> lead(kMostColumns + 1);  // of numbers over words
  std::vector<bool> used(kMostColumns + 1);
  for (std::size_t i = 0; i < body.size(); ++i) {
    const Row* row = body[i];
    const int say = i < body.size() / 2 ? 1 : 1000;
    widths[row->cells.size()] += say;
    for (std::size_t column = 0; column < row->cells.size(); ++column) {
      lead[column] += missing.has(row->cells[column])          ? 0
                      : isNumberInAnyStyle(row->cells[column]) ? say
                                                               : -say;
      used[column] = used[column] || !row->cells[column].empty();
    }
  }
  std::vector<bool> numeric(
      std::max_element(widths.rbegin(), widths.rend(), [](const auto& a, const auto& b) {
        return a.second < b.second;
      })->first);
  for (std::size_t column = 0; column < numeric.size(); ++column) {
    numeric[column] = used[column] && lead[column] >= 0;
  }
  return numeric;
}

/// Whether whole numbers go up by one from row to row, or ascend and are as long as dates and Unix times.
/// The X of a grid's first row does that too, but then the next column stays the same.
bool countsRows(const std::vector<Row>& rows, std::size_t first, std::size_t column) {
  std::vector<double> numbers;
  bool nextChanges = false;
  const Row* earlier = nullptr;
  for (const Row& row : rows) {
    if (row.begin >= first && !row.comment && column + 1 < row.cells.size()) {
      numbers.push_back(parseNumber(row.cells[column], {}).value_or(0.5));
      nextChanges = nextChanges || (earlier && earlier->cells[column + 1] != row.cells[column + 1]);
      earlier = &row;
    }
  }
  bool counts = true, dates = true;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const double number = numbers[i];
    counts = counts && number == std::floor(numbers[0]) + static_cast<double>(i);
    dates = dates && (i == 0 || number >= numbers[i - 1]) && number == std::floor(number) &&
            (number > 1e9 || (number > 1.9e7 && number < 2.1e7));
  }
  return numbers.size() >= 4 && nextChanges && (counts || dates);
}

/// A cell that shows something about the style, and its row.
struct Witness {
  std::string_view cell;
  std::size_t offset = 0;
  explicit operator bool() const { return !cell.empty(); }
};

}  // namespace

void detectStyle(const Text& text, std::size_t offset, Layout& layout) {
  // Each by the decimal separator: cells that only it can read; and those like 1.234, which both can.
  std::array<Witness, 2> only, either;
  bool grouped = false;
  for (const Row& row : firstRows(text, offset, layout.delimiter, true)) {
    for (std::size_t column = 0; !row.comment && column < std::min(row.cells.size(), layout.numeric.size());
         ++column) {
      const std::string_view cell = row.cells[column];
      const auto point = parseNumber(cell, {'.', true}), comma = parseNumber(cell, {',', true});
      if (layout.numeric[column] && point != comma) {
        Witness& witness =
            point && comma ? either[cell.find(',') != std::string_view::npos] : only[comma.has_value()];
        witness = witness ? witness : Witness{cell, row.begin};
        grouped = grouped || (!(point && comma) && !parseNumber(cell, {point ? '.' : ','}));
      }
    }
  }
  const bool comma = only[1] || (!only[0] && either[1]);
  const Witness& decimal = only[comma] ? only[comma] : either[comma];
  const Witness& other = only[!comma] ? only[!comma] : either[!comma];
  layout.style = {comma ? ',' : '.', grouped || (!comma && layout.delimiter == ',' && other)};
  layout.styleIsSure = static_cast<bool>(decimal);
  if (other && (only[!comma] || !layout.style.grouped)) {
    text.fail(other.offset,
              text.quote(other.cell) + " does not go with " + text.quote(decimal.cell) + " (" +
                  lowerCase(text.lineAt(decimal.offset)) +
                  "). Use one decimal separator, or set DecimalSeparator if the other marks thousands.");
  }
  if (comma && !only[1] && layout.delimiter != ';') {
    text.fail(decimal.offset,
              "the comma in " + text.quote(decimal.cell) +
                  " may be decimal, or mark thousands. Set DecimalSeparator to Comma or Point.");
  }
}

Layout detectLayout(const Text& text, const Settings& settings) {
  Layout layout;
  const Preamble preamble = readPreamble(text);
  layout.dialect = preamble.dialect;
  layout.delimiter = isAutomatic(settings.delimiter) ? detectDelimiter(text, preamble.end)
                                                     : chosenDelimiter(settings.delimiter);
  const std::vector<Row> rows = firstRows(text, preamble.end, layout.delimiter, true);
  if (rows.empty()) {
    refuse("The file is empty.");
  }
  layout.numeric = numericColumns(rows, MissingValues(settings.missingValues));
  detectHeader(text, rows, preamble, settings, layout);
  for (std::size_t column = 0; column < layout.numeric.size(); ++column) {
    layout.counting.push_back(column < 8 && layout.numeric[column] &&
                              countsRows(rows, layout.firstRow, column));
  }
  if (isAutomatic(settings.decimalSeparator)) {
    detectStyle(text, layout.firstRow, layout);
  } else {
    layout.style = {chosenDecimal(settings.decimalSeparator), true};
    layout.styleIsSure = true;
  }
  return layout;
}

}  // namespace natural_neighbor::reader
