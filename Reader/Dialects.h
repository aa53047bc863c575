// SPDX-License-Identifier: GPL-3.0-or-later
// Formats that have more than a table in them: Tecplot's, Geosoft's and chemistry's XYZ.
#pragma once

#include <string>
#include <vector>

#include "Reader/Rows.h"

namespace natural_neighbor::reader {

enum class Dialect { Table, Tecplot, Atoms };

/// What stands before the rows of such a file. A plain table has none.
struct Preamble {
  Dialect dialect = Dialect::Table;
  std::size_t end = 0;
  std::vector<std::string> names;
};

Preamble readPreamble(const Text& text);

/// Whether a row starts a Tecplot zone or a survey line. Throws for a zone that is no list of points.
bool startsSection(const Text& text, const Row& row, Dialect dialect);

[[noreturn]] void refuseTecplot(const Text& text, std::size_t offset, const std::string& cause);

}  // namespace natural_neighbor::reader
