// SPDX-License-Identifier: GPL-3.0-or-later
#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "NaturalNeighbor/Error.h"
#include "Reader/Table.h"
#include "support/ThreadTeam.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace natural_neighbor::reader {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string rowsOf(const Table& table) {
  std::ostringstream text;
  text.precision(10);
  for (std::size_t row = 0; row < table.points.size() / 3; ++row) {
    text << " / " << table.points[3 * row] << " " << table.points[3 * row + 1] << " "
         << table.points[3 * row + 2];
    for (const Column& column : table.columns) {
      column.textual ? text << " '" << column.words[row] << "'" : text << " " << column.numbers[row];
    }
  }
  return text.str();
}

/// The names, the rows and the warning; or the error.
std::string read(const std::string& file, const Settings& settings = {}) {
  try {
    const Table table = readTable(file, settings);
    std::string names;
    for (const Column& column : table.columns) {
      names += "[" + column.name + "]";
    }
    return names + rowsOf(table) + (table.warning.empty() ? "" : " ! " + table.warning);
  } catch (const Error& error) {
    return std::string("error: ") + error.what();
  }
}

std::string utf16(const std::string& latin, bool big) {
  std::string bytes;
  for (const char c : latin) {
    bytes += big ? std::string{'\0', c} : std::string{c, '\0'};
  }
  return bytes;
}

const std::vector<std::string>& alike() {
  static const std::vector<std::string> files{
      "x,y,v\n1.5,2,1000.25\n-3,4.5,\n",
      "\xEF\xBB\xBFX,Y,v\r\n1.5,2,1000.25\r\n-3,4.5,NA",
      "x;y;v\r1,5;2;1000,25\r-3;4,5;#N/A\r\x1A",
      "sep=;\nx;y;v;;\n;;;;\n1,5;2;1.000,25;;\n\n-3;4,5;null\n",
      "v\tEasting\tNorthing\n1 000.25\t1.5\t2\n\t-3\t4.5\n",
      "x\t\ty\tv\n1.5\t2\t\t1000.25\n-3\t4.5\tnan\n",
      "  x (m)  y (m)  v\n 1.5D0  +2.  0.100025+004\n-3.0E+00   4.5   NaN # checked\n",
      "x y v\n1,5 2 1000,25\n-3 4,5 NA\n",
      "\"x\", \"y\", \"v\"\n\"1.5\", \"2\", \"1,000.25\"\n\"−3\", \"4.5\", \"\"\n",
      "x,y,v\n\"1,5\",2,\"1000,25\"\n-3,\"4,5\",N/A\n",
      "Part 2, A\n\n# by \"us\nLon [deg],LAT_dd,v\ndeg,deg,K\n1.5,2,1000.25\n% 9,9,9\n-3,4.5,\n",
      "Survey 2019 12\n# x y v\n# m m K\n1.5 2 1000.25\n> segment\n-3 4.5 NaN\n",
      "Title,,\nx_m,y_m,v\n1.5,2,1000.25\nx_m,y_m,v\n-3,4.5,\n",
      "A survey\n3\nx\ny\nv\n1.5 2 1000.25\n-3 4.5 NaN\n",
      "\xFF\xFE" + utf16("x\ty\tv\r\n1.5\t2\t1000.25\r\n-3\t4.5\t\r\n", false),
      utf16("x|y|v\n1.5|2|1000.25\n-3|4.5|\n", true)};
  return files;
}

TEST(Reader, FilesAsPeopleSaveThemEqualTheCleanOne) {
  for (const std::string& file : alike()) {
    EXPECT_EQ(read(file), "[v] / 1.5 2 0 1000.25 / -3 4.5 0 nan") << file;
  }
}

TEST(Reader, KeepsText) {
  EXPECT_EQ(
      read("id,x,y,\xB0"
           "C \x80\n\"a,\"\"b\"\"\r\nc\",1,2,3\n7,4,5,6\nZ\xC3\xBCrich,7,8,9\n5\" pipe,0,0,0\nNA,1,1,1\n"),
      "[id][°C €] / 1 2 0 'a,\"b\"\nc' 3 / 4 5 0 '7' 6 / 7 8 0 'Zürich' 9 / 0 0 0 '5\" pipe' 0 / 1 1 0 '' 1");
  EXPECT_EQ(read(",x,y,v,v,2020\n0,1,2,3,4,5\n"), "[Column 1][v][v (column 5)][2020] / 1 2 0 0 3 4 5");
}

TEST(Reader, FindsTheCoordinates) {
  EXPECT_EQ(read("lat,lon,Z (m),depth\n1,2,3,4\n"), "[depth] / 2 1 3 4");
  EXPECT_EQ(read("lon,lat,y,x,x_error\n1,2,3,4,5\n"), "[lon][lat][x_error] / 4 3 0 1 2 5");
  EXPECT_THAT(read("1 2 3 4\n5 6 7 8\n"), HasSubstr("[Column 4] / 1 2 3 4 / 5 6 7 8 ! There is no header"));
  EXPECT_THAT(read("name,a,b,c\n,m,m,ppm\nA,1,2,3\n"),
              AllOf(HasSubstr("[name][c] / 1 2 0 'A' 3 !"), HasSubstr("X is 'a' and Y is 'b'")));
}

