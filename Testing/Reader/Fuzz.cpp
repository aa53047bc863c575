// SPDX-License-Identifier: GPL-3.0-or-later
// The entry for libFuzzer (./run fuzz), which the tests also feed with seeded mutations.
#include <cstdint>
#include <cstdlib>

#include "NaturalNeighbor/Error.h"
#include "Reader/Table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace natural_neighbor;
  reader::Settings settings;
  // The length picks the settings, so that any table is an input as it stands.
  settings.delimiter = size % 7 == 0 ? " " : size % 7 == 1 ? ";" : "";
  settings.decimalSeparator = size % 5 == 0 ? "," : "";
  settings.encoding = size % 23 == 0   ? "UTF-16"
                      : size % 23 == 1 ? "UTF-8"
                      : size % 23 == 2 ? "Shift-JIS"
                                       : "";
  settings.xColumn = size % 11 == 0 ? "3" : "";
  settings.ontoSphere = size % 13 == 0;
  try {
    const reader::Table table = reader::readTable({reinterpret_cast<const char*>(data), size}, settings);
    for (const reader::Column& column : table.columns) {
      if (3 * (column.textual ? column.words.size() : column.numbers.size()) != table.points.size()) {
        std::abort();
      }
    }
  } catch (const Error&) {
    // a refusal is a right answer
  }
  return 0;
}
