// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Rows.h"

#include <algorithm>

namespace natural_neighbor::reader {
namespace {

bool isBlank(char c) {
  return c == ' ' || c == '\t';
}
bool endsLine(char c) {
  return c == '\n' || c == '\r';
}

class Scanner {
public:
  Scanner(const Text& text, std::size_t begin, char delimiter)
      : text_(text.load(begin, begin + kLongestRow + 2).substr(0, begin + kLongestRow + 2)),
        at_(begin),
        delimiter_(delimiter) {}

  std::size_t at() const { return at_; }
  bool atLineEnd() const { return at_ == text_.size() || endsLine(text_[at_]); }
  bool at(char c) const { return at_ < text_.size() && text_[at_] == c; }

  void skipBlanks() {
    while (at(' ') || (at('\t') && delimiter_ != '\t')) {
      ++at_;
    }
  }

  /// A spreadsheet's #N/A and a column named # or %x are no comments, and nor is a path.
  bool skipCommentMark() {
    const std::string_view rest = text_.substr(at_, 4);
    const bool lone = rest.size() > 1 && rest[1] == delimiter_ && !isBlank(delimiter_);
    if (!(rest.substr(0, 2) == "//" ||
          (at('/') && !lone &&
           text_[std::min(text_.find_first_of("/.,; \t\r\n", at_ + 1), text_.size() - 1)] <= ' ') ||
          ((at('#') || at('%') || at('!') || at('>')) && !lone && lowerCase(rest) != "#n/a"))) {
      return false;
    }
    for (const char mark = rest[0]; at(mark);) {
      ++at_;
    }
    return true;
  }

  std::string_view plainCell() {
    const std::size_t first = at_;
    const char other = delimiter_ == kSpaces ? '\t' : delimiter_;
    while (!atLineEnd() && text_[at_] != delimiter_ && text_[at_] != other) {
      ++at_;
    }
    // Text may have a # in it, but a number ends there.
    const std::string_view cell = trimmed(first, at_);
    const std::size_t mark = delimiter_ == kSpaces || !atLineEnd() ? std::string_view::npos : cell.find('#');
    const bool remark = mark != std::string_view::npos && mark > 1 && isBlank(cell[mark - 1]) &&
                        cell.find_first_not_of("0123456789+-.,eEdD \t") == mark &&
                        cell.find_first_of("0123456789") < mark;
    return remark ? trimmed(first, cell.data() + mark - text_.data()) : cell;
  }

  /// False, with nothing read, unless a quote closes it right before the cell's end.
  bool quotedCell(bool spansLines, std::string_view& cell) {
    const std::size_t first = at_;
    const char quote = text_[first];
    for (++at_; at_ < text_.size() && (spansLines || !atLineEnd());) {
      if (text_[at_++] != quote) {
        continue;
      }
      if (at(quote)) {
        ++at_;
        continue;
      }
      const std::size_t closed = at_;
      skipBlanks();
      if (atLineEnd() || (delimiter_ == kSpaces ? at_ > closed : at(delimiter_))) {
        cell = trimmed(first + 1, closed - 1);
        return true;
      }
      break;
    }
    at_ = first;
    return false;
  }

  /// False at the end of the row.
  bool skipDelimiter(bool rowIsFull) {
    if (delimiter_ == kSpaces) {
      skipBlanks();
      return !atLineEnd() && text_.substr(at_, 2) != "# " && !(rowIsFull && at('#'));
    }
    const bool more = !atLineEnd();
    at_ += more;
    return more;
  }

  void skipLineEnd() {
    while (!atLineEnd()) {
      ++at_;
    }
    at_ += at('\r');
    at_ += at('\n');
  }

private:
  std::string_view trimmed(std::size_t first, std::size_t last) const {
    while (first < last && isBlank(text_[first])) {
      ++first;
    }
    while (first < last && isBlank(text_[last - 1])) {
      --last;
    }
    return {text_.data() + first, last - first};
  }

  std::string_view text_;
  std::size_t at_;
  char delimiter_;
};

}  // namespace

std::size_t Row::filled() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) {
    --count;
  }
  return count;
}

void readRow(const Text& text, std::size_t begin, char delimiter, Row& row, bool quotesSpanLines) {
  Scanner scanner(text, begin, delimiter);
  row.begin = begin;
  row.cells.clear();
  row.fault = nullptr;
  row.quoted = false;
  scanner.skipBlanks();
  row.comment = scanner.skipCommentMark();
  do {
    scanner.skipBlanks();
    std::string_view& cell = row.cells.emplace_back();
    const bool opens = scanner.at('"');
    if ((opens || scanner.at('\'')) && scanner.quotedCell(opens && quotesSpanLines && !row.comment, cell)) {
      row.quoted = true;
      continue;
    }
    cell = scanner.plainCell();
    if (opens && !row.comment) {
      row.fault = "a quote does not close at the end of its cell. Close it, and double any quote within it.";
    }
  } while (scanner.skipDelimiter(row.cells.size() >= row.width) && row.cells.size() <= kMostColumns);
  scanner.skipLineEnd();
  row.end = scanner.at();
  if (row.end - begin > kLongestRow) {
    row.comment = false;
    row.fault = "it is longer than the limit of 1 MiB. The file may be no table, or lack line ends.";
  } else if (row.cells.size() > kMostColumns && !row.comment) {
    row.fault = "it has more than the limit of 10,000 columns. Put each point in a row of its own.";
  }
}

std::size_t nextLineStart(const Text& text, std::size_t offset) {
  if (offset == 0) {
    return 0;
  }
  Scanner scanner(text, offset - 1, ',');
  scanner.skipLineEnd();
  return scanner.at();
}

std::string textOf(const Text& text, const Row& row, std::size_t cell) {
  const std::string decoded = text.decode(row.cells[cell]);
  std::string single;
  for (std::size_t i = 0; i < decoded.size(); ++i) {
    const bool twoForOne = row.quoted && decoded[i] == '"' && decoded[i + 1] == '"';
    i += twoForOne || (decoded[i] == '\r' && decoded[i + 1] == '\n');
    single += decoded[i] == '\r' ? '\n' : decoded[i];
  }
  return single;
}

}  // namespace natural_neighbor::reader
