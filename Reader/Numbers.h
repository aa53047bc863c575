// SPDX-License-Identifier: GPL-3.0-or-later
// From cells to numbers, in any locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace natural_neighbor::reader {

struct NumberStyle {
  char decimal = '.';
  bool grouped = false;  ///< the other of point and comma may stand between groups of three digits
};

/// Also reads Fortran's exponents, a plus or a typeset minus in front, and spaces between groups of digits.
std::optional<double> parseNumber(std::string_view cell, NumberStyle style);
bool isNumberInAnyStyle(std::string_view cell);

class MissingValues {
public:
  explicit MissingValues(const std::vector<std::string>& extra);
  bool has(std::string_view cell) const;
  /// So that -999 stands for -999.00 too.
  bool has(double number) const;

private:
  std::vector<std::string> words_{"", "na", "n/a", "#n/a", "nan", "-nan", "null", "*"};
  std::vector<double> numbers_;
};

}  // namespace natural_neighbor::reader
