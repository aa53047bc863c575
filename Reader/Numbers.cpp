// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Numbers.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

constexpr std::string_view kDigits = "0123456789";

std::optional<double> parsePlain(std::string_view cell, char decimal) {
  double value = 0;
  const char* end = cell.data() + cell.size();
  const auto result = fast_float::from_chars_advanced(
      cell.data(), end, value, fast_float::parse_options(fast_float::chars_format::general, decimal));
  // Words such as Nan or Inf, and ids such as 12E345, are not taken for numbers here.
  return result.ec == std::errc() && result.ptr == end && std::isfinite(value) ? std::optional(value)
                                                                               : std::nullopt;
}

/// No-break and thin spaces become plain ones, and typeset minus signs hyphens, in UTF-8 or Windows-1252.
std::string inAscii(std::string_view cell) {
  std::string text(cell);
  for (const auto& [from, to] : {std::pair{"\xC2\xA0", " "},
                                 {"\xE2\x80\xAF", " "},
                                 {"\xE2\x80\x89", " "},
                                 {"\xE2\x88\x92", "-"},
                                 {"\xE2\x80\x93", "-"},
                                 {"\xE2\x80\x99", "'"},
                                 {"\xA0", " "}}) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at)) {
      text.replace(at, std::string_view(from).size(), to);
    }
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

void dropGroupMarks(std::string& text, NumberStyle style) {
  const std::size_t first = text[0] == '-' ? 1 : 0;
  std::size_t at = text.find_first_not_of(kDigits, first);
  if (at == first || at > first + 3 || text[first] == '0') {
    return;
  }
  const char mark = text[at];
  if (mark == ' ' || mark == '\'' || (style.grouped && mark == (style.decimal == '.' ? ',' : '.'))) {
    while (text[at] == mark && std::min(text.find_first_not_of(kDigits, at + 1), text.size()) == at + 4) {
      text.erase(at, 1);
      at += 3;
    }
  }
}

}  // namespace

std::optional<double> parseNumber(std::string_view cell, NumberStyle style) {
  if (const auto value = parsePlain(cell, style.decimal); value || cell.size() > 100) {
    return value;
  }
  std::string text = lowerCase(inAscii(cell));
  if (text[0] == '+' && text[1] != '-') {
    text.erase(0, 1);
  }
  if (text == "inf" || text == "infinity" || text == "-inf" || text == "-infinity") {
    return text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
  }
  dropGroupMarks(text, style);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == 'd' || c == 'q'; }, 'e');
  // Fortran drops the letter before an exponent of three digits.
  const std::size_t sign = text.find_last_of("+-");
  if (text.size() > 5 && sign == text.size() - 4 && text.find('e') == std::string::npos &&
      text.find(style.decimal) < sign) {
    text.insert(sign, "e");
  }
  return parsePlain(text, style.decimal);
}

bool isNumberInAnyStyle(std::string_view cell) {
  return parseNumber(cell, {'.', true}) ||
         (parseNumber(cell, {',', true}) && cell.back() != ',' && cell.front() != ',');
}

MissingValues::MissingValues(const std::vector<std::string>& extra) {
  for (const std::string& marker : extra) {
    words_.push_back(lowerCase(marker));
    if (const auto number = parseNumber(marker, {marker.find(',') == std::string::npos ? '.' : ','})) {
      numbers_.push_back(*number);
    }
  }
}

bool MissingValues::has(std::string_view cell) const {
  return std::find(words_.begin(), words_.end(), lowerCase(cell)) != words_.end();
}

bool MissingValues::has(double number) const {
  return std::find(numbers_.begin(), numbers_.end(), number) != numbers_.end();
}

}  // namespace natural_neighbor::reader
