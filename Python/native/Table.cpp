// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Table.h"

#include "Calls.h"

int nn_read_table(const char* bytes, size_t size, const char* const* settings, size_t count, int onto_sphere,
                  int heading, nn_result* result) {
  return nn::native::guarded([&] {
    const std::vector<std::string> given(settings, settings + count);
    const std::string& encoding = given.at(5);
    const nn::reader::Settings own{
        given[0],        given[1], given[2], given[3], given[4], encoding, {given.begin() + 6, given.end()},
        onto_sphere != 0};
    nn::reader::Source source(std::string_view(bytes, size));
    if (heading != 0) {
      const nn::reader::Heading found = nn::reader::readHeading(source, own);
      result->texts["names"] = found.names;
      result->texts["detected"].assign(found.detected.begin(), found.detected.end());
      return;
    }
    nn::reader::Table table = nn::reader::readTable(source, own);
    result->numbers["points"] = std::move(table.points);
    result->texts["layout"] = table.layout;
    result->texts["notes"].assign(table.warning.empty() ? 0 : 1, table.warning);
    std::vector<std::string>& names = result->texts["names"];
    for (nn::reader::Column& column : table.columns) {
      const std::string index = std::to_string(names.size());
      result->numbers["numbers " + index] = std::move(column.numbers);
      result->texts["words " + index] = std::move(column.words);
      names.push_back(column.name);
    }
  });
}
