// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Header.h"

#include <algorithm>
#include <map>
#include <set>

#include "Reader/Columns.h"

namespace natural_neighbor::reader {
namespace {

using Names = std::vector<std::string>;

class HeaderFinder {
public:
  HeaderFinder(const Text& text, const Settings& settings, const Layout& layout)
      : text_(text),
        settings_(settings),
        layout_(layout),
        missing_(settings.missingValues),
        width_(layout.numeric.size()) {}

  /// A header may have numbers as names, but hardly in its first columns. A row of data may have a slip.
  bool isData(const Row& row, bool afterHeader) const {
    std::size_t columns = 0, numbers = 0;
    bool textEarly = false;
    for (std::size_t column = 0; column < std::min(width_, row.cells.size()); ++column) {
      if (layout_.numeric[column]) {
        const bool number = isNumberInAnyStyle(row.cells[column]);
        textEarly = textEarly || (columns < 2 && !number && !missing_.has(row.cells[column]));
        numbers += number;
        ++columns;
      }
    }
    const bool loneNumber = row.filled() == 1;  // a count of rows, or a year
    return !row.comment && !loneNumber && numbers > 0 &&
           (!textEarly || (afterHeader && 2 * numbers >= columns && !namesAxes(row)));
  }

  Names namesIn(const Row& row) const {
    Names names;
    const bool labelled =
        row.comment && row.filled() > width_ && !row.cells[0].empty() && row.cells[0].back() == ':';
    for (std::size_t cell = labelled ? 1 : 0; cell < row.filled(); ++cell) {
      // Among spaces, the unit in "x (m)" is a cell of its own, and so is each word of "Water depth  Time".
      const char* start = row.cells[cell].data();
      const bool continues =
          layout_.delimiter == kSpaces && row.filled() > width_ + (labelled ? 1 : 0) && !names.empty() &&
          !row.cells[cell].empty() &&
          (*start == '(' || *start == '[' ||
           (hasWideGaps(row) && start[-1] == ' ' && start[-2] != ' ' && start[-2] != '\t'));
      if (continues) {
        names.back().append(" ").append(textOf(text_, row, cell));
      } else {
        names.push_back(textOf(text_, row, cell));
      }
    }
    return names;
  }

  /// Whether it has a name for each column of numbers. The first may be an index without one.
  bool fits(const Row& row) const {
    Names names = namesIn(row);
    const std::size_t count = names.size();
    names.resize(std::max(count, width_));
    for (std::size_t column = 1; column < width_; ++column) {
      if (layout_.numeric[column] && names[column].empty()) {
        return false;
      }
    }
    return count > 1 && count <= width_ && (layout_.delimiter != kSpaces || count == width_);
  }

  /// R writes no name for the first column, which has the rows' names, in quotes unless it is told not to.
  bool lacksRowNames(const Row& header, const Row& first) const {
    const char before = first.cells[0].data() == text_.view().data() ? ' ' : first.cells[0].data()[-1];
    return !header.comment && header.end == first.begin && header.cells.size() + 1 == width_ &&
           header.filled() + 1 == width_ && first.filled() == width_ &&
           std::none_of(header.cells.begin(), header.cells.end(), isNumberInAnyStyle) &&
           ((before == '"' && header.quoted) ||
            (namesAxes(header) &&
             (!layout_.numeric[0] || (first.cells[0] == "1" && layout_.delimiter <= kSpaces))));
  }

  bool namesAxes(const Row& row) const { return namesXAndY(namesIn(row), settings_); }

  /// `above` is the rows before the data.
  const Row* choose(const std::vector<Row>& above) const {
    const auto last = [&](const auto& wanted) {
      const auto found = std::find_if(above.rbegin(), above.rend(), wanted);
      return found == above.rend() ? nullptr : &*found;
    };
    for (const bool units : {false, true}) {
      for (const bool comment : {false, true}) {
        if (const Row* row = last([&](const Row& each) {
              return each.comment == comment && fits(each) && namesAxes(each) && holdsUnits(each) == units;
            })) {
          return row;
        }
      }
    }
    // One that does not fit the data is kept, for the message that this leads to.
    if (const Row* row = last([&](const Row& each) {
          return !each.comment && namesAxes(each) && (layout_.delimiter != kSpaces || &each == &above.back());
        })) {
      return row;
    }
    const Row* row = last([&](const Row& each) { return !each.comment && fits(each) && !holdsUnits(each); });
    return row ? row : last([&](const Row& each) { return !each.comment && fits(each); });
  }

private:
  static bool hasWideGaps(const Row& row) {
    const std::string_view all(row.cells.front().data(), row.cells.back().data() - row.cells.front().data());
    return all.find("  ") != std::string_view::npos || all.find('\t') != std::string_view::npos;
  }