TEST(Reader, SettingsOverrideWhatIsDetected) {
  EXPECT_EQ(
      read("x:y:z:a\n1,234:2:-999.0:n.d.\n", {"A", "2", "None", ":", "Point", "UTF-8", {"-999", "N.D."}}),
      "[x][z] ! Line 2: a coordinate is missing, so the row is left out.");
  EXPECT_EQ(read("x:y:z:a\n1,234:2:-999.0:7\n", {"A", "2", "None", ":", "Point", "UTF-8", {"-999"}}),
            "[x][z] / 7 2 0 1234 nan");
  Settings sphere;
  sphere.ontoSphere = true;
  EXPECT_EQ(read("lat,lon,z\n0,360,5\n90,0,6\n", sphere), "[z] / 1 0 0 5 / 0 0 1 6");
  EXPECT_THAT(read("lat,lon\n91,0\n", sphere), HasSubstr("Line 2: '91' is no latitude"));
  EXPECT_THAT(read("x,y\n1,2\n", {"east"}), HasSubstr("no column 'east'. Set XColumn"));
}

TEST(Reader, NamesTheLineAndTheCause) {
  for (const auto& [file, words] : std::vector<std::pair<std::string, std::string>>{
           {"", "error: The file is empty"},
           {"x,y\n", "error: No row has two numbers"},
           {"PK\3\4", "error: This is a workbook"},
           {"x,y,v\n1,2,3\n4,5\n6,7,8\n", "error: Line 3: it ends after 2 of 3"},
           {"x,y,v\n1,2,3\n4,5,6,7\n6,7,8\n6,7,8\n", "error: Line 3: it has 4 cells"},
           {"x,y,v\n1,5,2,5,3,5\n", "error: Line 1: the header has 3 names for 6"},
           {"x,y,v\r\n\r\n1a,2,3\r\n4,5,6\r\n", "error: Line 3: '1a' in column 'x' is no number"},
           {"x,y,v\n1,2,\"a\n3,4,b\n5,6,\"c\"\n", "error: Line 2: a quote does not close"},
           {"x;y\n1,5;2\n3.5;4\n", "error: Line 3: '3.5' does not go with '1,5' (line 2)"},
           {"x\ty\n1,234\t2\n", "error: Line 2: the comma in '1,234' may be decimal"},
           {"x,y\n1,2\n" + std::string(2 << 20, '7'), "error: Line 3: it is longer than the limit"},
           {"x,y\n" + std::string(20000, ',') + "1", "error: Line 2: it has more than the limit"},
           {"x,y,v\n1,2,3\n4,5,<0.1\n",
            "'<0.1' ! Line 3: '<0.1' is no number, so column 'v' is kept as text"},
           {"id,x,y\nA,1,2\n#B,3,4\nTotal,4,6\n",
            "Line 3: left out as a comment. If it is data, put its first cell in quotes. Line 4: left out as "
            "a row of totals"}}) {
    EXPECT_THAT(read(file), HasSubstr(words));
  }
}

TEST(Reader, RanksEachReadAStretchAndAgree) {
  // Whole numbers at first, cells of many lines, and late a decimal comma and a word.
  std::string file = "x;y;v;note;late\n";
  for (int row = 0; row < 1500; ++row) {
    file += std::to_string(row) + ";2;" + (row == 1400 ? "0,5" : "1") + ";\"a\n1;2;3;b;4\n5;6;7;c;8\n\";" +
            (row > 600 ? "w" : "3") + "\n";
  }
  std::array<std::string, testing::kRanks> parts;
  testing::onAllRanks([&](Team& team) { parts[team.rank()] = rowsOf(readTable(file, {}, &team)); });
  EXPECT_EQ(parts[0] + parts[1] + parts[2] + parts[3], rowsOf(readTable(file, {})));
  EXPECT_THAT(parts[3], HasSubstr("/ 1400 2 0 0.5 'a"));
  EXPECT_LT(parts[0].size(), 2 * parts[3].size());
  testing::onAllRanks([&](Team& team) { EXPECT_THROW(readTable(file + "1;2\n", {}, &team), Error); });
}

TEST(Reader, SurvivesMutations) {
  std::mt19937 random(1);
  const std::string marks("\0\"',;\t \r\n#-.e1\xFF\xC3", 16);
  for (int trial = 0; trial < 4000; ++trial) {
    std::string file = alike()[trial % alike().size()];
    for (std::size_t edits = 1 + random() % 4; edits > 0; --edits) {
      file.replace(random() % file.size(), random() % 3, random() % 3, marks[random() % marks.size()]);
    }
    const std::vector<std::uint8_t> exact(file.begin(), file.end());  // so that a sanitizer sees past its end
    ASSERT_EQ(LLVMFuzzerTestOneInput(exact.data(), exact.size()), 0);
  }
}

}  // namespace
}  // namespace natural_neighbor::reader
