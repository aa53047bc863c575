// SPDX-License-Identifier: GPL-3.0-or-later
// Files as other programs save them.
#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "NaturalNeighbor/Error.h"
#include "Reader/Table.h"
#include "support/ThreadTeam.h"

namespace natural_neighbor::reader {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

std::string layoutOf(const Table& table, const std::string& key) {
  const auto line = std::find_if(table.layout.begin(), table.layout.end(),
                                 [&](const std::string& each) { return each.rfind(key, 0) == 0; });
  return line->substr(key.size() + 2);
}

/// X, Y and Z, and whether there was a warning; or the error.
std::string axesOf(const std::string& file) {
  try {
    const Table table = readTable(file, {});
    return layoutOf(table, "XColumn") + " " + layoutOf(table, "YColumn") + " " + layoutOf(table, "ZColumn") +
           (table.warning.empty() ? "" : " !");
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Forms, AllHoldTheSameSixPoints) {
  struct Form {
    std::string file;
    double z;
    std::string array, warning;
  };
  for (const Form& form : std::vector<Form>{{"units_row.csv", 0, "sea_temperature"},
                                            {"tecplot.dat", 0, "Pressure"},
                                            {"tecplot_two_zones.dat", 0, "Pressure"},
                                            {"piv.vec", 0, "U m/s"},
                                            {"header_in_comment.txt", 0, "anomaly"},
                                            {"header_in_comment_id_first.txt", 0, "ZG"},
                                            {"format_row.rdb", 0, "level"},
                                            {"id_first.csv", 300, "grade"},
                                            {"centroids.csv", 0, "yield"},
                                            {"gslib.dat", 300, "Porosity"},
                                            {"survey_lines.xyz", 0, "MAG"},
                                            {"row_names.txt", 0, "zinc"},
                                            {"no_header_vectors.txt", 1.5, "", "ZColumn"},
                                            {"atoms.xyz", 300},
                                            {"cyrillic_1251.csv", 0, "", "Encoding"},
                                            {"japanese_932.csv", 0, "", "Encoding"}}) {
    SCOPED_TRACE(form.file);
    Source source(std::filesystem::path("forms") / form.file);
    const Table table = readTable(source, {});
    ASSERT_EQ(table.points.size(), 18U);
    EXPECT_EQ(std::vector(table.points.begin(), table.points.begin() + 3),
              (std::vector{10.5, 20.25, form.z}));
    EXPECT_EQ(table.warning.empty(), form.warning.empty()) << table.warning;
    EXPECT_THAT(table.warning, HasSubstr(form.warning));
    const auto isIt = [&](const Column& column) {
      return column.name == form.array && !column.textual && column.numbers[0] == 1.5;
    };
    EXPECT_TRUE(form.array.empty() || std::any_of(table.columns.begin(), table.columns.end(), isIt));
  }
}

TEST(Forms, CoordinatesAreFoundByTheWordsInTheirNames) {
  for (const auto& [header, expected] : std::vector<std::pair<std::string, std::string>>{
           {"id,PosX,PosY,PosZ,v", "PosX PosY PosZ"},
           {"vx,vy,xc_m,x_loc,y_loc", "x_loc y_loc None"},
           {"time,SiteLatitude,SiteLongitude,max,may", "SiteLongitude SiteLatitude None"},
           {"OBJECTID,UTM_N,UTM_E,z,v", "UTM_E UTM_N z"},
           {"no,LAT83,LONG83,a,b", "LONG83 LAT83 None"},
           {"wind_east,wind_north,MGA_East,MGA_North,v", "MGA_East MGA_North None"},
           {"lon,lat,east,north,v", "east north None !"},
           {"lon,lat,easting,northing,v", "easting northing None"},
           {"id,a,east,north,v", "east north None"},
           {"id,velocity_x,velocity_y,a.x,fooX", "velocity_x velocity_y None !"},
           {"id,tip_x,tip_y,tip_z,v", "tip_x tip_y tip_z !"},
           {"SampleID,Time (s),a,b,c", "a b None !"},
           {",year,a,b,c", "a b None !"}}) {
    EXPECT_EQ(axesOf(header + "\n7,2,3,4,5\n3,8,1,9,2\n"), expected) << header;
  }
  EXPECT_THAT(axesOf("time,value\n1,2\n3,4\n"), HasSubstr("Set XColumn"));
  EXPECT_EQ(axesOf("1 5 6 7\n2 3 1 7\n3 4 4 7\n4 9 2 7\n"), "Column 2 Column 3 Column 4 !");
  EXPECT_EQ(axesOf("1 5 6\n2 5 1\n3 5 4\n4 5 2\n"), "Column 1 Column 2 Column 3 !");
  EXPECT_EQ(axesOf("# Columns: id x y v\n1 2 3 4 #note\n"), "x y None");
}

TEST(Forms, TecplotThatIsNoListOfPointsNamesParaViewsReader) {
  const std::string head = "variables = x, y, p\nzone i=2, ";
  for (const char* rest : {"f=block\n1 2\n3 4\n5 6\n", "j=1\n1 2 3 4 5 6\n", "F=FEPOINT\n1 2 3\n",
                           "f=point\n1 2 3\n4 5 6\nZONE I=3\nDATAPACKING=BLOCK\n1 2 3\n"}) {
    EXPECT_THAT(axesOf(head + rest), HasSubstr("ParaView's Tecplot reader")) << rest;
  }
}

TEST(Forms, CodePagesAreNamedOrDoubted) {
  struct Name {
    std::string encoding, bytes, name;
  };
  for (const Name& each : std::vector<Name>{{"Windows-1251", "\xC3\xEB\xF3\xE1\xE8\xED\xE0", "Глубина"},
                                            {"Shift-JIS", "\x95\x5C\x83\x7C", "表ポ"},
                                            {"Windows-31J", "\x87\x40\x95\x5C", "①表"},
                                            {"KOI8-R", "\xE7\xCC", "Гл"},
                                            {"GBK", "\xC9\xEE\xB6\xC8", "深度"},
                                            {"Windows-1250",
                                             "G\xB3\xEA"
                                             "boko\x9C\xE6",
                                             "Głębokość"},
                                            {"Windows-1250",
                                             "po\xE8"
                                             "et",
                                             "počet"},
                                            {"Windows-1253", "\xC2\xDC\xE8\xEF\xF2", "Βάθος"},
                                            {"Windows-1254",
                                             "S\xFD"
                                             "cakl\xFDk",
                                             "Sıcaklık"}}) {
    const std::string file = "x,y," + each.bytes + "\n1,2,3\n";
    Settings settings;
    settings.encoding = each.encoding;
    EXPECT_EQ(readTable(file, settings).columns.at(0).name, each.name);
    EXPECT_THAT(readTable(file, {}).warning, HasSubstr("Encoding")) << each.name;
    EXPECT_THAT(readTable("x,y,site\n1,2," + each.bytes + "\n", {}).warning, HasSubstr("Line 2"))
        << each.name;
  }
  for (const char* western : {"Gr\xF6\xDF"
                              "e",
                              "Temp\xE9rature \xB0"
                              "C",
                              "A\xF1o", "rivi\xE8re", "H\xF8jde", "\xB5g/m\xB3", "Precipita\xE7\xE3o"}) {
    const Table table = readTable("x,y," + std::string(western) + "\n1,2,3\n", {});
    EXPECT_EQ(table.warning, "") << western;
    EXPECT_THAT(table.layout, Contains("Encoding: Windows-1252"));
  }
}

TEST(Source, RanksReadTheirPartsAndARewrittenFileIsAnError) {
  const std::filesystem::path path =
      std::filesystem::path(::testing::TempDir()) / "natural_neighbor_rewritten.csv";
  {
    std::ofstream file(path);
    file << "\xEF\xBB\xBFx,y,note\n";
    for (int row = 0; row < 9000; ++row) {
      file << row << ",1," << std::string(1000, 'a') << "\n";
    }
  }
  std::array<std::size_t, testing::kRanks> rows{};
  testing::onAllRanks([&](Team& team) {
    Source source(path);
    rows[team.rank()] = readTable(source, {}, &team).points.size() / 3;
    EXPECT_EQ(source.bytes()[team.rank() < 2 ? 7'500'000 : 3'300'000], '\0');
  });
  EXPECT_EQ(rows[0] + rows[1] + rows[2] + rows[3], 9000U);

  Source source(path);
  readHeading(source, {});
  std::ofstream(path) << "x,y\n1,2\n";
  try {
    readTable(source, {});
    FAIL();
  } catch (const Error& error) {
    EXPECT_THAT(error.what(), HasSubstr("changed while it was read"));
  }
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace natural_neighbor::reader