  /// Or the widths and types of an RDB file, such as 16s.
  static bool holdsUnits(const Row& row) {
    static const std::set<std::string> units{"m",     "km",   "cm", "mm",  "ft",  "deg", "degc",   "ppm",
                                             "mg/kg", "mg/l", "%",  "-",   "m/s", "kg",  "meters", "metres",
                                             "utc",   "s",    "pa", "hpa", "psu", "dbar"};
    const auto count = std::count_if(row.cells.begin(), row.cells.end(), [](std::string_view cell) {
      const std::size_t digits = cell.find_first_not_of("0123456789");
      return !cell.empty() &&
             (cell[0] == '(' || cell[0] == '[' || units.count(lowerCase(cell)) > 0 ||
              lowerCase(cell).rfind("degree", 0) == 0 ||
              (digits > 0 && digits + 1 == cell.size() && cell.find_last_of("sndSND") == digits));
    });
    const auto empty =
        std::count(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(row.filled()), "");
    return 2 * static_cast<std::size_t>(count) + empty >= row.filled();
  }

  const Text& text_;
  const Settings& settings_;
  const Layout& layout_;
  MissingValues missing_;
  std::size_t width_;
};

/// GSLIB's files have the number of columns, and then a line for the name of each.
Names namesInLines(const Text& text, const std::vector<Row>& above, std::size_t width) {
  Names names;
  if (above.size() > width && above[above.size() - width - 1].cells[0] == std::to_string(width)) {
    std::transform(above.end() - static_cast<std::ptrdiff_t>(width), above.end(), std::back_inserter(names),
                   [&](const Row& row) { return textOf(text, row, 0); });
  }
  return names;
}

void setNames(Names names, Layout& layout) {
  layout.hasHeader = !names.empty();
  names.resize(std::max(names.size(), layout.numeric.size()));
  layout.numeric.resize(names.size(), true);
  std::set<std::string> used;
  for (std::size_t column = 0; column < names.size(); ++column) {
    layout.named.push_back(!names[column].empty());
    std::string name = names[column].empty() ? "Column " + std::to_string(column + 1) : names[column];
    while (!used.insert(name).second) {
      name += " (column " + std::to_string(column + 1) + ")";
    }
    layout.names.push_back(name);
  }
}

}  // namespace

void detectHeader(const Text& text, const std::vector<Row>& rows, const Preamble& preamble,
                  const Settings& settings, Layout& layout) {
  if (preamble.dialect != Dialect::Table) {
    layout.firstRow = preamble.end;
    if (preamble.dialect == Dialect::Tecplot && rows[0].filled() != preamble.names.size()) {
      refuseTecplot(text, rows[0].begin, "this row has no number for each of the VARIABLES");
    }
    setNames(preamble.names, layout);
    return;
  }
  const HeaderFinder finder(text, settings, layout);
  std::vector<Row> above;
  bool afterHeader = false;
  layout.firstRow = rows.back().end;
  for (const Row& row : rows) {
    if (finder.isData(row, afterHeader)) {
      layout.firstRow = row.begin;
      break;
    }
    afterHeader = afterHeader || (!row.comment && finder.fits(row));
    above.push_back(row);
    if (row.comment && row.filled() == 1) {  // people type names with spaces, whatever parts the numbers
      readRow(text, row.begin, kSpaces, above.back(), false);
    }
  }
  Names names = namesInLines(text, above, layout.numeric.size());
  if (names.empty() && !above.empty() && above.size() < rows.size() &&
      finder.lacksRowNames(above.back(), rows[above.size()])) {
    names = finder.namesIn(above.back());
    names.insert(names.begin(), "Row");
    layout.hasRowNames = true;
    layout.numeric[0] = false;
  } else if (const Row* header = names.empty() ? finder.choose(above) : nullptr) {
    names = finder.namesIn(*header);
    layout.header.assign(header->cells.begin(),
                         header->cells.begin() + static_cast<std::ptrdiff_t>(header->filled()));
    if (!finder.fits(*header) && (names.size() < layout.numeric.size() || layout.delimiter == kSpaces)) {
      text.fail(header->begin, "the header has " + std::to_string(names.size()) + " names for " +
                                   std::to_string(layout.numeric.size()) +
                                   " columns. Name each, with quotes around names that have the delimiter in "
                                   "them, and check Delimiter and DecimalSeparator.");
    }
  }
  setNames(std::move(names), layout);
}

}  // namespace natural_neighbor::reader
