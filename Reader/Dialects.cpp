// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Dialects.h"

#include <algorithm>
#include <array>
#include <set>

#include "Reader/Numbers.h"

namespace natural_neighbor::reader {
namespace {

constexpr std::size_t kLongestPreamble = 1 << 16;

/// A word of Tecplot's header, or a quoted name.
struct Token {
  std::string_view text;
  bool quoted = false;
  bool assigned = false;  ///< an equals sign follows
};

std::vector<Token> tokensOf(std::string_view text) {
  std::vector<Token> tokens;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at + 1;
    if (text[at] == '"' || text[at] == '\'') {
      end = std::min(text.find(text[at], at + 1), text.size());
      tokens.push_back({text.substr(at + 1, end++ - at - 1), true});
    } else if (text[at] == '#') {
      end = text.find_first_of("\r\n", at);
    } else if (text[at] == '=' && !tokens.empty()) {
      tokens.back().assigned = true;
    } else if (std::string_view(" ,\t\r\n=").find(text[at]) == std::string_view::npos) {
      end = text.find_first_of(" ,\t\r\n=\"", at);
      tokens.push_back({text.substr(at, end - at)});
    }
    at = end;
  }
  return tokens;
}

void checkZone(const Text& text, std::size_t offset, const std::vector<Token>& tokens) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const std::string key = lowerCase(tokens[i].text), value = lowerCase(tokens[i + 1].text);
    if (tokens[i].assigned && (key == "f" || key == "datapacking" || key == "zonetype") &&
        (value == "block" || value.rfind("fe", 0) == 0)) {
      refuseTecplot(text, offset, "this zone has block packing or finite elements");
    }
  }
}

bool startsWithNumber(const Row& row) {
  const std::string_view first = row.cells[0].substr(0, row.cells[0].find(','));
  return !row.comment && !row.quoted && (isNumberInAnyStyle(first) || lowerCase(first) == "nan");
}

Preamble tecplotPreamble(const Text& text) {
  Preamble preamble{Dialect::Tecplot, 0, {}};
  Row row;
  for (; preamble.end < std::min(text.view().size(), kLongestPreamble); preamble.end = row.end) {
    readRow(text, preamble.end, kSpaces, row, false);
    if (startsWithNumber(row)) {
      break;
    }
  }
  const std::vector<Token> tokens = tokensOf(text.view().substr(0, preamble.end));
  auto token = std::find_if(tokens.begin(), tokens.end(), [](const Token& each) {
    return each.assigned && lowerCase(each.text) == "variables";
  });
  if (token == tokens.end()) {
    return {};
  }
  static const std::set<std::string> records{"zone",           "text",       "geometry",
                                             "datasetauxdata", "varauxdata", "auxdata"};
  while (++token != tokens.end() &&
         (token->quoted || !(token->assigned || records.count(lowerCase(token->text)) > 0))) {
    preamble.names.push_back(text.decode(token->text));
  }
  checkZone(text, 0, tokens);
  return preamble.names.size() < 2 ? Preamble() : preamble;
}

/// A count, a title, and then an element and three numbers.
Preamble atomsPreamble(const Text& text) {
  std::array<Row, 3> rows;
  for (std::size_t line = 0; line < rows.size(); ++line) {
    readRow(text, line == 0 ? 0 : rows[line - 1].end, kSpaces, rows[line], false);
  }
  const auto& [count, title, atom] = rows;
  const bool fits = count.cells.size() == 1 && startsWithNumber(count) &&
                    count.cells[0].find_first_not_of("0123456789") == std::string_view::npos &&
                    atom.cells.size() >= 4 && !atom.comment && !isNumberInAnyStyle(atom.cells[0]) &&
                    atom.cells[0].size() <= 4 &&
                    std::all_of(atom.cells.begin() + 1, atom.cells.begin() + 4, isNumberInAnyStyle);
  const bool titleIsTable = fits && title.cells.size() == atom.cells.size() &&
                            (lowerCase(title.cells[1]) == "x" ||
                             std::all_of(title.cells.begin() + 1, title.cells.end(), isNumberInAnyStyle));
  return fits && !titleIsTable ? Preamble{Dialect::Atoms, atom.begin, {"Element", "X", "Y", "Z"}}
                               : Preamble();
}

}  // namespace

Preamble readPreamble(const Text& text) {
  const Preamble tecplot = tecplotPreamble(text);
  return tecplot.dialect == Dialect::Table ? atomsPreamble(text) : tecplot;
}

bool startsSection(const Text& text, const Row& row, Dialect dialect) {
  const char first = row.cells[0].empty() ? '0' : row.cells[0][0];
  if (first <= '9' || row.comment) {
    return false;
  }
  if (dialect == Dialect::Tecplot) {
    const std::vector<Token> tokens = tokensOf(text.view().substr(row.begin, row.end - row.begin));
    checkZone(text, row.begin, tokens);
    return !tokens.empty() &&
           (lowerCase(tokens[0].text) == "zone" ||
            std::any_of(tokens.begin(), tokens.end(), [](const Token& token) { return token.assigned; }));
  }
  if (row.filled() > 2) {
    return false;
  }
  static const std::set<std::string> kinds{"line",    "tie",    "base",   "trend", "test",
                                           "special", "random", "flight", "date"};
  const std::string_view cell = row.cells[0], word = cell.substr(0, cell.find_first_of(" \t"));
  const std::string_view number = row.filled() == 2 ? row.cells[1] : cell.substr(word.size());
  return kinds.count(lowerCase(word)) > 0 && number.find_first_of("0123456789") != std::string_view::npos;
}

void refuseTecplot(const Text& text, std::size_t offset, const std::string& cause) {
  text.fail(offset, cause + ", so it is no list of points. Open the file with ParaView's Tecplot reader.");
}

}  // namespace natural_neighbor::reader
