// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Body.h"

#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor::reader {
namespace {

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

/// A pole is one point at any longitude, and so are 180 degrees east and west.
std::array<double, 3> onSphere(double longitude, double latitude) {
  constexpr double kRadians = 3.14159265358979323846 / 180;
  const double turn = std::remainder(longitude, 360), east = (turn == -180 ? 180 : turn) * kRadians;
  const double ring = std::abs(latitude) == 90 ? 0 : std::cos(latitude * kRadians);
  return {ring * std::cos(east), ring * std::sin(east), std::sin(latitude * kRadians)};
}

class BodyReader {
public:
  BodyReader(const Text& text, const Layout& layout, const Axes& axes, const std::vector<bool>& textual,
             const Settings& settings, Body& body)
      : text_(text),
        layout_(layout),
        axes_(axes.column),
        missing_(settings.missingValues),
        ontoSphere_(settings.ontoSphere),
        body_(body),
        width_(layout.names.size()) {
    row_.width = width_;
    for (std::size_t column = 0; column < width_; ++column) {
      if (std::count(axes_.begin(), axes_.end(), column) == 0) {
        (textual[column] ? wordColumns_ : numberColumns_).push_back(column);
      }
    }
  }

  void read(std::size_t end) {
    for (std::size_t& at = body_.findings.end; at < end && body_.findings.otherStyle == kNowhere;
         at = row_.end) {
      readRow(text_, at, layout_.delimiter, row_);
      if (row_.comment) {
        if (!layout_.numeric[0] && row_.cells.size() == width_ && isNumberInAnyStyle(row_.cells[axes_[0]]) &&
            isNumberInAnyStyle(row_.cells[axes_[1]])) {
          body_.findings.commented.add(at);
        }
      } else if (startsSection(text_, row_, layout_.dialect)) {
        continue;
      } else if (row_.fault) {
        text_.fail(at, row_.fault);
      } else if (const std::size_t filled = row_.filled();
                 filled > 0 &&
                 !(filled == layout_.header.size() &&
                   std::equal(layout_.header.begin(), layout_.header.end(), row_.cells.begin()))) {
        if (isTotal()) {
          body_.findings.totals.add(at);
          continue;
        }
        checkWidth(filled);
        addRow();
      }
    }
  }

private:
  bool isTotal() const {
    static const std::set<std::string> labels{"total", "totals", "grand total", "sum", "mean", "average"};
    return text_.view().size() - row_.end < 1000 && labels.count(lowerCase(row_.cells[0])) > 0;
  }

  void checkWidth(std::size_t filled) {
    if (filled != width_ && layout_.dialect == Dialect::Tecplot) {
      refuseTecplot(text_, row_.begin, "this row has no number for each of the VARIABLES");
    }
    if (filled > width_) {
      text_.fail(row_.begin, "it has " + std::to_string(filled) + " cells, but the table has " +
                                 std::to_string(width_) +
                                 " columns. Put quotes around cells that have the delimiter in them.");
    }
    // It may lack the separators that end other rows.
    for (std::size_t column = row_.cells.size(); column < width_; ++column) {
      if (layout_.named[column] || layout_.numeric[column] || layout_.delimiter == kSpaces) {
        text_.fail(row_.begin,
                   "it ends after " + std::to_string(row_.cells.size()) + " of " + std::to_string(width_) +
                       " columns. Write NA for a missing value, or put # before a line that is no data.");
      }
    }
    row_.cells.resize(width_);
  }

  /// Nothing if it is a word.
  std::optional<double> numberIn(std::size_t column) {
    const std::string_view cell = row_.cells[column];
    if (const auto number = parseNumber(cell, layout_.style)) {
      return missing_.has(*number) ? kMissing : *number;
    }
    if (missing_.has(cell)) {
      return kMissing;
    }
    if (layout_.numeric[column] && isNumberInAnyStyle(cell)) {
      if (layout_.styleIsSure) {
        text_.fail(row_.begin, text_.quote(cell) + " is not written with the decimal separator '" +
                                   layout_.style.decimal + "'. Use one throughout, or set DecimalSeparator.");
      }
      body_.findings.otherStyle = row_.begin;
      return kMissing;
    }
    return std::nullopt;
  }

  void addRow() {
    std::array<double, 3> point{};
    for (int axis = 0; axis < 3 && axes_[axis] != kNoColumn; ++axis) {
      const auto number = numberIn(axes_[axis]);
      if (!number) {
        text_.fail(row_.begin,
                   text_.quote(row_.cells[axes_[axis]]) + " in column '" + layout_.names[axes_[axis]] +
                       "' is no number. Mend it, add it to MissingValues, or set " + "XYZ"[axis] + "Column.");
      }
      point[axis] = *number;
    }
    if (!std::all_of(point.begin(), point.end(), [](double x) { return std::isfinite(x); })) {
      body_.findings.unplaced.add(row_.begin);
      return;
    }
    if (ontoSphere_) {
      if (std::abs(point[1]) > 90) {
        text_.fail(row_.begin,
                   text_.quote(row_.cells[axes_[1]]) +
                       " is no latitude. Set XColumn and YColumn, or turn ProjectOntoSphere off.");
      }
      point = onSphere(point[0], point[1]);
    }
    body_.points.insert(body_.points.end(), point.begin(), point.end());
    for (const std::size_t column : numberColumns_) {
      const auto number = numberIn(column);
      body_.numbers[column].push_back(number.value_or(kMissing));
      if (!number || !std::isnan(*number)) {
        (number ? body_.findings.numbers : body_.findings.words)[column].add(row_.begin);
      }
    }
    for (const std::size_t column : wordColumns_) {
      const bool missing =
          missing_.has(row_.cells[column]) && row_.cells[column] != "*";  // among words, that is one
      if (text_.guesses(row_.cells[column])) {
        (text_.doubts(row_.cells[column]) ? body_.findings.doubtful : body_.findings.guessed).add(row_.begin);
      }
      body_.words[column].push_back(missing ? "" : textOf(text_, row_, column));
      if (!missing) {
        (parseNumber(row_.cells[column], layout_.style) ? body_.findings.numbers
                                                        : body_.findings.words)[column]
            .add(row_.begin);
      }
    }
  }

  const Text& text_;
  const Layout& layout_;
  std::array<std::size_t, 3> axes_;
  MissingValues missing_;
  bool ontoSphere_;
  Body& body_;
  std::size_t width_;
  std::vector<std::size_t> numberColumns_, wordColumns_;
  Row row_;
};

}  // namespace

Body readBody(const Text& text, const Layout& layout, const Axes& axes, const std::vector<bool>& textual,
              const Settings& settings, std::size_t begin, std::size_t end) {
  const std::size_t width = layout.names.size();
  Body body;
  body.numbers.resize(width);
  body.words.resize(width);
  body.findings.numbers.resize(width);
  body.findings.words.resize(width);
  body.findings.begin = body.findings.end = begin;
  try {
    BodyReader(text, layout, axes, textual, settings, body).read(end);
  } catch (const Error& error) {
    body.fault = error.what();
  }
  return body;
}

}  // namespace natural_neighbor::reader
